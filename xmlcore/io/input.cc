#include "xmlcore/io/input.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/io/decompress.h"
#include "xmlcore/io/descriptor.h"
#include "xmlcore/io/file_stamp.h"
#include "xmlcore/io/origin.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/io/spool.h"

namespace xylem {
namespace {

std::string DirectoryOf(const std::string& path) {
  const size_t slash = path.rfind('/');
  if (slash == std::string::npos) return ".";
  return slash == 0 ? "/" : path.substr(0, slash);
}

}  // namespace

Input::Input(std::unique_ptr<PeekableSource> stored,
             std::shared_ptr<InputInfo> info,
             std::shared_ptr<InputOrigin> origin)
    : origin_(std::move(origin)),
      info_(std::move(info)),
      bytes_(std::move(stored)) {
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
  return OpenAt(AT_FDCWD, path, 0);
}

absl::StatusOr<Input> Input::OpenAt(int directory, const std::string& path,
                                    size_t name_start) {
  auto info = std::make_shared<InputInfo>();
  const bool is_stdin = path == "-";
  info->name = is_stdin ? "(standard input)" : path;
  Descriptor file(is_stdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                           : openat(directory, path.c_str() + name_start,
                                    O_RDONLY | O_CLOEXEC));
  struct stat status = {};
  if (!file.is_open() || fstat(file.get(), &status) != 0)
    return SystemError(info->name);
  if (S_ISDIR(status.st_mode)) return SystemError(info->name, EISDIR);

  info->may_block = !S_ISREG(status.st_mode);
  if (!info->may_block) {
    info->size = status.st_size;
    info->device = status.st_dev;
    info->inode = status.st_ino;
    if (!is_stdin) info->stamp = ShortStamp(status);
    if (!is_stdin) info->directory = DirectoryOf(path);
  }

  // The files of /proc have no size, and need not give the same twice.
  auto origin = info->size > 0 ? FileOrigin(std::move(file), status, is_stdin)
                               : PipeOrigin(std::move(file));
  XYLEM_ASSIGN_OR_RETURN(auto stored, origin->Open(info));
  return Input(std::move(stored), std::move(info), std::move(origin));
}

absl::StatusOr<Input> Input::Reopen(std::shared_ptr<InputOrigin> origin,
                                    const InputInfo& earlier) {
  auto info = NewInputInfo(earlier.name, earlier.size);
  info->directory = earlier.directory;
  info->may_block = earlier.may_block;
  auto stored = origin->Open(info);
  if (!stored.ok()) return At(info->name, stored.status());
  return Input(*std::move(stored), std::move(info), std::move(origin));
}

Input Input::FromMemory(std::string_view bytes, std::string name) {
  const auto info = NewInputInfo(std::move(name), bytes.size());
  const auto origin = MemoryOrigin(bytes);
  return {*origin->Open(info), info, origin};
}

absl::StatusOr<std::string> ReadWholeFile(const std::string& path) {
  path == "-" ? ReadLog::NoteUnrecognizable(path) : ReadLog::NoteFile(path);
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  std::string bytes;
  XYLEM_RETURN_IF_ERROR(At(
      path, ReadAll(*std::move(input).TakeBytes(), bytes.max_size(), bytes)));
  return bytes;
}

Input Input::FromSource(std::unique_ptr<ByteSource> bytes,
                        std::shared_ptr<InputInfo> info) {
  return {std::make_unique<PeekableSource>(std::move(bytes)), std::move(info),
          nullptr};
}

}  // namespace xylem
