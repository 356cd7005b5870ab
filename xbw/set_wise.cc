// Ours: pairs, counts and twigs, a range at a time.
//
// The children of all nodes with one label are a range. Of the nodes in a
// range, the children of those with one label are a range again. So all that
// lies below the a nodes is a tree of ranges, one for each path down from them,
// and it is found by rank and select alone.
//
// Within a range, no node is visited unless it matters. The wavelet tree gives
// the positions of a symbol as a mask, 64 at a time; and counting the bits of
// S_last before a position tells whose child it is.

#include "xbw/set_wise.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>
#include <utility>

#include "xbw/bit_operations.h"
#include "xbw/wavelet_tree.h"

namespace xylem::xbw {
namespace {

struct Reach {
  Span span;
  size_t parent = 0;
  Symbol symbol = 0;     // Of the nodes in the parent whose children these are.
  uint64_t matches = 0;  // Of b, in the span.
  bool leads_to_match = false;
};

// Parents come first, and siblings are together.
std::vector<Reach> RangesBelow(const Xbw& xbw, Label a, Label b,
                               bool any_depth) {
  std::vector<Reach> reaches = {{xbw.ChildrenOf(a)}};
  if (!any_depth) reaches[0].matches = xbw.CountIn(b, reaches[0].span);
  for (size_t i = 0; any_depth && i < reaches.size(); ++i) {
    for (const auto& [symbol, ranks] : xbw.alpha().Distinct(reaches[i].span)) {
      if (LabelOfSymbol(symbol) == b) reaches[i].matches += ranks.size();
      if (IsInner(symbol))
        reaches.push_back(
            {xbw.ChildrenOf(LabelOfSymbol(symbol), ranks), i, symbol});
    }
  }
  for (size_t i = reaches.size(); i-- > 0;) {
    reaches[i].leads_to_match |= reaches[i].matches > 0;
    reaches[reaches[i].parent].leads_to_match |= reaches[i].leads_to_match;
  }
  return reaches;
}

// Calls visit(position, owner) for each `symbol` in a span of whole blocks of
// children. There is an owner for each block, or one for all.
template <typename Visitor>
void ForEachOwned(const Xbw& xbw, Symbol symbol, Span span,
                  const std::vector<uint32_t>& owners, Visitor visit) {
  if (xbw.RanksIn(symbol, span).size() == 0) return;
  const std::vector<uint64_t> mask = xbw.alpha().Mask(symbol, span);
  const uint32_t* owner = owners.data();
  const bool has_one_owner = owners.size() == 1;
  for (uint64_t at = 0; at < span.size(); at += 64) {
    const uint64_t last =
        has_one_owner ? 0 : xbw.last().WordAt(span.begin + at);
    const uint32_t base = span.begin + at + 1;
    for (uint64_t bits = mask[at / 64]; bits != 0; bits &= bits - 1)
      visit(base + std::countr_zero(bits),
            owner[CountOnes(last & (bits - 1) & ~bits)]);
    if (span.size() - at > 64) owner += CountOnes(last);
  }
}

// Calls visit(span, owners) for each range that has a match. `of_a` has a value
// for each inner a node, which is handed down to all that lies below it.
template <typename Visitor>
void Sweep(const Xbw& xbw, const std::vector<Reach>& reaches,
           std::vector<uint32_t> of_a, Visitor visit) {
  std::vector<std::vector<uint32_t>> owners(reaches.size());
  owners[0] = std::move(of_a);
  for (size_t i = 0, child = 1; i < reaches.size(); ++i) {
    const std::vector<uint32_t> own = std::exchange(owners[i], {});
    if (reaches[i].matches > 0) visit(reaches[i].span, own);
    for (; child < reaches.size() && reaches[child].parent == i; ++child) {
      if (!reaches[child].leads_to_match) continue;
      owners[child].resize(
          own.size() == 1
              ? 1
              : xbw.RanksIn(reaches[child].symbol, reaches[i].span).size(),
          own[0]);
      if (own.size() == 1) continue;
      uint32_t* out = owners[child].data();
      ForEachOwned(xbw, reaches[child].symbol, reaches[i].span, own,
                   [&](Position /*node*/, uint32_t owner) { *out++ = owner; });
    }
  }
}

std::vector<Position> PositionsOf(const Xbw& xbw, Symbol symbol) {
  std::vector<Position> positions(xbw.alpha().Count(symbol));
  if (positions.empty()) return positions;
  const Span span = {xbw.alpha().Select(symbol, 0),
                     xbw.alpha().Select(symbol, positions.size() - 1) + 1};
  Position* out = positions.data();
  ForEachOwned(xbw, symbol, span, {0},
               [&](Position node, uint32_t /*owner*/) { *out++ = node; });
  return positions;
}

void SetWise(const Xbw& xbw, Label a, Label b, bool any_depth, Pairs& pairs) {
  const std::vector<Reach> reaches = RangesBelow(xbw, a, b, any_depth);
  if (!pairs.keeps() || !reaches[0].leads_to_match) {
    for (const Reach& reach : reaches) pairs.AddUnlisted(reach.matches);
    return;
  }
  Sweep(xbw, reaches, PositionsOf(xbw, InnerSymbol(a)),
        [&](Span span, const std::vector<uint32_t>& owners) {
          for (const Symbol symbol : {LeafSymbol(b), InnerSymbol(b)}) {
            Pairs::Appender out =
                pairs.Append(xbw.RanksIn(symbol, span).size());
            ForEachOwned(
                xbw, symbol, span, owners,
                [&](Position node, uint32_t owner) { out.Add(owner, node); });
          }
        });
}

// For each inner node with the label of the edge's parent, by rank: the ways to
// match the edge and all below it. `below` is the same for the edge's own inner
// nodes; it is null at a leaf of the twig.
std::vector<uint64_t> WaysAlong(const Xbw& xbw, Label parent,
                                const TwigNode& edge,
                                const std::vector<uint64_t>* below) {
  std::vector<uint64_t> ways(xbw.alpha().Count(InnerSymbol(parent)));
  std::vector<uint32_t> ranks(ways.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  Sweep(xbw, RangesBelow(xbw, parent, edge.label, edge.any_depth),
        std::move(ranks), [&](Span span, const std::vector<uint32_t>& owners) {
          if (below == nullptr)
            ForEachOwned(
                xbw, LeafSymbol(edge.label), span, owners,
                [&](Position /*node*/, uint32_t owner) { ++ways[owner]; });
          uint64_t rank = xbw.alpha().Rank(InnerSymbol(edge.label), span.begin);
          ForEachOwned(xbw, InnerSymbol(edge.label), span, owners,
                       [&](Position /*node*/, uint32_t owner) {
                         ways[owner] += below == nullptr ? 1 : (*below)[rank++];
                       });
        });
  return ways;
}

}  // namespace

void SetWiseChildren(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  SetWise(xbw, a, b, false, pairs);
}

void SetWiseDescendants(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  SetWise(xbw, a, b, true, pairs);
}

uint64_t CountPath(const Xbw& xbw, std::span<const Label> path) {
  if (path.empty()) return 0;
  const PositionRange range = xbw.SubPathSearch(path.first(path.size() - 1));
  return xbw.CountIn(path.back(), {range.first - 1, range.last});
}

std::vector<TwigMatch> SetWiseTwig(const Xbw& xbw, const Twig& twig) {
  std::vector<std::optional<std::vector<uint64_t>>> ways(twig.size());
  for (size_t node = twig.size(); node-- > 1;) {
    const TwigNode& edge = twig[node];
    std::vector<uint64_t> along =
        WaysAlong(xbw, twig[edge.parent].label, edge,
                  ways[node].has_value() ? &*ways[node] : nullptr);
    if (ways[edge.parent].has_value())
      std::ranges::transform(along, *ways[edge.parent], along.begin(),
                             std::multiplies());
    ways[edge.parent] = std::move(along);
  }

  std::vector<TwigMatch> matches;
  for (size_t rank = 0;
       const Position node : PositionsOf(xbw, InnerSymbol(twig[0].label))) {
    const uint64_t count = ways[0].has_value() ? (*ways[0])[rank++] : 1;
    if (count > 0) matches.push_back({node, count});
  }
  if (twig.size() > 1) return matches;
  for (const Position node : PositionsOf(xbw, LeafSymbol(twig[0].label)))
    matches.push_back({node, 1});
  return matches;
}

}  // namespace xylem::xbw
