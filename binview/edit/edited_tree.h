// Section 3.6: queries see the edits that have not been committed.

#ifndef XYLEM_BINVIEW_EDIT_EDITED_TREE_H_
#define XYLEM_BINVIEW_EDIT_EDITED_TREE_H_

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "binview/edit/edits.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"

namespace xylem::binview {

// A view with its uncommitted edits, as a Tree for one thread. It is valid
// until the next edit.
//
// A node of the file is numbered as it was, plus the inserted nodes before it.
// Removed nodes leave gaps.
class EditedTree final : public Tree {
 public:
  explicit EditedTree(const Edits& edits);

  // What Edits calls this node.
  NodeId Handle(NodeId node) const;

  const NameTable& names() const override { return edits_.base().names(); }
  NodeKind Kind(NodeId node) const override {
    return edits_.Kind(Handle(node));
  }
  NameId NameOf(NodeId node) const override {
    return edits_.NameOf(Handle(node));
  }
  NodeId Parent(NodeId node) const override {
    return node == kRootNode ? kNoNode : Number(edits_.Parent(Handle(node)));
  }
  NodeId End(NodeId node) const override {
    return Number(AfterSubtree(Handle(node)));
  }
  NodeId Next(NodeId node) const override {
    return Number(Successor(Handle(node)));
  }
  std::string_view Value(NodeId node, std::string& scratch) const override;
  std::span<const NamespaceBinding> Declarations(NodeId element) const override;
  bool HasDeclarations() const override {
    return edits_.base().HasDeclarations();
  }
  NodeId ElementWithId(std::string_view /*id*/) const override {
    return kNoNode;
  }
  absl::Status status() const override { return edits_.base().status(); }

 private:
  struct Insertion {
    NodeId handle;
    NodeId anchor;  // The place in the file's numbers that it comes before.
    NodeId number;
  };

  NodeId Number(NodeId handle) const;
  NodeId AfterSubtree(NodeId handle) const;
  NodeId Successor(NodeId handle) const;

  const Edits& edits_;
  std::vector<Insertion> insertions_;  // In document order.
  absl::flat_hash_map<NodeId, NodeId> numbers_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_EDITED_TREE_H_
