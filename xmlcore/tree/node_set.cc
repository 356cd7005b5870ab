#include "xmlcore/tree/node_set.h"

#include <bit>
#include <functional>

namespace xylem {
namespace {

// The nodes of `a` that are, or are not, in `b`.
NodeSet KeepByMembership(NodeSpan a, NodeSpan b, bool member) {
  if (!b.empty() && NodeBitmap::Pays(b.front(), b.back(), a.size()) &&
      b.size() / 8 < a.size()) {
    NodeBitmap members(b.front(), b.back());
    for (const NodeId node : b) members.Insert(node);
    return KeepIf(a,
                  [&](size_t i) { return members.Contains(a[i]) == member; });
  }
  Galloper members(b);
  return KeepIf(a, [&](size_t i) { return members.Contains(a[i]) == member; });
}

}  // namespace

bool IsNodeSet(NodeSpan nodes) {
  return std::ranges::adjacent_find(nodes, std::greater_equal()) == nodes.end();
}

void SortUnique(NodeSet& nodes) {
  if (!std::ranges::is_sorted(nodes)) {
    const auto [first, last] = std::ranges::minmax(nodes);
    if (NodeBitmap::Pays(first, last, nodes.size())) {
      NodeBitmap members(first, last);
      for (const NodeId node : nodes) members.Insert(node);
      nodes.clear();
      members.AppendTo(nodes);
      return;
    }
    std::ranges::sort(nodes);
  }
  if (nodes.empty()) return;

  // std::unique, without its unpredictable branch.
  size_t size = 1;
  NodeId previous = nodes[0];
  for (size_t i = 1; i < nodes.size(); ++i) {
    const NodeId node = nodes[i];
    nodes[size] = node;
    size += node != previous ? 1 : 0;
    previous = node;
  }
  nodes.resize(size);
}

NodeSet Union(NodeSpan a, NodeSpan b) {
  NodeSet both(a.size() + b.size());
  both.erase(std::ranges::set_union(a, b, both.begin()).out, both.end());
  return both;
}

NodeSet Intersection(NodeSpan a, NodeSpan b) {
  return KeepByMembership(a, b, true);
}

NodeSet Difference(NodeSpan a, NodeSpan b) {
  return KeepByMembership(a, b, false);
}

void NodeBitmap::AppendTo(NodeSet& nodes) const {
  for (size_t i = 0; i < words_.size(); ++i) {
    for (uint64_t word = words_[i]; word != 0; word &= word - 1) {
      nodes.push_back(first_ + i * 64 + std::countr_zero(word));
    }
  }
}

}  // namespace xylem
