#include "xmlcore/tree/tree.h"

#include <functional>

#include "absl/container/flat_hash_set.h"
#include "xmlcore/tree/axis_join.h"
#include "xmlcore/tree/axis_walker.h"
#include "xmlcore/tree/node_set.h"

namespace xylem {

std::string_view Tree::StringValue(NodeId node, std::string& scratch) const {
  if (!Has(kParentKinds, Kind(node))) return Value(node, scratch);

  scratch.clear();
  std::string piece;
  const NodeId end = End(node);
  for (NodeId inner = Next(node); inner < end; inner = Next(inner)) {
    if (Kind(inner) == NodeKind::kText) scratch += Value(inner, piece);
  }
  return scratch;
}

std::span<const NamespaceBinding> Tree::Declarations(NodeId /*element*/) const {
  return {};
}

NodeSet Tree::Step(NodeSpan contexts, Axis axis, const NodeTest& test,
                   size_t limit) const {
  if (contexts.empty() || (test.kinds & KindsOn(axis)) == 0) return {};
  if (axis != Axis::kFollowingSibling && axis != Axis::kPrecedingSibling) {
    return BasicStep(contexts, axis, test.Among(KindsOn(axis)), limit);
  }
  const NodeSet family =
      Step(Step(contexts, Axis::kParent, {}), Axis::kChild, test);
  return SemiJoin(*this, family,
                  axis == Axis::kFollowingSibling ? Axis::kPrecedingSibling
                                                  : Axis::kFollowingSibling,
                  Step(contexts, Axis::kSelf, {kChildKinds}));
}

NodeSet Tree::BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                        size_t limit) const {
  return AxisWalker<Tree>(*this, test, limit).Walk(contexts, axis);
}

std::optional<NodeSet> Tree::SelectPath(std::span<const PathStep> /*path*/,
                                        size_t /*limit*/) const {
  return std::nullopt;
}

std::optional<NodeSet> Tree::Narrow(NodeSpan /*nodes*/,
                                    const TextCondition& /*condition*/) const {
  return std::nullopt;
}

std::optional<NodeSet> Tree::SelectPathWhere(
    std::span<const PathStep> /*path*/,
    const TextCondition& /*condition*/) const {
  return std::nullopt;
}

std::vector<NodeId> Tree::Parents(NodeSpan nodes) const {
  return MapNodes(nodes, [this](NodeId node) { return Parent(node); });
}

std::vector<NodeId> Tree::Ends(NodeSpan nodes) const {
  return MapNodes(nodes, [this](NodeId node) { return End(node); });
}

std::vector<std::string_view> Tree::StringValues(NodeSpan nodes,
                                                 Arena& arena) const {
  std::string scratch;
  return MapNodes(nodes, [&](NodeId node) {
    const std::string_view value = StringValue(node, scratch);
    const bool in_scratch =
        std::less_equal()(scratch.c_str(), value.data()) &&
        std::less_equal()(value.data(), scratch.c_str() + scratch.size());
    return in_scratch ? arena.Copy(value) : value;
  });
}

std::span<const NamespaceBinding> RootDeclarations(const Tree& tree) {
  const NodeSet root =
      tree.Step({&kRootNode, 1}, Axis::kChild, {KindsOf(NodeKind::kElement)});
  return root.empty() ? std::span<const NamespaceBinding>()
                      : tree.Declarations(root[0]);
}

std::vector<NamespaceBinding> NamespacesInScope(const Tree& tree,
                                                NodeId element) {
  std::vector<NamespaceBinding> bindings;
  if (!tree.HasDeclarations()) return bindings;

  absl::flat_hash_set<NameId> seen = {kXmlPrefix};
  for (NodeId node = element; node != kRootNode; node = tree.Parent(node)) {
    for (const NamespaceBinding& binding : tree.Declarations(node)) {
      if (seen.insert(binding.prefix).second && !binding.uri.empty()) {
        bindings.push_back(binding);
      }
    }
  }
  return bindings;
}

}  // namespace xylem
