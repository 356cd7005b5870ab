// Set operations on sorted node identifiers.

#ifndef XYLEM_XMLCORE_TREE_NODE_SET_H_
#define XYLEM_XMLCORE_TREE_NODE_SET_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "xmlcore/tree/node.h"

namespace xylem {

bool IsNodeSet(NodeSpan nodes);

// Turns nodes in any order into a set.
void SortUnique(NodeSet& nodes);

NodeSet Union(NodeSpan a, NodeSpan b);
NodeSet Intersection(NodeSpan a, NodeSpan b);
NodeSet Difference(NodeSpan a, NodeSpan b);

// The nodes for whose index `keep` is true.
template <typename Predicate>
NodeSet KeepIf(NodeSpan nodes, Predicate keep) {
  NodeSet kept(nodes.size());
  size_t size = 0;
  for (size_t i = 0; i < nodes.size(); ++i) {
    kept[size] = nodes[i];
    size += keep(i) ? 1 : 0;
  }
  kept.resize(size);
  return kept;
}

// `function` of each node.
template <typename Function>
auto MapNodes(NodeSpan nodes, Function function) {
  std::vector<decltype(function(kRootNode))> results(nodes.size());
  std::ranges::transform(nodes, results.begin(), function);
  return results;
}

// One bit for each identifier from `first` to `last`.
class NodeBitmap {
 public:
  NodeBitmap(NodeId first, NodeId last)
      : first_(first), size_(last - first + 1), words_(size_ / 64 + 1) {}

  // Whether a bitmap is cheaper than sorting or searching `count` nodes.
  static bool Pays(NodeId first, NodeId last, size_t count) {
    return (last - first) / 1024 < count;
  }

  void Insert(NodeId node) {
    words_[(node - first_) / 64] |= uint64_t{1} << (node - first_) % 64;
  }

  bool Contains(NodeId node) const {
    const uint64_t bit = std::min(node - first_, size_);
    return (words_[bit / 64] >> bit % 64 & 1) != 0;
  }

  void AppendTo(NodeSet& nodes) const;

 private:
  NodeId first_;
  uint64_t size_;
  std::vector<uint64_t> words_;
};

// Lower bounds in a sorted array, each searched outwards from the one before.
// A pass over keys that are nearly in order costs as little as a merge, and
// far less when the keys are few.
template <typename T>
class Galloper {
 public:
  explicit Galloper(std::span<const T> sorted) : sorted_(sorted) {}

  size_t LowerBound(NodeId key) {
    size_t low = at_;
    size_t high = at_;
    for (size_t stride = 1; low > 0 && sorted_[low - 1] >= key; stride *= 2) {
      high = low - 1;
      low -= std::min(stride, low);
    }
    for (size_t stride = 1; high < sorted_.size() && sorted_[high] < key;
         stride *= 2) {
      low = high + 1;
      high = std::min(high + stride, sorted_.size());
    }
    const T* const data = sorted_.data();
    at_ = std::lower_bound(data + low, data + high, key) - data;
    return at_;
  }

  bool Contains(NodeId key) {
    return LowerBound(key) < sorted_.size() && sorted_[at_] == key;
  }

 private:
  std::span<const T> sorted_;
  size_t at_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_NODE_SET_H_
