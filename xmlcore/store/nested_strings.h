// String-values for a store that does not keep its text in one piece. That of a
// node is a part of its ancestor's, so nested nodes share one copy, and their
// depth costs no time.

#ifndef XYLEM_XMLCORE_STORE_NESTED_STRINGS_H_
#define XYLEM_XMLCORE_STORE_NESTED_STRINGS_H_

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "xmlcore/tree/node.h"
#include "xmlcore/tree/node_set.h"

namespace xylem {

// `values_of` a set, spread out to `nodes`, which are in any order.
template <typename ValuesOf>
std::vector<std::string_view> InAnyOrder(NodeSpan nodes, ValuesOf values_of) {
  if (IsNodeSet(nodes)) return values_of(nodes);
  NodeSet set(nodes.begin(), nodes.end());
  SortUnique(set);
  const std::vector<std::string_view> values = values_of(NodeSpan(set));
  Galloper<NodeId> search(set);
  return MapNodes(nodes,
                  [&](NodeId node) { return values[search.LowerBound(node)]; });
}

// Whether the string-value of such a node is a part of its ancestors'.
inline bool IsInText(NodeKind kind) {
  return kind == NodeKind::kText || Has(kParentKinds, kind);
}

// The first of `nodes`, and those after it that come before its `end`.
inline NodeSpan NestIn(NodeSpan nodes, NodeId end) {
  size_t size = 1;
  while (size < nodes.size() && nodes[size] < end) ++size;
  return nodes.first(size);
}

// Where the string-values of `nest`, whose nodes have these `ends`, lie in that
// of the first: each offset and size. append(from, to) adds the text nodes of a
// stretch to that string, and returns its size so far.
template <typename Append>
std::vector<std::pair<size_t, size_t>> PlacesInNest(NodeSpan nest,
                                                    NodeSpan ends,
                                                    Append append) {
  std::vector<std::pair<size_t, size_t>> places(nest.size());
  std::vector<size_t> open;
  NodeId done = nest[0];
  const auto size_at = [&](NodeId node) {
    const NodeId from = std::exchange(done, std::max(done, node));
    return append(from, done);
  };
  const auto close_before = [&](NodeId node) {
    for (; !open.empty() && ends[open.back()] <= node; open.pop_back()) {
      auto& [offset, size] = places[open.back()];
      size = size_at(ends[open.back()]) - offset;
    }
  };
  for (size_t i = 0; i < nest.size(); ++i) {
    close_before(nest[i]);
    places[i].first = size_at(nest[i]);
    open.push_back(i);
  }
  close_before(kNoNode);
  return places;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_NESTED_STRINGS_H_
