// Section 3.2 of the paper, Figures 5 and 17: the course of one query, from the
// lookup to storing its result.

#ifndef XYLEM_SEMCACHE_QUERY_PROCESSOR_H_
#define XYLEM_SEMCACHE_QUERY_PROCESSOR_H_

#include <memory>

#include "semcache/cached_source.h"

namespace xylem::semcache {

struct Contents;

// `contents` must outlive the source.
std::unique_ptr<CachedSource> MakeCachedSource(Contents& contents,
                                               Backend backend);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_QUERY_PROCESSOR_H_
