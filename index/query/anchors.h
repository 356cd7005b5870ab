// Which nodes can be the anchors of a route, by the summary and by the
// COB-tree.

#ifndef XYLEM_INDEX_QUERY_ANCHORS_H_
#define XYLEM_INDEX_QUERY_ANCHORS_H_

#include <optional>

#include "index/query/query_shape.h"
#include "index/query/word_search.h"
#include "index/volume/volume.h"
#include "xmlcore/tree/node.h"

namespace xylem::index {

struct Anchors {
  PathFlags paths;
  std::optional<NodeSet> found;  // By words; else they are all on the paths.
};

// It leaves out many that cannot pass their predicates, or lead to no result.
Anchors FindAnchors(const Volume& volume, NodeRange range, const Route& route,
                    PlanLog* log);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_ANCHORS_H_
