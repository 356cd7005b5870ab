#include "semcache/file_version.h"

#include <sys/stat.h>

#include <chrono>
#include <filesystem>
#include <set>
#include <system_error>
#include <thread>

#include "xmlcore/base/strings.h"

namespace xylem::semcache {
namespace {

namespace fs = std::filesystem;
using std::chrono::nanoseconds;

nanoseconds SinceEpoch(const timespec& time) {
  return std::chrono::seconds(time.tv_sec) + nanoseconds(time.tv_nsec);
}

// File times move in ticks, and two changes in one tick look like one.
void AwaitNextTick(const timespec& changed) {
  const nanoseconds tick =
      std::chrono::milliseconds(changed.tv_nsec == 0 ? 2000 : 20);
  const nanoseconds age =
      std::chrono::system_clock::now().time_since_epoch() - SinceEpoch(changed);
  if (std::chrono::abs(age) < tick) std::this_thread::sleep_for(tick - age);
}

}  // namespace

std::string FileVersion(const std::string& path) {
  std::error_code error;
  std::set<std::string> files = {path};
  if (fs::is_directory(path, error)) {
    for (fs::recursive_directory_iterator at(path, error), end;
         !error && at != end; at.increment(error))
      files.insert(at->path());
  }
  if (error) return "";

  // Unlike the time of modification, that of the last change cannot be set.
  std::string version;
  for (const std::string& file : files) {
    struct stat status = {};
    if (stat(file.c_str(), &status) != 0 ||
        !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)))
      return "";
    AwaitNextTick(status.st_ctim);
    version += Cat(status.st_ino, " ", status.st_size, " ",
                   status.st_mtim.tv_sec, ".", status.st_mtim.tv_nsec, " ",
                   status.st_ctim.tv_sec, ".", status.st_ctim.tv_nsec, ";");
  }
  return version;
}

}  // namespace xylem::semcache
