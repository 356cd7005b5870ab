#ifndef XYLEM_XMLCORE_IO_LOCKED_FILE_H_
#define XYLEM_XMLCORE_IO_LOCKED_FILE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/io/descriptor.h"

namespace xylem {

// A file that one process at a time changes in place. Readers take no lock.
class LockedFile {
 public:
  // Waits for the holder of the lock, who may replace the file. Null if there
  // is no file.
  static absl::StatusOr<std::unique_ptr<LockedFile>> Open(
      const std::string& path);

  // False if it is read-only, or has other names, which would change with it.
  bool may_change() const { return may_change_; }

  // Drops all after `size` bytes. Append goes on from there.
  absl::Status CutTo(uint64_t size);
  absl::Status Append(std::string_view bytes);

  // Makes all that was appended durable, and only then `bytes` at `offset`.
  absl::Status Publish(uint64_t offset, std::string_view bytes);

 private:
  LockedFile(std::string path, Descriptor file, bool may_change)
      : path_(std::move(path)),
        file_(std::move(file)),
        may_change_(may_change) {}

  const std::string path_;
  const Descriptor file_;
  const bool may_change_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_LOCKED_FILE_H_
