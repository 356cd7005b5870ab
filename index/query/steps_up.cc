// Steps up and to the nodes themselves. A few nodes of a page are each searched
// from; for many, the page is marked once.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <optional>

#include "index/query/steps.h"
#include "index/volume/node_page.h"

namespace xylem::index {
namespace {

// The nodes at the start of `nodes` that are in one page.
NodeSpan InFirstPage(NodeSpan nodes) {
  size_t size = 1;
  while (size < nodes.size() && PageOf(nodes[size]) == PageOf(nodes[0])) ++size;
  return nodes.first(size);
}

// For many offsets of a page, the last node before each with a code below a
// bound. It pays from about kLeastNodes on.
class LastBelow {
 public:
  static constexpr size_t kLeastNodes = 24;
  static constexpr uint32_t kNone = kMostNodesOfPage;

  LastBelow(const Volume& volume, const NodePage& page, uint8_t bound) {
    const size_t blocks = BlocksOf(page.size());
    volume.kernels().mark_below(page.nodes(), blocks, bound, marks_.data());
    uint32_t last = kNone;
    for (size_t i = 0; i < blocks; ++i) {
      before_[i] = last;
      last = Pick(i, marks_[i], last);
    }
  }

  uint32_t operator()(size_t offset) const {
    const size_t block = offset / kBlockSize;
    return Pick(block, marks_[block] & ~(~uint64_t{0} << offset % kBlockSize),
                before_[block]);
  }

 private:
  // Without a branch, which would be mispredicted.
  static uint32_t Pick(size_t block, uint64_t marks, uint32_t otherwise) {
    const uint32_t last = block * kBlockSize + std::bit_width(marks | 1) - 1;
    return otherwise ^
           ((otherwise ^ last) & -static_cast<uint32_t>(marks != 0));
  }

  Marks marks_;
  std::array<uint32_t, kMostBlocksOfPage> before_;
};

// Whether each code of a page passes.
std::array<bool, kMostCodes + 1> CodesPassing(const NodePage& page,
                                              PathTest test) {
  std::array<bool, kMostCodes + 1> passes = {};
  for (size_t code = 0; code < page.code_count(); ++code)
    passes[code] = test(page.path(code));
  return passes;
}

// Those in the page of `contexts`, from `floor` on.
void AddAncestorsInPage(const Volume& volume, NodeSpan contexts, NodeId floor,
                        PathTest test, NodeSet& found) {
  const NodePage page = volume.Page(PageOf(floor));
  const auto passes = CodesPassing(page, test);
  std::array<uint64_t, kMostBlocksOfPage + 1> marks =
      {};  // The last is for none.
  for (size_t code = 0; code < page.code_count(); code = page.level_end(code)) {
    const uint8_t deeper = page.level_end(code);
    if (std::none_of(&passes[code], &passes[deeper], std::identity())) continue;
    const LastBelow last(volume, page, deeper);
    for (const NodeId context : contexts) {
      const uint32_t at = last(OffsetOf(context));
      const bool is_ancestor = page[OffsetOf(context)] >= deeper;
      marks[at / kBlockSize] |= uint64_t{is_ancestor} << at % kBlockSize;
    }
  }
  for (size_t block = 0; block < kMostBlocksOfPage; ++block) {
    for (uint64_t bits = marks[block]; bits != 0; bits &= bits - 1) {
      const size_t at = block * kBlockSize + std::countr_zero(bits);
      if (at >= OffsetOf(floor) && passes[page[at]])
        found.push_back(NodeAt(PageOf(floor), at));
    }
  }
}

// A parent may be far away. The search for it ends at an earlier node of the
// same depth, as that has the same one.
class ParentFinder {
 public:
  explicit ParentFinder(const Volume& volume) : volume_(volume) {}

  NodeId Of(NodeId node) {
    const uint32_t depth = volume_.summary()[volume_.PathOf(node)].depth;
    Known& known = by_depth_[depth % by_depth_.size()];
    if (known.depth != depth || known.node > node)
      known = {depth, kRootNode, kNoNode};
    const NodeId parent = volume_.Parent(node, known.node);
    known = {depth, node, parent == kNoNode ? known.parent : parent};
    return known.parent;
  }

  // They are in one page.
  void OfEach(NodeSpan nodes, NodeId* parents) {
    const NodePage page = volume_.Page(PageOf(nodes[0]));
    const auto level_of = [&](NodeId node) {
      return page.level_begin(page[OffsetOf(node)]);
    };
    const uint8_t level = level_of(nodes[0]);
    if (nodes.size() < LastBelow::kLeastNodes) {
      std::ranges::transform(nodes, parents,
                             [&](NodeId node) { return Of(node); });
      return;
    }

    const LastBelow last(volume_, page, level);
    const NodeId start = NodeAt(PageOf(nodes[0]));
    std::optional<NodeId> far;
    for (size_t i = 0; i < nodes.size(); ++i) {
      const uint32_t near = last(OffsetOf(nodes[i]));
      if (level_of(nodes[i]) != level) {
        parents[i] = Of(nodes[i]);
      } else if (near != LastBelow::kNone) {
        parents[i] = start + near;
      } else {
        if (!far.has_value()) far = Of(nodes[i]);
        parents[i] = *far;
      }
    }
  }

 private:
  struct Known {
    uint32_t depth = 0;
    NodeId node = kNoNode;
    NodeId parent = kNoNode;
  };

  const Volume& volume_;
  std::array<Known, 8> by_depth_;
};

}  // namespace

// An ancestor that precedes the previous context is its ancestor too, and has
// been found.
NodeSet AncestorsOf(const Volume& volume, NodeSpan contexts, PathTest test) {
  NodeSet found;
  NodeId previous = kRootNode;
  const auto climb_from = [&](NodeId context) {
    const size_t before = found.size();
    for (NodeId node = volume.Parent(context, previous); node != kNoNode;
         node = volume.Parent(node, previous)) {
      if (test(volume.PathOf(node))) found.push_back(node);
    }
    std::reverse(found.data() + before, found.data() + found.size());
    previous = context;
  };
  while (!contexts.empty()) {
    const NodeSpan here = InFirstPage(contexts);
    contexts = contexts.subspan(here.size());
    if (here.size() < LastBelow::kLeastNodes) {
      std::ranges::for_each(here, climb_from);
    } else {
      climb_from(here[0]);
      AddAncestorsInPage(volume, here.subspan(1), here[0], test, found);
      previous = here.back();
    }
  }
  return found;
}

NodeSet NodesPassing(const Volume& volume, NodeSpan nodes, PathTest test) {
  NodeSet kept(nodes.size());
  size_t size = 0;
  while (!nodes.empty()) {
    const NodeSpan here = InFirstPage(nodes);
    nodes = nodes.subspan(here.size());
    const NodePage page = volume.Page(PageOf(here[0]));
    const auto keep = [&](auto passes) {
      for (const NodeId node : here) {
        kept[size] = node;
        size += passes(page[OffsetOf(node)]) ? 1 : 0;
      }
    };
    if (here.size() < page.code_count()) {
      keep([&](uint8_t code) { return test(page.path(code)); });
    } else {
      keep([passes = CodesPassing(page, test)](uint8_t code) {
        return passes[code];
      });
    }
  }
  kept.resize(size);
  return kept;
}

std::vector<NodeId> ParentsOf(const Volume& volume, NodeSpan nodes) {
  std::vector<NodeId> parents(nodes.size());
  ParentFinder finder(volume);
  for (size_t done = 0; done < nodes.size();) {
    const NodeSpan here = InFirstPage(nodes.subspan(done));
    finder.OfEach(here, &parents[done]);
    done += here.size();
  }
  return parents;
}

}  // namespace xylem::index
