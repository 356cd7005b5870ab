// Location steps on the pages of a volume, for sets of contexts. A page is
// searched as bitmaps, 64 nodes at a time, and not context by context.

#ifndef XYLEM_INDEX_QUERY_STEPS_H_
#define XYLEM_INDEX_QUERY_STEPS_H_

#include <cstddef>
#include <vector>

#include "absl/functional/function_ref.h"
#include "index/volume/volume.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

using PathTest = absl::FunctionRef<bool(PathId)>;

// What a step looks for.
struct Wanted {
  PathTest test;

  // If not empty, the other pages are known to have nothing.
  const PageFlags& pages;

  // It may leave out all but so many, in document order.
  size_t limit = kNoLimit;
};

// From `begin` up to `end`.
NodeSet NodesBetween(const Volume& volume, NodeId begin, NodeId end,
                     const Wanted& wanted);

// Attributes count as children here.
NodeSet ChildrenOf(const Volume& volume, NodeSpan contexts,
                   const Wanted& wanted);
NodeSet DescendantsOf(const Volume& volume, NodeSpan contexts,
                      const Wanted& wanted);

NodeSet AncestorsOf(const Volume& volume, NodeSpan contexts, PathTest test);
NodeSet NodesPassing(const Volume& volume, NodeSpan nodes, PathTest test);

// One for each of `nodes`, which are in any order.
std::vector<NodeId> ParentsOf(const Volume& volume, NodeSpan nodes);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_STEPS_H_
