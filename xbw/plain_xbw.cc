// Higashihara and Tajima, section 2-1: GetParent and GetChildren, line by line.

#include "xbw/plain_xbw.h"

#include <algorithm>

namespace xylem::xbw {
namespace {

// The occurrences of `value` up to position `i`.
uint32_t Rank(const std::vector<uint32_t>& array, Position i, uint32_t value) {
  return std::count(array.begin() + 1, array.begin() + 1 + i, value);
}

// The position of occurrence `k`, which exists.
Position Select(const std::vector<uint32_t>& array, uint32_t k,
                uint32_t value) {
  Position i = 0;
  while (k > 0) k -= array[++i] == value ? 1 : 0;
  return i;
}

}  // namespace

PlainXbw::PlainXbw(const Xbw& succinct) : a_(succinct.size() + 1) {
  for (Position node = 1; node <= succinct.size(); ++node) {
    last_.push_back(succinct.last()[node - 1] ? 1 : 0);
    alpha_.push_back(succinct.alpha().Access(node - 1).symbol);
  }
  for (Label label = 0; InnerSymbol(label) < succinct.alpha().counts().size();
       ++label) {
    if (succinct.alpha().Count(InnerSymbol(label)) == 0) continue;
    inner_labels_.push_back(label);
    f_.push_back(succinct.ChildrenOf(label).begin + 1);
    a_[f_.back()] = 1;
  }
  f_.push_back(size() + 1);
}

uint32_t PlainXbw::NumberOf(Label label) const {
  const auto found =
      std::find(inner_labels_.begin() + 1, inner_labels_.end(), label);
  return found == inner_labels_.end() ? 0 : found - inner_labels_.begin();
}

Position PlainXbw::GetParent(Position node) const {
  if (node == 1) return 0;
  const uint32_t c = Rank(a_, node, 1);
  const Position y = Select(a_, c, 1);
  const uint32_t k = Rank(last_, node - 1, 1) - Rank(last_, y - 1, 1);
  return Select(alpha_, k + 1, InnerSymbol(inner_labels_[c]));
}

PositionRange PlainXbw::GetChildren(Position node) const {
  if (!IsInner(alpha_[node])) return {};
  const uint32_t r = Rank(alpha_, node, alpha_[node]);
  const Position y = Select(a_, NumberOf(LabelAt(node)), 1);
  const uint32_t z = Rank(last_, y - 1, 1);

  // The root is no last child, so the first block starts after it.
  return {std::max<Position>(Select(last_, z + r - 1, 1), 1) + 1,
          Select(last_, z + r, 1)};
}

PositionRange PlainXbw::ChildrenOfAll(Label label) const {
  const uint32_t c = NumberOf(label);
  return c == 0 ? PositionRange() : PositionRange{f_[c], f_[c + 1] - 1};
}

}  // namespace xylem::xbw
