// Names for files that are not yet complete.

#ifndef XYLEM_XMLCORE_IO_PARTIAL_FILES_H_
#define XYLEM_XMLCORE_IO_PARTIAL_FILES_H_

#include <functional>
#include <string>

namespace xylem {

// Gives a file a hidden name below `directory`, and first removes those that
// killed writers have left there. `make` creates the file under the name that
// it is given, and returns a descriptor for writing, or -1 with errno set; it
// may be called again. The file is safe from removal while that descriptor is
// open.
//
// Returns the name; or "", with errno set.
std::string NamePartialFile(const std::string& directory,
                            const std::function<int(const char*)>& make);

// Keeps a file that will get such a name safe from the start.
void HoldPartialFile(int descriptor);

// Removes the name if it has not been renamed, and all that it needed.
void ReleasePartialFile(const std::string& name);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_PARTIAL_FILES_H_
