// Ours: the version of a document in a file.

#ifndef XYLEM_SEMCACHE_FILE_VERSION_H_
#define XYLEM_SEMCACHE_FILE_VERSION_H_

#include <string>

namespace xylem::semcache {

// A Backend's version for a file or a directory, from places, sizes, inodes and
// times. It knows nothing of reading options, which FileBackend adds.
// Take it before opening the file. It may wait a moment for a file that has
// just been written, so that the next change gets another time. Empty for a
// pipe, or after an error.
std::string FileVersion(const std::string& path);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_FILE_VERSION_H_
