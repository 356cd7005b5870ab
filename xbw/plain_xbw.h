// The XBW transform as Higashihara and Tajima hold it: plain arrays, on which
// rank and select scan. The paper does not say so, but its sizes are 15 bytes a
// node, and its times grow faster than the tree.

#ifndef XYLEM_XBW_PLAIN_XBW_H_
#define XYLEM_XBW_PLAIN_XBW_H_

#include <cstdint>
#include <vector>

#include "xbw/xbw.h"

namespace xylem::xbw {

// It has the positions and the operations of the Xbw that it copies.
class PlainXbw {
 public:
  explicit PlainXbw(const Xbw& succinct);

  Position size() const { return alpha_.size() - 1; }
  Label LabelAt(Position node) const { return LabelOfSymbol(alpha_[node]); }

  Position GetParent(Position node) const;
  PositionRange GetChildren(Position node) const;

  // The children of all nodes with a label, from F.
  PositionRange ChildrenOfAll(Label label) const;

 private:
  // The paper's c: the place of an inner label in their order, from 1; else 0.
  uint32_t NumberOf(Label label) const;

  // From position 1.
  std::vector<uint32_t> last_ = {0};
  std::vector<Symbol> alpha_ = {0};
  std::vector<uint32_t> a_;

  // By the number of an inner label, from 1. F ends with size() + 1.
  std::vector<Label> inner_labels_ = {0};
  std::vector<Position> f_ = {0};
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_PLAIN_XBW_H_
