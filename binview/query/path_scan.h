// Ours: streams a downward path from the root as runs of like nodes, so that
// its memory does not grow with its result, nor its time with what it skips.

#ifndef XYLEM_BINVIEW_QUERY_PATH_SCAN_H_
#define XYLEM_BINVIEW_QUERY_PATH_SCAN_H_

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "binview/layout/layout.h"
#include "binview/layout/shape_search.h"
#include "binview/query/predicates.h"
#include "xmlcore/xpath/ast.h"

namespace xylem::binview {

class PathScan {
 public:
  // A scan of `expr`; or, if that is a path, of as many of its steps as can be
  // done. `at_root`: the context node is the root.
  static std::optional<PathScan> Plan(const xpath::Expr& expr, bool at_root,
                                      const ViewTree& tree);

  // The steps at the end of the path that are left to do.
  size_t steps_left() const { return steps_left_; }

  // In document order, until `visit` returns false.
  void ForEach(Predicates& predicates, ShapeSearch::Visitor visit);
  uint64_t Count(Predicates& predicates);

 private:
  // The positions that a predicate allows, and how many nodes it has seen.
  struct Counter {
    Predicates::Positions allowed;
    uint64_t seen = 0;
  };

  struct Stage {
    std::optional<ShapeSearch>
        search;  // Unset: it filters all that came before.
    bool takes_context = false;
    std::span<const xpath::ExprPtr> predicates = {};
    std::vector<Counter> counters = {};
    std::optional<uint64_t> size =
        std::nullopt;  // Of all that came before, once it is known.

    bool is_positional() const {
      return std::ranges::any_of(predicates, &xpath::Expr::is_positional);
    }
  };

  explicit PathScan(const ViewTree& tree) : tree_(&tree) {}

  bool AddStep(const xpath::Step& step, const xpath::Step* next);
  bool AddStage(Stage stage);

  void Start(Predicates& predicates);
  void Rewind(Stage& stage, uint64_t size);
  void Step(size_t index, const Run& contexts);
  void StepFromOne(size_t index, const Place& context);

  // Returns whether the stage wants more nodes of this context.
  bool Filter(size_t index, size_t predicate, const Run& nodes);
  bool FilterBlock(size_t index, size_t predicate, const Run& block);

  const ViewTree* tree_;
  std::vector<Stage> stages_;
  size_t steps_left_ = 0;
  size_t predicate_count_ = 0;
  bool may_nest_ = false;  // One node of the result so far may hold another.

  // During a scan. Without a visitor, it only counts.
  Predicates* predicates_ = nullptr;
  const ShapeSearch::Visitor* visit_ = nullptr;
  uint64_t count_ = 0;
  bool stopped_ = false;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_QUERY_PATH_SCAN_H_
