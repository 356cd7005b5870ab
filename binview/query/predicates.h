// Ours: predicates on runs of like nodes.
//
// All the nodes of a run have one shape, so a path from them, such as `red`, is
// one offset, and its values are a column of the file with a fixed stride.
// Comparisons and arithmetic are loops over such columns, with no text in
// between. Any other predicate goes to the engine, a block at a time.

#ifndef XYLEM_BINVIEW_QUERY_PREDICATES_H_
#define XYLEM_BINVIEW_QUERY_PREDICATES_H_

#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "binview/layout/layout.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {

class ViewTree;

// A copy that can be changed, planned anew. `size`, if given, replaces last().
xpath::ExprPtr CopyOf(const xpath::Expr& expr,
                      std::optional<double> size = std::nullopt);

class Predicates {
 public:
  // The most nodes in a run that is given to Test or Numbers.
  static constexpr uint64_t kBlock = 1024;

  // The positions from `first` to `last`, counted from 1.
  struct Positions {
    uint64_t first = 1;
    uint64_t last = kMaxNodes;
  };

  explicit Predicates(const ViewTree& tree);

  // Sets a flag for each node. `predicate` is local, and not positional.
  void Test(const xpath::Expr& predicate, const Run& nodes, uint8_t* holds);

  // For a predicate that has only position bounds, in a context of that size.
  Positions Allowed(const xpath::Expr& predicate, uint64_t size);

  // XPath's number() of each node.
  void Numbers(const Run& nodes, double* numbers);

  absl::Status status() const {
    return status_.ok() ? engine_.status() : status_;
  }

 private:
  using Column = std::array<double, kBlock>;

  // These return false if columns cannot do it.
  bool TestColumns(const xpath::Expr& expr, const Run& nodes, uint8_t* holds);
  bool CompareColumns(const xpath::Expr& expr, const Run& nodes,
                      uint8_t* holds);
  bool Compute(const xpath::Expr& expr, const Run& nodes, double* numbers);

  // What `path` selects from each node: a run, with no shape if that is
  // nothing. Unset unless it is one or nothing by the shape alone.
  std::optional<Run> Follow(const xpath::Expr& path, const Run& nodes);
  std::optional<Place> FollowOnce(const xpath::Expr& path,
                                  const Shape& shape) const;

  const Value& Constant(const xpath::Expr& expr);

  const ViewTree& tree_;
  xpath::Evaluator engine_;
  absl::flat_hash_map<const xpath::Expr*, Value> constants_;
  absl::flat_hash_map<const xpath::Expr*, xpath::ExprPtr> filters_;
  absl::flat_hash_map<std::pair<const xpath::Expr*, const Shape*>,
                      std::optional<Place>>
      paths_;
  absl::flat_hash_map<std::pair<const xpath::Expr*, uint64_t>, Positions>
      positions_;
  absl::Status status_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_QUERY_PREDICATES_H_
