// Ours: TwigStack, counting.
//
// TwigStack pushes only nodes that have a match for all descendant edges below
// them. Each entry here has a sum for each child edge; when it is popped, the
// product of its sums goes to the entry of its parent. The recursion is as deep
// as the twig.

#include "xbw/twig_stack.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace xylem::xbw {
namespace {

constexpr uint32_t kEnd = std::numeric_limits<uint32_t>::max();

class TwigJoin {
 public:
  TwigJoin(const RegionIndex& index, const Twig& twig)
      : twig_(twig), nodes_(twig.size()) {
    for (size_t q = 0; q < twig.size(); ++q) {
      nodes_[q].stream = index[twig[q].label];
      if (q == 0) continue;
      nodes_[q].slot = nodes_[twig[q].parent].children.size();
      nodes_[twig[q].parent].children.push_back(q);
    }
  }

  std::vector<TwigMatch> Run() && {
    for (size_t q = GetNext(0); !nodes_[q].stream.empty(); q = GetNext(0)) {
      Node& node = nodes_[q];
      const Region head = node.stream.front();
      node.stream = node.stream.subspan(1);
      const std::vector<Entry>& above = nodes_[twig_[q].parent].stack;
      if (q != 0) Clean(twig_[q].parent, head.start);
      if (q != 0 && above.empty()) continue;

      Clean(q, head.start);
      node.stack.push_back({head, q == 0 ? 0 : above.size() - 1});
      node.sums.resize(node.stack.size() * node.children.size());
      if (node.children.empty()) Pop(q);
    }
    Clean(0, kEnd);
    return std::move(matches_);
  }

 private:
  struct Entry {
    Region region;
    size_t above;  // In the stack of the parent.
  };

  struct Node {
    Regions stream;
    std::vector<size_t> children;
    size_t slot = 0;  // Among the parent's children.
    std::vector<Entry> stack;
    std::vector<uint64_t> sums;  // By entry and child.
  };

  uint32_t Start(size_t q) const {
    return nodes_[q].stream.empty() ? kEnd : nodes_[q].stream.front().start;
  }

  // Its stream is empty only if all below `q` are at their ends.
  size_t GetNext(size_t q) {
    Node& node = nodes_[q];
    if (node.children.empty()) return q;
    size_t earliest = node.children[0];
    uint32_t latest = 0;
    for (const size_t child : node.children) {
      const size_t next = GetNext(child);
      if (next != child && Start(next) != kEnd) return next;
      if (Start(child) < Start(earliest)) earliest = child;
      latest = std::max(latest, Start(child));
    }
    while (!node.stream.empty() && node.stream.front().end < latest)
      node.stream = node.stream.subspan(1);
    return Start(q) < Start(earliest) ? q : earliest;
  }

  void Clean(size_t q, uint32_t start) {
    while (!nodes_[q].stack.empty() &&
           nodes_[q].stack.back().region.end < start)
      Pop(q);
  }

  void Pop(size_t q) {
    Node& node = nodes_[q];
    const size_t top = node.stack.size() - 1;
    const size_t width = node.children.size();
    uint64_t ways = 1;
    for (size_t slot = 0; slot < width; ++slot) {
      const size_t child = node.children[slot];
      while (!nodes_[child].stack.empty() &&
             nodes_[child].stack.back().above == top)
        Pop(child);
      ways *= node.sums[top * width + slot];
      if (top > 0 && twig_[child].any_depth)
        node.sums[(top - 1) * width + slot] += node.sums[top * width + slot];
    }
    const Entry entry = node.stack.back();
    node.stack.pop_back();
    node.sums.resize(top * width);

    Node& parent = nodes_[twig_[q].parent];
    if (q == 0) {
      if (ways > 0) matches_.push_back({entry.region.start, ways});
    } else if (twig_[q].any_depth ||
               parent.stack[entry.above].region.level + 1 ==
                   entry.region.level) {
      parent.sums[entry.above * parent.children.size() + node.slot] += ways;
    }
  }

  const Twig& twig_;
  std::vector<Node> nodes_;
  std::vector<TwigMatch> matches_;
};

}  // namespace

std::vector<TwigMatch> TwigStack(const RegionIndex& index, const Twig& twig) {
  return TwigJoin(index, twig).Run();
}

}  // namespace xylem::xbw
