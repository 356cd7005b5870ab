#include "xmlcore/io/random_access_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem {

absl::StatusOr<std::unique_ptr<RandomAccessFile>> RandomAccessFile::Open(
    const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) return SystemError(path);
  std::unique_ptr<RandomAccessFile> file(
      new RandomAccessFile(path, descriptor));

  struct stat status = {};
  if (fstat(descriptor, &status) != 0) return SystemError(path);
  if (!S_ISREG(status.st_mode))
    return absl::FailedPreconditionError(Cat(path, ": is not a regular file"));
  file->size_ = status.st_size;
  return file;
}

RandomAccessFile::~RandomAccessFile() { close(descriptor_); }

absl::Status RandomAccessFile::Read(uint64_t offset,
                                    std::span<char> buffer) const {
  while (!buffer.empty()) {
    const ssize_t size =
        pread(descriptor_, buffer.data(), buffer.size(), offset);
    if (size < 0 && errno == EINTR) continue;
    if (size < 0) return SystemError(path_);
    if (size == 0) return CutShort(offset + buffer.size());
    offset += size;
    buffer = buffer.subspan(size);
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> RandomAccessFile::Read(uint64_t offset,
                                                   uint64_t size) const {
  if (offset > size_ || size > size_ - offset) return CutShort(offset + size);
  std::string bytes(size, '\0');
  XYLEM_RETURN_IF_ERROR(Read(offset, bytes));
  return bytes;
}

absl::Status RandomAccessFile::CutShort(uint64_t end) const {
  return BadData(path_, ": the file ends before byte ", end);
}

}  // namespace xylem
