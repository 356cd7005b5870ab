// Which elements must not be cut when a route's anchors are taken a range at a
// time.
//
// The rest of the route runs on the whole tree, so predicates are right
// wherever the cuts are. But a range's result must lie in that range, or the
// results would be out of order or come twice. And no range should do again
// what the one before has done, such as going through all the children of a
// common parent.

#ifndef XYLEM_INDEX_QUERY_HELD_PATHS_H_
#define XYLEM_INDEX_QUERY_HELD_PATHS_H_

#include "index/query/query_shape.h"
#include "index/volume/volume.h"

namespace xylem::index {

PathFlags HeldPaths(const Volume& volume, const Route& route,
                    const PathFlags& anchors);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_HELD_PATHS_H_
