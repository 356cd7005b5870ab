// The owner locks the directory, and then marks it with a file. So one that is
// marked and can be locked is both ours and abandoned.

#include "xmlcore/io/temporary_directory.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "xmlcore/base/status.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPrefix = "xylem-temporary-";
constexpr const char* kMark = ".temporary";

int OpenDirectory(const fs::path& path) {
  return open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

void RemoveIfAbandoned(const fs::path& path) {
  const int descriptor = OpenDirectory(path);
  if (descriptor < 0) return;

  struct stat status = {};
  std::error_code error;
  if (fstat(descriptor, &status) == 0 && status.st_uid == geteuid() &&
      faccessat(descriptor, kMark, F_OK, 0) == 0 &&
      flock(descriptor, LOCK_EX | LOCK_NB) == 0) {
    fs::remove_all(path, error);
  }
  close(descriptor);
}

}  // namespace

absl::StatusOr<std::unique_ptr<TemporaryDirectory>> TemporaryDirectory::Create(
    const std::string& parent) {
  std::error_code error;
  for (fs::directory_iterator at(parent, error), end; !error && at != end;
       at.increment(error)) {
    if (at->path().filename().native().starts_with(kPrefix))
      RemoveIfAbandoned(at->path());
  }

  std::string path = fs::absolute(parent, error) / Cat(kPrefix, "XXXXXX");
  if (mkdtemp(path.data()) == nullptr)
    return SystemError(Cat(parent, ": cannot make a temporary directory"));
  std::unique_ptr<TemporaryDirectory> directory(
      new TemporaryDirectory(path, OpenDirectory(path)));

  // Without locks, as on some network file systems, it stays unmarked.
  if (flock(directory->lock_, LOCK_EX) == 0)
    mknodat(directory->lock_, kMark, S_IFREG | 0600, 0);
  return directory;
}

TemporaryDirectory::~TemporaryDirectory() {
  std::error_code error;
  fs::remove_all(path_, error);
  close(lock_);
}

}  // namespace xylem
