#include "semcache/file_version.h"

#include <filesystem>
#include <set>
#include <system_error>

#include "xmlcore/io/file_stamp.h"

namespace xylem::semcache {

std::string FileVersion(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  std::set<std::string> files = {path};
  if (fs::is_directory(path, error)) {
    for (fs::recursive_directory_iterator at(path, error), end;
         !error && at != end; at.increment(error))
      files.insert(at->path());
  }
  if (error) return "";

  std::string version;
  for (const std::string& file : files) {
    const std::string stamp = FileStamp(file);
    if (stamp.empty()) return "";
    version += stamp;
  }
  return version;
}

}  // namespace xylem::semcache
