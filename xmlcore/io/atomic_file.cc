#include "xmlcore/io/atomic_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <random>
#include <system_error>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

std::string TemporaryBeside(const fs::path& target) {
  std::random_device random;
  return target.parent_path() /
         Cat(".xylem-", absl::Hex(random()), absl::Hex(random()));
}

// The name by which an unnamed file can be linked into a directory.
std::string LinkSource(int descriptor) {
  return Cat("/proc/self/fd/", descriptor);
}

// A file without a name leaves nothing behind when its writer is killed. Not
// every file system has them.
int OpenUnnamed(const fs::path& directory) {
  const int descriptor =
      open(directory.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0 || access(LinkSource(descriptor).c_str(), F_OK) == 0) {
    return descriptor;
  }
  close(descriptor);
  return -1;
}

}  // namespace

absl::Status SyncDirectory(const std::string& directory) {
  const int descriptor = open(directory.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return SystemError(directory);
  const int error = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  if (error == 0 || error == EINVAL) return absl::OkStatus();  // Unsupported.
  return SystemError(directory, error);
}

absl::StatusOr<std::unique_ptr<AtomicFile>> AtomicFile::Create(
    const std::string& path) {
  std::error_code error;
  const fs::path target =
      fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) return SystemError(path, error.value());

  struct stat old = {};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    return absl::FailedPreconditionError(
        Cat(path, ": exists and is not a regular file"));
  }

  std::string temporary;
  int descriptor = OpenUnnamed(target.parent_path());
  if (descriptor < 0) {
    temporary = TemporaryBeside(target);
    descriptor =
        open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0) return SystemError(path);
  }
  if (exists) fchmod(descriptor, old.st_mode & 0777);
  return std::unique_ptr<AtomicFile>(
      new AtomicFile(descriptor, target, std::move(temporary)));
}

AtomicFile::AtomicFile(int descriptor, std::string target,
                       std::string temporary)
    : descriptor_(descriptor),
      target_(std::move(target)),
      temporary_(std::move(temporary)),
      output_(Output::ToDescriptor(descriptor, target_)) {}

AtomicFile::~AtomicFile() {
  close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

std::string AtomicFile::provisional_path() const {
  return temporary_.empty() ? LinkSource(descriptor_) : temporary_;
}

absl::Status AtomicFile::Overwrite(uint64_t offset, std::string_view bytes) {
  XYLEM_RETURN_IF_ERROR(output_.Flush());
  if (lseek(descriptor_, offset, SEEK_SET) < 0) return SystemError(target_);
  XYLEM_RETURN_IF_ERROR(WriteFully(descriptor_, bytes, target_));
  return lseek(descriptor_, 0, SEEK_END) < 0 ? SystemError(target_)
                                             : absl::OkStatus();
}

absl::Status AtomicFile::Commit() {
  XYLEM_RETURN_IF_ERROR(output_.Flush());
  if (fsync(descriptor_) != 0) return SystemError(target_);
  if (temporary_.empty()) {
    temporary_ = TemporaryBeside(target_);
    if (linkat(AT_FDCWD, LinkSource(descriptor_).c_str(), AT_FDCWD,
               temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      return SystemError(target_);
    }
  }
  if (rename(temporary_.c_str(), target_.c_str()) != 0) {
    return SystemError(target_);
  }
  temporary_.clear();
  return SyncDirectory(fs::path(target_).parent_path());
}

absl::Status WriteFileAtomically(const std::string& path,
                                 std::string_view bytes) {
  XYLEM_ASSIGN_OR_RETURN(const auto file, AtomicFile::Create(path));
  file->output().Write(bytes);
  return file->Commit();
}

}  // namespace xylem
