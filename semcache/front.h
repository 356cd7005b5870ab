#ifndef XYLEM_SEMCACHE_FRONT_H_
#define XYLEM_SEMCACHE_FRONT_H_

#include <memory>

#include "semcache/cached_source.h"
#include "semcache/state.h"

namespace xylem::semcache {

// `state` must outlive the source.
std::unique_ptr<CachedSource> MakeCachedSource(State& state, Backend backend);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_FRONT_H_
