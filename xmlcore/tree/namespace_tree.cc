#include "xmlcore/tree/namespace_tree.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"
#include "xmlcore/tree/node_set.h"

namespace xylem {

NodeKind NamespaceTree::Kind(NodeId node) const {
  return IsNamespaceNode(node) ? NodeKind::kNamespace
                               : base_.Kind(ToBase(node));
}

NameId NamespaceTree::NameOf(NodeId node) const {
  return IsNamespaceNode(node) ? ScopeOf(node)[Slot(node) - 1].prefix
                               : base_.NameOf(ToBase(node));
}

NodeId NamespaceTree::Parent(NodeId node) const {
  return FromBase(IsNamespaceNode(node) ? ToBase(node)
                                        : base_.Parent(ToBase(node)));
}

NodeId NamespaceTree::End(NodeId node) const {
  return IsNamespaceNode(node) ? Next(node) : FromBase(base_.End(ToBase(node)));
}

// From an element this steps over its namespace nodes: walks do not want them.
NodeId NamespaceTree::Next(NodeId node) const {
  if (IsNamespaceNode(node) && Slot(node) < ScopeOf(node).size()) {
    return node + 1;
  }
  return FromBase(base_.Next(ToBase(node)));
}

std::string_view NamespaceTree::Value(NodeId node, std::string& scratch) const {
  return IsNamespaceNode(node) ? ScopeOf(node)[Slot(node) - 1].uri
                               : base_.Value(ToBase(node), scratch);
}

std::string_view NamespaceTree::StringValue(NodeId node,
                                            std::string& scratch) const {
  return IsNamespaceNode(node) ? Value(node, scratch)
                               : base_.StringValue(ToBase(node), scratch);
}

std::span<const NamespaceBinding> NamespaceTree::Declarations(
    NodeId element) const {
  return base_.Declarations(ToBase(element));
}

NodeId NamespaceTree::ElementWithId(std::string_view id) const {
  return FromBase(base_.ElementWithId(id));
}

NodeSet NamespaceTree::BasicStep(NodeSpan contexts, Axis axis,
                                 const NodeTest& test, size_t limit) const {
  if (axis == Axis::kNamespace) {
    const NodeMatcher matches(test, names());
    NodeSet found;
    for (const NodeId context : contexts) {
      if (Kind(context) != NodeKind::kElement) continue;
      NodeId node = context;
      for (const NamespaceBinding& binding : ScopeOf(context)) {
        ++node;
        if (matches(NodeKind::kNamespace, binding.prefix))
          found.push_back(node);
      }
    }
    return found;
  }
  if (std::ranges::any_of(contexts, IsNamespaceNode)) {
    return Tree::BasicStep(contexts, axis, test, limit);
  }
  return MapNodes(base_.Step(MapNodes(contexts, ToBase), axis, test, limit),
                  FromBase);
}

const NamespaceTree::Scope& NamespaceTree::ScopeOf(NodeId node) const {
  if (scopes_.empty()) {
    scopes_.push_back({{kXmlPrefix, kXmlNamespace}});
    scope_of_[kRootNode] = &scopes_.front();
  }
  if (!base_.HasDeclarations()) return scopes_.front();

  std::vector<NodeId> unknown;
  for (node = ToBase(node); !scope_of_.contains(node);
       node = base_.Parent(node)) {
    unknown.push_back(node);
  }
  const Scope* scope = scope_of_[node];
  for (; !unknown.empty(); unknown.pop_back()) {
    const auto declared = base_.Declarations(unknown.back());
    if (!declared.empty()) {
      absl::flat_hash_set<NameId> hidden;
      for (const auto& binding : declared) hidden.insert(binding.prefix);
      Scope& inner = scopes_.emplace_back();
      for (const auto& binding : *scope) {
        if (!hidden.contains(binding.prefix)) inner.push_back(binding);
      }
      for (const auto& binding : declared) {
        if (!binding.uri.empty()) inner.push_back(binding);
      }
      scope = &inner;
    }
    scope_of_[unknown.back()] = scope;
  }
  return *scope;
}

}  // namespace xylem
