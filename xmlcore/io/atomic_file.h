#ifndef XYLEM_XMLCORE_IO_ATOMIC_FILE_H_
#define XYLEM_XMLCORE_IO_ATOMIC_FILE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/io/destination.h"
#include "xmlcore/io/output.h"

namespace xylem {

// A file that appears whole or not at all. It is written beside its target,
// synced and renamed, so a kill or a full disk leaves the old file as it was.
// It takes over the old file's permissions.
class AtomicFile {
 public:
  // A file without a name leaves nothing behind when its writer is killed, but
  // not every file system has them. A named one stays until the next is named
  // in that directory.
  enum class Naming : uint8_t { kOnlyIfNeeded, kAlways };

  // `path` must be new or a regular file. A symbolic link is followed.
  static absl::StatusOr<std::unique_ptr<AtomicFile>> Create(
      const std::string& path, Naming naming = Naming::kOnlyIfNeeded);

  // For a caller that needs only output() and Commit: `path` may also be a
  // device, a pipe or a descriptor such as /dev/stdout, which gets the bytes as
  // they come.
  static absl::StatusOr<std::unique_ptr<AtomicFile>> CreateOrStream(
      const std::string& path);

  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  // Discards what has not been committed.
  ~AtomicFile();

  Output& output() { return output_; }

  // By which what has been flushed can be read before Commit.
  std::string provisional_path() const;

  // Replaces bytes that have been written.
  absl::Status Overwrite(uint64_t offset, std::string_view bytes);

  absl::Status Commit();

 private:
  AtomicFile(int descriptor, std::string name, Destination target,
             std::string partial);

  absl::Status TakeTargetsName();

  int descriptor_;
  std::string name_;  // For messages.
  Destination target_;
  std::string partial_;  // Empty while the file has no name.
  Output output_;
};

absl::Status WriteFileAtomically(const std::string& path,
                                 std::string_view bytes);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_ATOMIC_FILE_H_
