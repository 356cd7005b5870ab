#ifndef XYLEM_INDEX_QUERY_RANGES_H_
#define XYLEM_INDEX_QUERY_RANGES_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "index/query/content_writer.h"
#include "index/query/page_tree.h"
#include "index/query/query_shape.h"
#include "index/query/range_plan.h"
#include "index/volume/document_table.h"
#include "xmlcore/base/effect.h"
#include "xmlcore/xpath/evaluator.h"

namespace xylem::index {

// How many of `pages` one thread takes at a time, and how many threads are
// worth starting for them.
struct Division {
  Division(size_t pages, int most_threads);

  size_t pages_of_range;
  int threads;
};

// A selection on one document, cut into ranges whose results follow each other.
class Ranges {
 public:
  // What a thread keeps from range to range.
  struct Desk {
    Desk(const Volume& volume, const StoredDocument& document)
        : writer(volume),
          tree(volume, document, &writer.values()),
          evaluator(tree, {}) {}

    ContentWriter writer;
    const PageTree tree;
    xpath::Evaluator evaluator;
  };

  // Takes the result of a range, as the volume numbers it.
  using Consumer = std::function<absl::Status(NodeSet nodes, Desk& desk)>;

  // `selection` must outlive it.
  Ranges(const Volume& volume, const StoredDocument& document,
         const Selection& selection, int most_threads, PlanLog* log = nullptr);

  const RangePlan& plan() const { return plan_; }
  size_t size() const { return starts_.size() + 1; }
  int threads() const { return threads_; }

  // Each thread gets its consumer from `new_consumer`.
  absl::Status Run(
      const std::function<Consumer(const PostEffect&)>& new_consumer) const;

 private:
  NodeId StartOf(size_t range) const;

  const Volume& volume_;
  const StoredDocument document_;
  const RangePlan plan_;
  std::optional<Cuts> cuts_;
  std::vector<size_t> starts_;  // The pages from which all but the first do.
  int threads_ = 1;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_RANGES_H_
