#include "xmlcore/io/locked_file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/output.h"

namespace xylem {

absl::StatusOr<std::unique_ptr<LockedFile>> LockedFile::Open(
    const std::string& path) {
  for (;;) {
    Descriptor file(open(path.c_str(), O_RDWR | O_CLOEXEC));
    const bool is_writable = file.is_open();
    if (!is_writable)
      file = Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file.is_open() && errno == ENOENT) return nullptr;
    if (!file.is_open()) return SystemError(path);
    while (flock(file.get(), LOCK_EX) != 0) {
      if (errno != EINTR) return SystemError(Cat(path, ": cannot lock"));
    }

    struct stat locked = {};
    struct stat named = {};
    if (fstat(file.get(), &locked) != 0) return SystemError(path);
    if (stat(path.c_str(), &named) == 0 && named.st_ino == locked.st_ino &&
        named.st_dev == locked.st_dev) {
      return std::unique_ptr<LockedFile>(new LockedFile(
          path, std::move(file), is_writable && locked.st_nlink == 1));
    }
  }
}

absl::Status LockedFile::CutTo(uint64_t size) {
  const auto offset = static_cast<off_t>(size);
  if (ftruncate(file_.get(), offset) != 0 ||
      lseek(file_.get(), offset, SEEK_SET) < 0)
    return SystemError(path_);
  return absl::OkStatus();
}

absl::Status LockedFile::Append(std::string_view bytes) {
  return WriteFully(file_.get(), bytes, path_);
}

absl::Status LockedFile::Publish(uint64_t offset, std::string_view bytes) {
  if (fdatasync(file_.get()) != 0 ||
      pwrite(file_.get(), bytes.data(), bytes.size(),
             static_cast<off_t>(offset)) !=
          static_cast<ssize_t>(bytes.size()) ||
      fdatasync(file_.get()) != 0)
    return SystemError(path_);
  return absl::OkStatus();
}

}  // namespace xylem
