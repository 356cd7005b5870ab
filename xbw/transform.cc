// Higashihara and Tajima, section 2-1, steps 1 to 4.
//
// The paper spells out each node's path and sorts the nodes by those, which is
// quadratic on a deep tree. Nodes with the same path already arrive in order,
// so here only the distinct paths are sorted, by RankUpwardPaths.

#include "xbw/transform.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "xbw/bit_vector.h"
#include "xbw/wavelet_tree.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::xbw {
namespace {

constexpr uint32_t kIsLast = 1;
constexpr uint32_t kIsInner = 2;

// Takes a tree node by node, in four bytes for each.
class Transformer {
 public:
  // Labels are below 2^30.
  void Open(Label label);
  void Close();

  Xbw Finish(Label greatest, Xbw::Variant variant) &&;

 private:
  // The nodes whose paths upwards are the same: each as a symbol, and below
  // that its bit of S_last.
  struct Family {
    uint32_t parent = 0;
    Label label = 0;
    std::vector<uint32_t> nodes = {};
  };

  struct OpenNode {
    uint32_t family;
    uint32_t children = 0;  // Their family, once there is one.
  };

  std::vector<Family> families_ = {Family()};  // The first is the root's.
  absl::flat_hash_map<std::pair<uint32_t, Label>, uint32_t> family_numbers_;
  std::vector<OpenNode> open_;
};

}  // namespace

void Transformer::Open(Label label) {
  if (!open_.empty() && open_.back().children == 0) {
    OpenNode& parent = open_.back();
    uint32_t& entry = families_[parent.family].nodes.back();
    entry |= kIsInner;
    const auto [found, is_new] = family_numbers_.try_emplace(
        {parent.family, LabelOfSymbol(entry >> 1)}, families_.size());
    if (is_new) families_.push_back({parent.family, found->first.second});
    parent.children = found->second;
  }
  const uint32_t family = open_.empty() ? 0 : open_.back().children;
  families_[family].nodes.push_back(LeafSymbol(label) << 1);
  open_.push_back({family});
}

void Transformer::Close() {
  if (open_.back().children != 0)
    families_[open_.back().children].nodes.back() |= kIsLast;
  open_.pop_back();
}

Xbw Transformer::Finish(Label greatest, Xbw::Variant variant) && {
  std::vector<uint32_t> parents;
  std::vector<uint32_t> labels;
  size_t size = 0;
  for (const Family& family : families_) {
    parents.push_back(family.parent);
    labels.push_back(labels.empty() ? 0 : family.label + 1);
    size += family.nodes.size();
  }
  std::vector<uint32_t> order(families_.size());
  for (uint32_t family = 0;
       const uint32_t rank : RankUpwardPaths(std::move(parents), labels))
    order[rank] = family++;

  std::vector<Symbol> alpha;
  alpha.reserve(size);
  std::vector<uint64_t> last(BitVector::WordsFor(size));
  for (const uint32_t family : order) {
    for (const uint32_t entry : std::exchange(families_[family].nodes, {})) {
      SetBit(last, alpha.size(), (entry & kIsLast) != 0);
      const Label label = LabelOfSymbol(entry >> 1);
      alpha.push_back((entry & kIsInner) != 0 ? InnerSymbol(label)
                                              : LeafSymbol(label));
    }
  }
  return *Xbw::From(WaveletTree(alpha, InnerSymbol(greatest) + 1),
                    BitVector(std::move(last), size), variant);
}

Xbw Transform(const LabelledTree& tree, Xbw::Variant variant) {
  Transformer transformer;
  std::vector<uint32_t> open;
  for (uint32_t node = 0; node < tree.labels.size(); ++node) {
    for (; !open.empty() && open.back() != tree.parents[node]; open.pop_back())
      transformer.Close();
    transformer.Open(tree.labels[node]);
    open.push_back(node);
  }
  for (; !open.empty(); open.pop_back()) transformer.Close();

  return std::move(transformer).Finish(std::ranges::max(tree.labels), variant);
}

LabelledTree Invert(const Xbw& xbw, std::vector<uint32_t>* preorder) {
  LabelledTree tree;
  if (preorder != nullptr) preorder->assign(xbw.size() + 1, 0);
  std::vector<std::pair<PositionRange, uint32_t>> pending = {
      {{1, 1}, 0}};  // Siblings, and their parent.
  while (!pending.empty()) {
    const Position node = pending.back().first.first++;
    const uint32_t number = tree.labels.size();
    tree.labels.push_back(xbw.LabelAt(node));
    tree.parents.push_back(pending.back().second);
    if (preorder != nullptr) (*preorder)[node] = number;
    if (pending.back().first.empty()) pending.pop_back();
    if (const PositionRange children = xbw.GetChildren(node); !children.empty())
      pending.emplace_back(children, number);
  }
  return tree;
}

}  // namespace xylem::xbw
