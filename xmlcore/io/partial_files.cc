// Each user's partial files lie in one hidden directory beside their targets,
// which goes when it is empty. So finding the abandoned ones takes no listing
// of the targets' directory, which may be huge or unreadable.
//
// A writer locks its file. One that can be locked is abandoned, if it was made
// on this machine: a network file system may keep locks from other machines to
// itself. Any other must also have lain untouched for a day.

#include "xmlcore/io/partial_files.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdint>
#include <ctime>
#include <string_view>

#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

constexpr time_t kSecondsInADay = time_t{24} * 60 * 60;

// Others may remove the directory, or a file that is not yet locked.
constexpr int kMostAttempts = 100;

enum class Lock : uint8_t { kOurs, kTaken, kUnsupported };

// On a byte far past the end, as SMB would keep readers from locked bytes.
Lock TryLock(int descriptor) {
  struct flock range = {};
  range.l_type = F_WRLCK;
  range.l_start = off_t{1} << 62;
  range.l_len = 1;
  if (fcntl(descriptor, F_OFD_SETLK, &range) == 0) return Lock::kOurs;
  return errno == EAGAIN || errno == EACCES ? Lock::kTaken : Lock::kUnsupported;
}

std::string PrefixOfThisMachine() {
  char host[HOST_NAME_MAX + 1] = {};
  gethostname(host, HOST_NAME_MAX);
  std::string prefix = host;
  std::erase_if(prefix, [](char c) { return !absl::ascii_isalnum(c); });
  return prefix + "-";
}

bool IsAbandoned(int descriptor, bool is_local) {
  struct stat status = {};
  if (fstat(descriptor, &status) != 0) return false;
  const bool is_stale = time(nullptr) - status.st_mtime > kSecondsInADay;
  if (!is_local && !is_stale) return false;
  const Lock lock = TryLock(descriptor);
  return lock == Lock::kOurs || (lock == Lock::kUnsupported && is_stale);
}

void RemoveAbandoned(DIR* listing, std::string_view local_prefix) {
  while (const dirent* entry = readdir(listing)) {
    const int file = openat(dirfd(listing), entry->d_name,
                            O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) continue;
    if (IsAbandoned(file,
                    std::string_view(entry->d_name).starts_with(local_prefix)))
      unlinkat(dirfd(listing), entry->d_name, 0);
    close(file);
  }
}

// Makes or tidies the hidden directory. Returns 0 or an errno.
int Prepare(const std::string& hidden, std::string_view local_prefix) {
  if (mkdir(hidden.c_str(), 0700) == 0) return 0;
  if (errno != EEXIST) return errno;

  const int descriptor =
      open(hidden.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (descriptor < 0) return errno;
  DIR* const listing = fdopendir(descriptor);
  if (listing == nullptr) {
    close(descriptor);
    return ENOMEM;
  }
  RemoveAbandoned(listing, local_prefix);
  closedir(listing);
  return 0;
}

uint64_t RandomNumber() {
  uint64_t number = 0;
  if (getrandom(&number, sizeof(number), 0) < 0) number = clock() + getpid();
  return number;
}

}  // namespace

std::string NamePartialFile(const std::string& directory,
                            const std::function<int(const char*)>& make) {
  const std::string hidden = Cat(directory, "/.xylem-partial-", geteuid());
  const std::string prefix = PrefixOfThisMachine();
  int error = 0;
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    error = Prepare(hidden, prefix);
    if (error == 0) {
      std::string name = Cat(hidden, "/", prefix, absl::Hex(RandomNumber()));
      const int descriptor = make(name.c_str());
      if (descriptor >= 0 && TryLock(descriptor) != Lock::kTaken &&
          access(name.c_str(), F_OK) == 0) {
        return name;
      }
      error = descriptor < 0 ? errno : ENOENT;
    }
    if (error != ENOENT && error != EEXIST && error != ESTALE) break;
  }
  rmdir(hidden.c_str());
  errno = error;
  return "";
}

void HoldPartialFile(int descriptor) { TryLock(descriptor); }

void ReleasePartialFile(const std::string& name) {
  unlink(name.c_str());
  rmdir(name.substr(0, name.rfind('/')).c_str());
}

}  // namespace xylem
