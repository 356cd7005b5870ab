#include "xmlcore/io/input.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <span>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/io/decompress.h"
#include "xmlcore/io/read_log.h"

namespace xylem {
namespace {

class FileSource final : public ByteSource {
 public:
  FileSource(int descriptor, std::shared_ptr<InputInfo> info)
      : descriptor_(descriptor), info_(std::move(info)) {}
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    for (;;) {
      const ssize_t size = read(descriptor_, buffer.data(), buffer.size());
      if (size >= 0) {
        info_->bytes_read += size;
        return size;
      }
      if (errno == EAGAIN) {  // The parent left the pipe non-blocking.
        pollfd readable = {descriptor_, POLLIN, 0};
        poll(&readable, 1, -1);
      } else if (errno != EINTR) {
        return SystemError("cannot read");
      }
    }
  }

 private:
  int descriptor_;
  std::shared_ptr<InputInfo> info_;
};

class MemorySource final : public ByteSource {
 public:
  MemorySource(std::string_view bytes, std::shared_ptr<InputInfo> info)
      : rest_(bytes), info_(std::move(info)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    const size_t size = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(size);
    info_->bytes_read += size;
    return size;
  }

 private:
  std::string_view rest_;
  std::shared_ptr<InputInfo> info_;
};

std::string DirectoryOf(const std::string& path) {
  const size_t slash = path.rfind('/');
  if (slash == std::string::npos) return ".";
  return slash == 0 ? "/" : path.substr(0, slash);
}

}  // namespace

Input::Input(std::unique_ptr<ByteSource> stored,
             std::shared_ptr<InputInfo> info)
    : info_(std::move(info)),
      bytes_(std::make_unique<PeekableSource>(std::move(stored))) {
  const std::string_view head = bytes_->Peek(4);
  if (IsGzip(head)) {
    info_->container = "gzip";
    bytes_ = std::make_unique<PeekableSource>(Gunzip(std::move(bytes_)));
  } else if (IsZstd(head)) {
    info_->container = "zstd";
    bytes_ = std::make_unique<PeekableSource>(Unzstd(std::move(bytes_)));
  }
}

absl::StatusOr<Input> Input::Open(const std::string& path) {
  auto info = std::make_shared<InputInfo>();
  const bool is_stdin = path == "-";
  info->name = is_stdin ? "(standard input)" : path;
  const int descriptor = is_stdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                  : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return SystemError(info->name);
  auto file = std::make_unique<FileSource>(descriptor, info);

  struct stat status = {};
  if (fstat(descriptor, &status) != 0) return SystemError(info->name);
  if (S_ISDIR(status.st_mode)) return SystemError(info->name, EISDIR);
  if (S_ISREG(status.st_mode)) {
    info->size = status.st_size;
    if (!is_stdin) info->directory = DirectoryOf(path);
    posix_fadvise(descriptor, 0, 0, POSIX_FADV_SEQUENTIAL);
  } else {
    info->may_block = true;
    fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);  // Fewer switches; may fail.
  }
  return Input(std::move(file), std::move(info));
}

Input Input::FromMemory(std::string_view bytes, std::string name) {
  const auto info = NewInputInfo(std::move(name), bytes.size());
  return {std::make_unique<MemorySource>(bytes, info), info};
}

absl::StatusOr<std::string> ReadWholeFile(const std::string& path) {
  path == "-" ? ReadLog::NoteUnrecognizable(path) : ReadLog::NoteFile(path);
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  std::string bytes;
  XYLEM_RETURN_IF_ERROR(At(
      path, ReadAll(*std::move(input).TakeBytes(), bytes.max_size(), bytes)));
  return bytes;
}

std::shared_ptr<InputInfo> NewInputInfo(std::string name, uint64_t size) {
  auto info = std::make_shared<InputInfo>();
  info->name = std::move(name);
  info->size = size;
  return info;
}

Input Input::FromSource(std::unique_ptr<ByteSource> bytes,
                        std::shared_ptr<InputInfo> info) {
  return {std::move(bytes), std::move(info)};
}

}  // namespace xylem
