#ifndef XYLEM_XMLCORE_TREE_NAMESPACE_TREE_H_
#define XYLEM_XMLCORE_TREE_NAMESPACE_TREE_H_

#include <deque>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

// A view of a tree that adds XPath's namespace nodes.
//
// Few queries use the namespace axis, so no store has to know about it. The
// view spreads the identifiers apart, and numbers an element's namespace nodes
// in the gap after it. It belongs to one evaluation, and is not thread-safe.
class NamespaceTree final : public Tree {
 public:
  explicit NamespaceTree(const Tree& base) : base_(base) {}

  static NodeId FromBase(NodeId node) {
    return node == kNoNode ? kNoNode : node << kGapBits;
  }

  // Of a namespace node: its element.
  static NodeId ToBase(NodeId node) { return node >> kGapBits; }

  static bool IsNamespaceNode(NodeId node) { return Slot(node) != 0; }

  const NameTable& names() const override { return base_.names(); }
  NodeKind Kind(NodeId node) const override;
  NameId NameOf(NodeId node) const override;
  NodeId Parent(NodeId node) const override;
  NodeId End(NodeId node) const override;
  NodeId Next(NodeId node) const override;
  std::string_view Value(NodeId node, std::string& scratch) const override;
  std::string_view StringValue(NodeId node,
                               std::string& scratch) const override;
  std::span<const NamespaceBinding> Declarations(NodeId element) const override;
  bool HasDeclarations() const override { return base_.HasDeclarations(); }
  NodeId ElementWithId(std::string_view id) const override;
  std::string_view doctype() const override { return base_.doctype(); }
  absl::Status status() const override { return base_.status(); }

 private:
  using Scope = std::vector<NamespaceBinding>;

  // Room for a prefix for each of kMaxDistinctNames.
  static constexpr int kGapBits = 23;

  static size_t Slot(NodeId node) { return node % (NodeId{1} << kGapBits); }

  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;

  // Of the element that is, or has, `node`.
  const Scope& ScopeOf(NodeId node) const;

  const Tree& base_;
  mutable std::deque<Scope> scopes_;
  mutable absl::flat_hash_map<NodeId, const Scope*> scope_of_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_NAMESPACE_TREE_H_
