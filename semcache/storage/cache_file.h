// Ours: the cache between runs. docs/formats/cache.md has the layout.

#ifndef XYLEM_SEMCACHE_STORAGE_CACHE_FILE_H_
#define XYLEM_SEMCACHE_STORAGE_CACHE_FILE_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "xmlcore/store/store_file.h"

namespace xylem::semcache {

struct Contents;

// `contents` is new. A missing or empty file leaves it so, as does one that
// another engine wrote.
absl::Status ReadCacheFile(const std::string& path, uint64_t engine,
                           Contents& contents);

// Takes the lock, but does not hold it while it writes.
absl::Status WriteCacheFile(const std::string& path, uint64_t engine,
                            Contents& contents);

StoreFormat CacheFormat();

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_STORAGE_CACHE_FILE_H_
