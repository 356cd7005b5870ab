#ifndef XYLEM_XMLCORE_TREE_AXIS_JOIN_H_
#define XYLEM_XMLCORE_TREE_AXIS_JOIN_H_

#include <cstddef>
#include <span>
#include <vector>

#include "xmlcore/tree/node.h"
#include "xmlcore/tree/rows.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

// A structural join: for each context, the candidates on its axis.
//
// It takes time nearly linear in the two sets, however many pairs there are.
// On most axes each row is a range of the candidates in some order. Ancestors,
// and preceding nodes when candidates nest, are not; for those a sweep keeps
// the open candidates on a stack, as in Al-Khalifa et al., "Structural Joins: A
// Primitive for Efficient XML Query Pattern Matching", and writes out only what
// is asked for.
class AxisJoin {
 public:
  // The candidates must be of kinds that the axis can reach. All arguments must
  // outlive the join.
  AxisJoin(const Tree& tree, NodeSpan contexts, Axis axis, NodeSpan candidates);

  size_t RowSize(size_t context) const {
    return rows_.ranges()[context].size();
  }
  size_t TotalSize() const { return rows_.TotalSize(); }

  // Whether Slices, and AllRows, must copy each node that they return.
  bool slices_copy() const { return swept_; }
  bool all_rows_copy() const { return swept_ && axis_ != Axis::kPreceding; }

  // Of each row in document order, the given part.
  Rows Slices(std::span<const Range> slices) const;

  // The whole rows, not always in document order.
  Rows AllRows() const;

 private:
  void JoinByKey(NodeSpan keys);
  void JoinByParent();
  void JoinDescendants();
  void JoinFollowing();
  void JoinPreceding();
  void CountBySweep();

  template <typename Visitor>
  void Sweep(Visitor visit) const;

  const Tree& tree_;
  NodeSpan contexts_;
  Axis axis_;
  NodeSpan candidates_;
  std::vector<NodeId> candidate_ends_;

  // After a sweep, only the sizes of its ranges mean anything.
  Rows rows_;
  bool swept_ = false;
};

// The contexts that have a candidate on the axis.
NodeSet SemiJoin(const Tree& tree, NodeSpan contexts, Axis axis,
                 NodeSpan candidates);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_AXIS_JOIN_H_
