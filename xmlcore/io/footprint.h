// What a file, or the files in and below a directory, take on disk and in
// memory.

#ifndef XYLEM_XMLCORE_IO_FOOTPRINT_H_
#define XYLEM_XMLCORE_IO_FOOTPRINT_H_

#include <cstdint>
#include <string>

namespace xylem {

// The sum of their sizes.
uint64_t StoredBytes(const std::string& path);

// So that the next read comes from storage. In a virtual machine, the host may
// still have the pages.
void DropFromPageCache(const std::string& path);

// So that it does not.
void LoadIntoPageCache(const std::string& path);

// Whether its file system is in memory, where no read is ever cold.
bool IsInMemory(const std::string& path);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_FOOTPRINT_H_
