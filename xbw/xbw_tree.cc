// Ours: unfolding some paths of the transform.
//
// The children of all nodes of one path are one range of the transform, in
// document order. So for each path that is wanted, the masks of its wanted
// labels give a list of children, with a mark at each parent's end. A walk from
// the root then takes from each list in turn, and needs neither rank nor
// select.

#include "xbw/xbw_tree.h"

#include <bit>
#include <span>
#include <utility>

#include "xbw/bit_operations.h"
#include "xbw/bit_vector.h"
#include "xbw/wavelet_tree.h"
#include "xbw/xbw.h"
#include "xmlcore/base/status.h"
#include "xmlcore/tree/axis_walker.h"

namespace xylem::xbw {
namespace {

// An entry of a list is a path, shifted, and these. The root's path is no
// child.
constexpr uint32_t kIsLast = 1;
constexpr uint32_t kHasChildren = 2;
constexpr int kPathShift = 2;

constexpr uint32_t kNodesForEachPreparing = 1 << 14;

class Lister {
 public:
  explicit Lister(const OpenStore::Structure& structure)
      : xbw_(structure.xbw), labels_(structure.labels) {}

  std::vector<uint32_t> List(Span span, std::span<const PathId> children) {
    std::vector<uint64_t> wanted(BitVector::WordsFor(span.size()));
    uint32_t* const entries = entries_.Reserve(span.size());
    for (const PathId path : children) {
      for (const Symbol symbol :
           {LeafSymbol(labels_[path]), InnerSymbol(labels_[path])}) {
        const Span ranks = xbw_.RanksIn(symbol, span);
        const uint32_t entry =
            path << kPathShift | (IsInner(symbol) ? kHasChildren : 0);
        ForEachOccurrence(symbol, span, ranks, [&](uint64_t at) {
          entries[at] = entry;
          SetBit(wanted, at);
        });
      }
    }

    size_t count = 0;
    for (uint64_t at = 0; at < span.size(); at += 64)
      count += CountOnes(wanted[at / 64] | xbw_.last().WordAt(span.begin + at));
    std::vector<uint32_t> list;
    list.reserve(count);
    for (uint64_t at = 0; at < span.size(); at += 64) {
      const uint64_t last =
          xbw_.last().WordAt(span.begin + at) & LowBits(span.size() - at);
      for (uint64_t bits = wanted[at / 64] | last; bits != 0;
           bits &= bits - 1) {
        const int bit = std::countr_zero(bits);
        list.push_back(
            ((wanted[at / 64] >> bit & 1) != 0 ? entries[at + bit] : 0) |
            (last >> bit & kIsLast));
      }
    }
    return list;
  }

 private:
  // A mask for each of very many rare labels would take quadratic time.
  template <typename Visitor>
  void ForEachOccurrence(Symbol symbol, Span span, Span ranks,
                         Visitor visit) const {
    constexpr uint64_t kPositionsForEachSelect = 4096;
    if (ranks.size() * kPositionsForEachSelect < span.size()) {
      for (uint64_t rank = ranks.begin; rank < ranks.end; ++rank)
        visit(xbw_.alpha().Select(symbol, rank) - span.begin);
      return;
    }
    for (uint64_t at = 0;
         const uint64_t word : xbw_.alpha().Mask(symbol, span)) {
      for (uint64_t bits = word; bits != 0; bits &= bits - 1)
        visit(at + std::countr_zero(bits));
      at += 64;
    }
  }

  const Xbw& xbw_;
  const std::vector<Label>& labels_;
  LargeArray<uint32_t> entries_;
};

// By the parent's path.
std::vector<std::vector<uint32_t>> ListChildren(
    const OpenStore::Structure& structure, const PathSummary& summary,
    const std::vector<uint8_t>& paths) {
  std::vector<std::vector<PathId>> children(summary.size());
  for (PathId path = 1; path < summary.size(); ++path) {
    if (paths[path] != 0) children[summary[path].parent].push_back(path);
  }

  Lister lister(structure);
  std::vector<std::vector<uint32_t>> lists(summary.size());
  std::vector<Span> spans(summary.size());
  for (PathId path = 0; path < summary.size(); ++path) {
    if (children[path].empty()) continue;
    const Label label = structure.labels[path];
    spans[path] = structure.xbw.ChildrenOf(
        label,
        structure.xbw.RanksIn(
            InnerSymbol(label),
            path == kRootPath ? Span{0, 1} : spans[summary[path].parent]));
    lists[path] = lister.List(spans[path], children[path]);
  }
  return lists;
}

}  // namespace

absl::StatusOr<std::unique_ptr<XbwTree>> XbwTree::Unfold(
    const OpenStore& store, const std::vector<uint8_t>& paths) {
  XYLEM_ASSIGN_OR_RETURN(const OpenStore::Structure* const structure,
                         store.structure());
  const PathSummary& summary = store.guide().summary;
  const std::vector<std::vector<uint32_t>> lists =
      ListChildren(*structure, summary, paths);
  uint64_t entries = 1;
  for (const std::vector<uint32_t>& list : lists) entries += list.size();
  if (entries > structure->xbw.size())
    return store.blocks().Damaged("its structure");

  std::unique_ptr<XbwTree> tree(new XbwTree(store));
  Node* nodes = tree->nodes_.Reserve(entries);
  nodes[0] = {kRootPath, 0, 1};
  std::vector<uint32_t> taken(summary.size());  // From the list of each path.
  std::vector<uint32_t> values(summary.size());
  uint32_t size = 1;

  // While a node is open, its link says whether it is its parent's last child.
  for (uint32_t parent = 0; !lists[kRootPath].empty();) {
    const PathId above = nodes[parent].path;
    if (taken[above] == lists[above].size())
      return store.blocks().Damaged("its structure");
    const uint32_t entry = lists[above][taken[above]++];
    const PathId path = entry >> kPathShift;
    if (path != kRootPath) {
      if (size % kNodesForEachPreparing == 0) {
        tree->nodes_.PrepareAhead(size, store.threads() > 1);
        nodes = tree->nodes_.data();
      }
      const bool opens = (entry & kHasChildren) != 0 && !lists[path].empty();
      nodes[size] = {
          path, parent,
          summary[path].kind == NodeKind::kElement ? size + 1 : values[path]++};
      if (opens) nodes[parent = size].link = entry & kIsLast;
      ++size;
      if (opens) continue;
    }
    for (bool ends = (entry & kIsLast) != 0; ends;
         parent = nodes[parent].parent) {
      ends = std::exchange(nodes[parent].link, size) != 0;
      if (parent == 0) return tree;
    }
  }
  return tree;
}

NodeSet XbwTree::BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                           size_t limit) const {
  return AxisWalker<XbwTree>(*this, test, limit).Walk(contexts, axis);
}

}  // namespace xylem::xbw
