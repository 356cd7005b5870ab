// Links are followed one at a time, since those in /proc/PID/fd are not names
// but open files: to resolve /dev/stdout to the log that it appends to, and
// then to replace that, would lose the log.

#include "xmlcore/io/destination.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <filesystem>
#include <system_error>

#include "absl/strings/numbers.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;
using Kind = Destination::Kind;

constexpr int kMostLinks = 40;  // As the kernel has it.

bool ListsDescriptors(const fs::path& directory) {
  struct statfs system = {};
  return directory.filename() == "fd" &&
         statfs(directory.c_str(), &system) == 0 &&
         system.f_type == PROC_SUPER_MAGIC;
}

// `link` is in a directory that lists descriptors.
Destination OpenFileAt(const fs::path& link) {
  Destination stream = {Kind::kStream, link};
  std::error_code error;
  const std::string own = fs::canonical("/proc/self", error) / "";
  if (error || !stream.path.starts_with(own) ||
      !absl::SimpleAtoi(link.filename().native(), &stream.descriptor)) {
    stream.descriptor = -1;
  }
  return stream;
}

// Resolves all but the last name.
fs::path InRealDirectory(fs::path path, std::error_code& error) {
  while (!path.has_filename() && path.has_relative_path())
    path = path.parent_path();
  const fs::path name = path.filename();
  if (name.empty() || name == "." || name == "..")
    return fs::canonical(path, error);
  return fs::canonical(path.parent_path(), error) / name;
}

}  // namespace

std::string Destination::directory() const {
  return fs::path(path).parent_path();
}

absl::StatusOr<Destination> FindDestination(const std::string& path) {
  std::error_code error;
  fs::path at = fs::absolute(path, error);
  for (int links = 0; !error && links <= kMostLinks; ++links) {
    at = InRealDirectory(at, error);
    if (error) break;
    if (ListsDescriptors(at.parent_path())) return OpenFileAt(at);

    struct stat status = {};
    if (lstat(at.c_str(), &status) != 0) {
      if (errno != ENOENT) return SystemError(path);
      return Destination{Kind::kNew, at};
    }
    if (S_ISREG(status.st_mode)) return Destination{Kind::kFile, at};
    if (S_ISDIR(status.st_mode)) return Destination{Kind::kDirectory, at};
    if (!S_ISLNK(status.st_mode)) return Destination{Kind::kStream, at};
    at = at.parent_path() / fs::read_symlink(at, error);
  }
  return SystemError(path, error ? error.value() : ELOOP);
}

absl::Status RefuseStream(const std::string& path) {
  return absl::FailedPreconditionError(
      Cat(path,
          ": is a device, a pipe or an open descriptor, but this output cannot "
          "be streamed; give it a name of its own"));
}

absl::Status SyncDirectory(const std::string& directory, int member) {
  const int descriptor = open(directory.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0 && errno != EACCES) return SystemError(directory);

  const int result = descriptor < 0 ? syncfs(member) : fsync(descriptor);
  const int error = result == 0 ? 0 : errno;
  if (descriptor >= 0) close(descriptor);
  if (error == 0 || error == EINVAL) return absl::OkStatus();  // Unsupported.
  return SystemError(directory, error);
}

void CopyOwnership(const std::string& model, int descriptor) {
  struct stat old = {};
  if (stat(model.c_str(), &old) != 0) return;

  // What one group was allowed is not for another.
  const bool has_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                         fchown(descriptor, -1, old.st_gid) == 0;
  mode_t mode = old.st_mode & (S_ISDIR(old.st_mode) ? 03777 : 0777);
  if (!has_group) mode &= ~S_IRWXG | (mode & S_IRWXO) << 3;
  fchmod(descriptor, mode);
}

}  // namespace xylem
