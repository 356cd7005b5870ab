#ifndef XYLEM_SEMCACHE_FILE_VERSION_H_
#define XYLEM_SEMCACHE_FILE_VERSION_H_

#include <string>

namespace xylem::semcache {

// A Backend's version for a file or a directory, from sizes, inodes and times.
// Take it before opening the file. It may wait a moment for a file that has
// just been written, so that the next change gets another time. Empty for a
// pipe, or after an error.
std::string FileVersion(const std::string& path);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_FILE_VERSION_H_
