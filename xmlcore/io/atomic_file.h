#ifndef XYLEM_XMLCORE_IO_ATOMIC_FILE_H_
#define XYLEM_XMLCORE_IO_ATOMIC_FILE_H_

#include <memory>
#include <string>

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

  absl::Status Commit();

 private:
  AtomicFile(int descriptor, std::string target, std::string temporary);

  int descriptor_;
  std::string target_;
  std::string temporary_;  // Empty while the file has no name.
  Output output_;
};

absl::Status WriteFileAtomically(const std::string& path,
                                 std::string_view bytes);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_ATOMIC_FILE_H_
