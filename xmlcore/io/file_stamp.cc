#include "xmlcore/io/file_stamp.h"

#include <sys/stat.h>
#include <xxhash.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <ctime>

namespace xylem {
namespace {

constexpr int64_t kSecond = 1'000'000'000;

// Empty if it does not exist.
std::string Resolved(const std::string& path) {
  char resolved[PATH_MAX];
  return realpath(path.c_str(), resolved) == nullptr ? "" : resolved;
}

// File times move in ticks, and two changes in one tick look like one. A time
// in whole seconds may be from a file system that has ticks of two.
int64_t NanosToNextTick(const timespec& changed) {
  const int64_t tick = changed.tv_nsec == 0 ? 2 * kSecond : kSecond / 50;
  timespec now = {};
  clock_gettime(CLOCK_REALTIME, &now);
  if (changed.tv_sec < now.tv_sec - 2 || changed.tv_sec > now.tv_sec + 2)
    return 0;
  const int64_t age =
      (now.tv_sec - changed.tv_sec) * kSecond + now.tv_nsec - changed.tv_nsec;
  return std::abs(age) >= tick ? 0 : tick - age;
}

void AwaitNextTick(const timespec& changed) {
  const int64_t nanos = NanosToNextTick(changed);
  timespec left = {nanos / kSecond, nanos % kSecond};
  while (nanos > 0 && nanosleep(&left, &left) != 0 && errno == EINTR) {
  }
}

std::array<int64_t, 6> NumbersOf(const struct stat& status) {
  return {static_cast<int64_t>(status.st_ino),
          status.st_size,
          status.st_mtim.tv_sec,
          status.st_mtim.tv_nsec,
          status.st_ctim.tv_sec,
          status.st_ctim.tv_nsec};
}

}  // namespace

std::string PlaceOf(const std::string& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode))
    return Resolved(path);
  const size_t name = path.rfind('/') + 1;
  const std::string directory = Resolved(path.substr(0, name) + ".");
  return directory.empty() ? path : directory + "/" + path.substr(name);
}

std::string FileStamp(const std::string& path) {
  std::string stamp = PlaceOf(path) + '\0';
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0)
    return errno == ENOENT || errno == ENOTDIR ? stamp : "";
  if (!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) return "";

  // Unlike the time of modification, that of the last change cannot be set.
  AwaitNextTick(status.st_ctim);
  stamp += Resolved(path) + '\0';
  for (const int64_t number : NumbersOf(status))
    stamp += std::to_string(number) + ' ';
  return stamp;
}

uint64_t ShortStamp(const struct stat& status) {
  if (!S_ISREG(status.st_mode) || status.st_size == 0 ||
      NanosToNextTick(status.st_ctim) > 0)
    return 0;
  const auto numbers = NumbersOf(status);
  return XXH3_64bits(numbers.data(), sizeof(numbers)) | 1;
}

}  // namespace xylem
