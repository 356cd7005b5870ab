// The XBW transform of a labelled tree, and navigation on it, as in section 2-1
// of Higashihara and Tajima, "Performance Evaluation of Structural Queries on
// XML Data Compressed by the XBW Transform"; after Ferragina, Luccio, Manzini
// and Muthukrishnan.
//
// The nodes are sorted by the labels from their parents up to the root, and
// otherwise stay in preorder. S_alpha has their labels, and S_last marks each
// last child. The k-th inner node with a label has the k-th block of children
// among those that follow from F[label].

#ifndef XYLEM_XBW_XBW_H_
#define XYLEM_XBW_XBW_H_

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "xbw/bit_vector.h"
#include "xbw/wavelet_tree.h"

namespace xylem::xbw {

using Label = uint32_t;

// As in the paper, positions count from 1, the root; and 0 is none.
using Position = uint32_t;

struct PositionRange {
  Position first = 1;
  Position last = 0;

  bool empty() const { return last < first; }
  bool operator==(const PositionRange&) const = default;
};

// In S_alpha, a label is one symbol on a leaf, and another on an inner node.
constexpr Symbol LeafSymbol(Label label) { return 2 * label; }
constexpr Symbol InnerSymbol(Label label) { return 2 * label + 1; }
constexpr Label LabelOfSymbol(Symbol symbol) { return symbol / 2; }
constexpr bool IsInner(Symbol symbol) { return symbol % 2 == 1; }

class Xbw {
 public:
  // How the children of each label are found.
  enum class Variant : uint8_t {
    kA,  // By a bit for each node, set where they start.
    kF,  // By a table of those positions.
  };

  // Nothing if the two do not fit each other.
  static std::optional<Xbw> From(WaveletTree alpha, BitVector last,
                                 Variant variant = Variant::kF);

  Position size() const { return alpha_.size(); }
  Label LabelAt(Position node) const {
    return LabelOfSymbol(alpha_.Access(node - 1).symbol);
  }

  Position GetParent(Position node) const;
  PositionRange GetChildren(Position node) const;
  uint32_t GetDegree(Position node) const;
  uint32_t GetCharDegree(Position node, Label label) const;

  // `k` counts from 1.
  Position GetRankedChild(Position node, uint32_t k) const;
  Position GetCharRankedChild(Position node, Label label, uint32_t k) const;

  // The children of the nodes that `path` leads to, from anywhere.
  PositionRange SubPathSearch(std::span<const Label> path) const;

  // For work on whole ranges, whose positions count from 0.

  const WaveletTree& alpha() const { return alpha_; }
  const BitVector& last() const { return last_; }

  // The children of those inner nodes with `label` that have these ranks.
  Span ChildrenOf(Label label, Span ranks) const;
  Span ChildrenOf(Label label) const {
    return ChildrenOf(label, {0, alpha_.Count(InnerSymbol(label))});
  }

  // The ranks of a symbol's occurrences in a span.
  Span RanksIn(Symbol symbol, Span span) const {
    return {alpha_.Rank(symbol, span.begin), alpha_.Rank(symbol, span.end)};
  }

  uint64_t CountIn(Label label, Span span) const {
    return RanksIn(LeafSymbol(label), span).size() +
           RanksIn(InnerSymbol(label), span).size();
  }

  // In memory, with all directories.
  size_t bytes() const;

 private:
  Xbw(WaveletTree alpha, BitVector last, Variant variant)
      : alpha_(std::move(alpha)), last_(std::move(last)), variant_(variant) {}

  // Where the children of the inner label with this number start.
  uint64_t Start(size_t number) const {
    return variant_ == Variant::kA ? a_.Select(number) : f_[number];
  }
  uint64_t BlockStart(uint64_t block) const {
    return block == 0 ? 1 : last_.Select(block - 1) + 1;
  }
  Span ChildrenAt(Position node) const;

  WaveletTree alpha_;
  BitVector last_;
  Variant variant_;
  std::vector<Label> inner_labels_;
  BitVector a_;
  std::vector<uint32_t> f_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_XBW_H_
