// Recognising a file in a later run, without reading it.

#ifndef XYLEM_XMLCORE_IO_FILE_STAMP_H_
#define XYLEM_XMLCORE_IO_FILE_STAMP_H_

#include <sys/stat.h>

#include <cstdint>
#include <string>

namespace xylem {

// The absolute path of a directory entry, with the links in its directory
// followed. A link to a file keeps its own place, because what the file refers
// to is looked for beside the link.
std::string PlaceOf(const std::string& path);

// A text that differs whenever the file or directory at `path` does: from its
// place, the target of its links, its inode, its size and its times. That
// nothing is there has a stamp too. A pipe, a device or an error has the empty
// one, which says nothing.
//
// Take it before reading. It may wait a moment for a file that has just been
// written, so that the next change gets another time.
std::string FileStamp(const std::string& path);

// A number that differs whenever a regular file does, from its inode, its size
// and its times. It is 0, which says nothing, for anything else, and for a file
// so new that its next change might get the same time.
uint64_t ShortStamp(const struct stat& status);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_FILE_STAMP_H_
