// Higashihara and Tajima, section 2-1: A, F, and GetParent to SubPathSearch.

#include "xbw/xbw.h"

#include <algorithm>

namespace xylem::xbw {
namespace {

PositionRange AsPositions(Span span) {
  return span.size() == 0 ? PositionRange()
                          : PositionRange{static_cast<Position>(span.begin + 1),
                                          static_cast<Position>(span.end)};
}

}  // namespace

std::optional<Xbw> Xbw::From(WaveletTree alpha, BitVector last,
                             Variant variant) {
  Xbw xbw(std::move(alpha), std::move(last), variant);
  const uint64_t size = xbw.alpha_.size();
  if (size == 0 || xbw.last_.size() != size || xbw.last_[0] ||
      (size > 1 && !xbw.last_[size - 1]))
    return std::nullopt;

  uint64_t blocks = 0;
  for (Label label = 0; InnerSymbol(label) < xbw.alpha_.counts().size();
       ++label) {
    if (xbw.alpha_.Count(InnerSymbol(label)) == 0) continue;
    if (blocks >= xbw.last_.ones()) return std::nullopt;
    xbw.inner_labels_.push_back(label);
    xbw.f_.push_back(xbw.BlockStart(blocks));
    blocks += xbw.alpha_.Count(InnerSymbol(label));
  }
  if (blocks != xbw.last_.ones()) return std::nullopt;

  if (variant == Variant::kA) {
    std::vector<uint64_t> a(BitVector::WordsFor(size));
    for (const uint32_t start : std::exchange(xbw.f_, {})) SetBit(a, start);
    xbw.a_ = BitVector(std::move(a), size);
  }
  return xbw;
}

Span Xbw::ChildrenOf(Label label, Span ranks) const {
  if (ranks.size() == 0) return {};
  const uint64_t blocks_before = last_.Rank(Start(
      std::ranges::lower_bound(inner_labels_, label) - inner_labels_.begin()));
  return {BlockStart(blocks_before + ranks.begin),
          BlockStart(blocks_before + ranks.end)};
}

Span Xbw::ChildrenAt(Position node) const {
  const auto [symbol, rank] = alpha_.Access(node - 1);
  return IsInner(symbol) ? ChildrenOf(LabelOfSymbol(symbol), {rank, rank + 1})
                         : Span();
}

Position Xbw::GetParent(Position node) const {
  if (node == 1) return 0;
  const size_t number =
      (variant_ == Variant::kA
           ? a_.Rank(node)
           : std::ranges::upper_bound(f_, node - 1) - f_.begin()) -
      1;
  return alpha_.Select(InnerSymbol(inner_labels_[number]),
                       last_.Rank(node - 1) - last_.Rank(Start(number))) +
         1;
}

PositionRange Xbw::GetChildren(Position node) const {
  return AsPositions(ChildrenAt(node));
}

uint32_t Xbw::GetDegree(Position node) const { return ChildrenAt(node).size(); }

uint32_t Xbw::GetCharDegree(Position node, Label label) const {
  return CountIn(label, ChildrenAt(node));
}

Position Xbw::GetRankedChild(Position node, uint32_t k) const {
  const Span children = ChildrenAt(node);
  return k >= 1 && k <= children.size() ? children.begin + k : 0;
}

Position Xbw::GetCharRankedChild(Position node, Label label, uint32_t k) const {
  const Span children = ChildrenAt(node);
  const Span leaves = RanksIn(LeafSymbol(label), children);
  const Span inner = RanksIn(InnerSymbol(label), children);
  if (k < 1 || k > leaves.size() + inner.size()) return 0;
  if (inner.size() == 0)
    return alpha_.Select(LeafSymbol(label), leaves.begin + k - 1) + 1;
  if (leaves.size() == 0)
    return alpha_.Select(InnerSymbol(label), inner.begin + k - 1) + 1;

  // With both symbols among the children, it is where their count reaches k.
  uint64_t low = children.begin;
  for (uint64_t high = children.end; high - low > 1;) {
    const uint64_t middle = (low + high) / 2;
    (CountIn(label, {children.begin, middle}) < k ? low : high) = middle;
  }
  return low + 1;
}

PositionRange Xbw::SubPathSearch(std::span<const Label> path) const {
  Span span = {0, size()};
  for (const Label label : path)
    span = ChildrenOf(label, RanksIn(InnerSymbol(label), span));
  return AsPositions(span);
}

size_t Xbw::bytes() const {
  return alpha_.bytes() + last_.bytes() +
         (variant_ == Variant::kA ? a_.bytes() : 0) +
         (inner_labels_.size() + f_.size()) * sizeof(uint32_t);
}

}  // namespace xylem::xbw
