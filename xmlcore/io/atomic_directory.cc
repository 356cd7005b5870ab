// An existing target is exchanged with the new directory, which makes the new
// files appear at once. The old directory, now hidden, is then emptied, filled
// with links to the new files, and exchanged back.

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
#include "xmlcore/io/destination.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

// Inside the partial directory, which stays in place for its lock.
constexpr std::string_view kNew = "/new";
constexpr std::string_view kAside = "/old";

int OpenDirectory(const std::string& path) {
  return open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

}  // namespace

AtomicDirectory::AtomicDirectory(std::string name, std::string target,
                                 Replaceable replaceable)
    : name_(std::move(name)),
      target_(std::move(target)),
      replaceable_(std::move(replaceable)) {
  const fs::path path = target_;
  partial_ =
      path.parent_path() / Cat(".", path.filename().native(), ".xylem-partial");
}

absl::StatusOr<std::unique_ptr<AtomicDirectory>> AtomicDirectory::Create(
    const std::string& path, Replaceable replaceable) {
  XYLEM_ASSIGN_OR_RETURN(const Destination target, FindDestination(path));
  if (target.kind == Destination::Kind::kStream) return RefuseStream(path);
  std::unique_ptr<AtomicDirectory> directory(
      new AtomicDirectory(path, target.path, std::move(replaceable)));
  XYLEM_RETURN_IF_ERROR(directory->CheckTarget());

  const std::string& partial = directory->partial_;
  if (mkdir(partial.c_str(), 0700) != 0 && errno != EEXIST) {
    return SystemError(
        Cat(path, ": it is first written beside itself, in ", partial));
  }
  const int lock = OpenDirectory(partial);
  if (lock < 0) return SystemError(partial);
  if (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(lock);
    return absl::FailedPreconditionError(
        Cat(path, ": another process is writing it"));
  }
  directory->lock_ = lock;

  // A writer that was killed in the middle of Exchange has left it aside.
  if (target.kind == Destination::Kind::kNew)
    rename(Cat(partial, kAside).c_str(), target.path.c_str());
  std::error_code error;
  for (const std::string_view name : {kNew, kAside})
    fs::remove_all(Cat(partial, name), error);

  const std::string fresh = Cat(partial, kNew);
  if (mkdir(fresh.c_str(), 0777) != 0) return SystemError(partial);
  if (const int descriptor = OpenDirectory(fresh); descriptor >= 0) {
    CopyOwnership(target.path, descriptor);
    close(descriptor);
  }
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
      Cat(name_, ": exists, and holds something that must not be replaced"));
}

absl::Status AtomicDirectory::Commit() {
  XYLEM_RETURN_IF_ERROR(CheckTarget());
  const std::string parent = fs::path(target_).parent_path();
  if (access(target_.c_str(), F_OK) != 0) {
    if (rename(Cat(partial_, kNew).c_str(), target_.c_str()) != 0)
      return SystemError(name_);
    return SyncDirectory(parent, lock_);
  }

  XYLEM_RETURN_IF_ERROR(Exchange());
  XYLEM_RETURN_IF_ERROR(SyncDirectory(parent, lock_));

  // Without hard links, the new directory stays.
  if (!RefillOld()) return absl::OkStatus();
  XYLEM_RETURN_IF_ERROR(Exchange());
  return SyncDirectory(parent, lock_);
}

absl::Status AtomicDirectory::Exchange() const {
  const std::string hidden = Cat(partial_, kNew);
  if (renameat2(AT_FDCWD, hidden.c_str(), AT_FDCWD, target_.c_str(),
                RENAME_EXCHANGE) == 0) {
    return absl::OkStatus();
  }

  // Some network file systems cannot exchange. For a moment there is neither.
  const std::string aside = Cat(partial_, kAside);
  if (rename(target_.c_str(), aside.c_str()) != 0) return SystemError(name_);
  if (rename(hidden.c_str(), target_.c_str()) != 0) {
    absl::Status status = SystemError(name_);
    rename(aside.c_str(), target_.c_str());
    return status;
  }
  return rename(aside.c_str(), hidden.c_str()) == 0 ? absl::OkStatus()
                                                    : SystemError(name_);
}

bool AtomicDirectory::RefillOld() const {
  const fs::path old = Cat(partial_, kNew);
  try {
    for (const fs::path& entry : fs::directory_iterator(old))
      fs::remove_all(entry);
    fs::copy(target_, old,
             fs::copy_options::recursive | fs::copy_options::create_hard_links);

    for (const auto& entry : fs::recursive_directory_iterator(old)) {
      if (entry.is_directory() && !SyncDirectory(entry.path(), lock_).ok())
        return false;
    }
  } catch (const fs::filesystem_error&) {
    return false;
  }
  return SyncDirectory(old, lock_).ok();
}

}  // namespace xylem
