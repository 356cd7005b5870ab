#include "binview/edit/edited_tree.h"

#include <algorithm>
#include <tuple>

#include "binview/layout/layout.h"

namespace xylem::binview {

EditedTree::EditedTree(const Edits& edits) : edits_(edits) {
  // Each stretch of inserted siblings: its anchor, its parent and its first
  // node. At one anchor, those of the innermost parent come first.
  std::vector<std::tuple<NodeId, NodeId, NodeId>> stretches;
  for (NodeId node = kMaxNodes; node < kMaxNodes + edits.inserted_count();
       ++node) {
    const NodeId parent = edits.Parent(node);
    const NodeId before = edits.Before(node);
    if (Edits::IsInserted(parent) ||
        (before != kNoNode && Edits::IsInserted(before)) || !edits.IsLive(node))
      continue;
    stretches.emplace_back(
        before == kNoNode ? parent + 1 : edits.At(before).end(), ~parent, node);
  }
  std::ranges::sort(stretches);

  for (const auto& [anchor, parent, first] : stretches) {
    NodeId last = first;
    while (edits.After(last) != kNoNode && Edits::IsInserted(edits.After(last)))
      last = edits.After(last);
    for (NodeId node = first, end = AfterSubtree(last); node != end;
         node = Successor(node)) {
      numbers_[node] = anchor + insertions_.size();
      insertions_.push_back({node, anchor, numbers_[node]});
    }
  }
}

NodeId EditedTree::Handle(NodeId node) const {
  const auto found =
      std::ranges::lower_bound(insertions_, node, {}, &Insertion::number);
  return found != insertions_.end() && found->number == node
             ? found->handle
             : node - (found - insertions_.begin());
}

NodeId EditedTree::Number(NodeId handle) const {
  if (handle == kNoNode) return edits_.base().root().end() + insertions_.size();
  if (Edits::IsInserted(handle)) return numbers_.at(handle);
  return handle + (std::ranges::upper_bound(insertions_, handle, {},
                                            &Insertion::anchor) -
                   insertions_.begin());
}

NodeId EditedTree::AfterSubtree(NodeId handle) const {
  for (; handle != kNoNode; handle = edits_.Parent(handle)) {
    const NodeId next = edits_.After(handle);
    if (next != kNoNode && !edits_.IsEmptyText(next)) return next;
  }
  return kNoNode;
}

NodeId EditedTree::Successor(NodeId handle) const {
  const NodeId first = edits_.First(handle);
  return first != kNoNode && !edits_.IsEmptyText(first) ? first
                                                        : AfterSubtree(handle);
}

std::string_view EditedTree::Value(NodeId node, std::string& scratch) const {
  scratch.clear();
  edits_.AppendValue(Handle(node), scratch);
  return scratch;
}

std::span<const NamespaceBinding> EditedTree::Declarations(
    NodeId element) const {
  const NodeId handle = Handle(element);
  return Edits::IsInserted(handle) ? std::span<const NamespaceBinding>()
                                   : edits_.base().Declarations(handle);
}

}  // namespace xylem::binview
