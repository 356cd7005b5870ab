#ifndef XYLEM_INDEX_QUERY_RANGE_PLAN_H_
#define XYLEM_INDEX_QUERY_RANGE_PLAN_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "index/query/page_tree.h"
#include "index/query/query_shape.h"
#include "index/query/word_search.h"
#include "index/volume/volume.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/evaluator.h"

namespace xylem::index {

// Where in a part of a volume the anchors of a selection are. All is looked up
// when the plan is made, and any threads can then share it.
class RangePlan {
 public:
  // `selection` must outlive it.
  RangePlan(const Volume& volume, NodeRange range, const Selection& selection,
            PlanLog* log = nullptr);

  // Those that may have anchors.
  const PageFlags& pages() const { return pages_; }

  // In the whole volume, there are at most so many.
  uint64_t most_anchors() const;

  // The size of the result in the whole volume, if the summary tells it.
  std::optional<uint64_t> KnownCount() const;

  NodeSet AnchorsIn(NodeRange range) const;

  // What comes of the anchors in `range`, as the volume numbers it. `evaluator`
  // is that of `tree`.
  NodeSet Select(NodeRange range, const PageTree& tree,
                 xpath::Evaluator& evaluator) const;

  // For Cuts: the paths whose elements a range must have whole.
  PathFlags Held() const;

 private:
  struct Start {
    const Route* route;
    PathFlags paths;
    std::optional<NodeSet> found;  // By words; else it takes all on the paths.
  };

  NodeSet AnchorsOf(const Start& start, NodeRange range) const;

  const Volume& volume_;
  std::vector<Start> starts_;
  PageFlags pages_;
};

// Where one range may end and the next begin.
class Cuts {
 public:
  Cuts(const Volume& volume, const PathFlags& held);

  // The first such node from the start of a page on, or the volume's end.
  NodeId From(size_t page) const;

 private:
  const Volume& volume_;

  // By path: 1 + the depth of the outermost held path above it, or 0.
  std::vector<uint32_t> inside_;
};

// The first node from the start of a page on that is no attribute.
NodeId AfterAttributes(const Volume& volume, size_t page);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_RANGE_PLAN_H_
