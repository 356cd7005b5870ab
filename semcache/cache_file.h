// The cache between runs; docs/formats/cache.md has the layout.

#ifndef XYLEM_SEMCACHE_CACHE_FILE_H_
#define XYLEM_SEMCACHE_CACHE_FILE_H_

#include <string>

#include "absl/status/status.h"
#include "semcache/state.h"
#include "xmlcore/store/store_file.h"

namespace xylem::semcache {

// `state` is new. A missing or empty file leaves it so.
absl::Status ReadCacheFile(const std::string& path, State& state);

// Takes the lock, but does not hold it while it writes.
absl::Status WriteCacheFile(const std::string& path, State& state);

StoreFormat CacheFormat();

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CACHE_FILE_H_
