#ifndef XYLEM_XMLCORE_IO_ATOMIC_FILE_H_
#define XYLEM_XMLCORE_IO_ATOMIC_FILE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/io/output.h"

namespace xylem {

// A file that appears whole or not at all. It is written beside its target,
// synced and renamed, so a kill or a full disk leaves the old file as it was.
class AtomicFile {
 public:
  // `path` must be new or a regular file. A symbolic link is followed.
  static absl::StatusOr<std::unique_ptr<AtomicFile>> Create(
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
  AtomicFile(int descriptor, std::string target, std::string temporary);

  int descriptor_;
  std::string target_;
  std::string temporary_;  // Empty while the file has no name.
  Output output_;
};

// Makes the names in a directory survive a crash.
absl::Status SyncDirectory(const std::string& directory);

absl::Status WriteFileAtomically(const std::string& path,
                                 std::string_view bytes);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_ATOMIC_FILE_H_
