// Ours: so that no stored result outlives a fix to the code that computed it.

#ifndef XYLEM_SEMCACHE_STORAGE_ENGINE_VERSION_H_
#define XYLEM_SEMCACHE_STORAGE_ENGINE_VERSION_H_

#include <cstdint>

namespace xylem::semcache {

// A hash of the GNU build ids of the program and of the shared libraries that
// it was linked with. The linker derives those from the code, so nobody has to
// raise a number and no edit recompiles more for it. They also cover what a
// digest of our sources would miss: the regular expressions, the Unicode
// tables, and the code in a library user's Backend.
uint64_t EngineVersion();

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_STORAGE_ENGINE_VERSION_H_
