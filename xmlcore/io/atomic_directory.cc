#include "xmlcore/io/atomic_directory.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

// Inside the partial directory, which stays in place for its lock.
constexpr std::string_view kNew = "/new";
constexpr std::string_view kOld = "/old";

}  // namespace

AtomicDirectory::AtomicDirectory(std::string target, Replaceable replaceable)
    : target_(std::move(target)), replaceable_(std::move(replaceable)) {
  const fs::path path = target_;
  partial_ =
      path.parent_path() / Cat(".", path.filename().native(), ".xylem-partial");
}

absl::StatusOr<std::unique_ptr<AtomicDirectory>> AtomicDirectory::Create(
    const std::string& path, Replaceable replaceable) {
  std::error_code error;
  fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) return SystemError(path, error.value());
  if (!target.has_filename()) target = target.parent_path();
  std::unique_ptr<AtomicDirectory> directory(
      new AtomicDirectory(target, std::move(replaceable)));
  XYLEM_RETURN_IF_ERROR(directory->CheckTarget());

  const std::string& partial = directory->partial_;
  if (mkdir(partial.c_str(), 0777) != 0 && errno != EEXIST)
    return SystemError(path);
  const int lock =
      open(partial.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (lock < 0) return SystemError(partial);
  if (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(lock);
    return absl::FailedPreconditionError(
        Cat(path, ": another process is writing it"));
  }

  directory->lock_ = lock;
  for (const std::string_view name : {kNew, kOld})
    fs::remove_all(Cat(partial, name), error);
  if (mkdir(Cat(partial, kNew).c_str(), 0777) != 0) return SystemError(partial);
  return directory;
}

AtomicDirectory::~AtomicDirectory() {
  if (lock_ < 0) return;
  std::error_code error;
  fs::remove_all(partial_, error);
  close(lock_);
}

std::string AtomicDirectory::PathOf(std::string_view name) const {
  return Cat(partial_, kNew, "/", name);
}

absl::Status AtomicDirectory::CheckTarget() const {
  std::error_code error;
  if (!fs::exists(target_, error)) return absl::OkStatus();
  if (fs::is_directory(target_, error) &&
      (fs::is_empty(target_, error) || replaceable_(target_)))
    return absl::OkStatus();
  return absl::FailedPreconditionError(
      Cat(target_, ": exists, and holds something that must not be replaced"));
}

absl::Status AtomicDirectory::Commit() {
  XYLEM_RETURN_IF_ERROR(CheckTarget());
  const std::string fresh = Cat(partial_, kNew);
  if (rename(fresh.c_str(), target_.c_str()) != 0 &&
      renameat2(AT_FDCWD, fresh.c_str(), AT_FDCWD, target_.c_str(),
                RENAME_EXCHANGE) != 0) {
    // Some network file systems cannot exchange. For a moment there is neither.
    const std::string old = Cat(partial_, kOld);
    if (rename(target_.c_str(), old.c_str()) != 0) return SystemError(target_);
    if (rename(fresh.c_str(), target_.c_str()) != 0) {
      absl::Status status = SystemError(target_);
      rename(old.c_str(), target_.c_str());
      return status;
    }
  }
  return SyncDirectory(fs::path(target_).parent_path());
}

}  // namespace xylem
