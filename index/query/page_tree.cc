#include "index/query/page_tree.h"

#include <algorithm>
#include <utility>

#include "index/query/path_sets.h"
#include "index/query/steps.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/store/nested_strings.h"
#include "xmlcore/tree/axis_walker.h"
#include "xmlcore/tree/node_set.h"

namespace xylem::index {
namespace {

// A step that would go through more pages without a context asks the STB-tree.
constexpr size_t kMostPagesUnasked = 32;

// Calls `use` with the nodes as the volume numbers them.
template <typename Use>
auto InVolume(const PageTree& tree, NodeSpan nodes, Use use) {
  if (tree.range().begin == kRootNode) return use(nodes);
  return use(NodeSpan(tree.ToVolume({nodes.begin(), nodes.end()})));
}

}  // namespace

PageTree::PageTree(const Volume& volume, const StoredDocument& document,
                   ValueReader* values)
    : volume_(volume),
      range_{document.root, document.end},
      prolog_(document.prolog),
      values_(values) {}

bool PageTree::is_small() const {
  constexpr size_t kNodesForEachPath = 16;
  return volume_.layout().documents > 1 &&
         range_.end - range_.begin <
             kNodesForEachPath * volume_.summary().size() +
                 volume_.page_count();
}

NodeSet PageTree::ToVolume(NodeSet nodes) const {
  if (const NodeId first = range_.begin; first != kRootNode) {
    for (NodeId& node : nodes) node += first;
  }
  return nodes;
}

NodeSet PageTree::FromVolume(NodeSet nodes) const {
  if (const NodeId first = range_.begin; first != kRootNode) {
    for (NodeId& node : nodes) node = node == kNoNode ? kNoNode : node - first;
  }
  return nodes;
}

std::string_view PageTree::doctype() const {
  return ByteCursor(prolog_).String();
}

IdAttributes PageTree::id_attributes() const {
  ByteCursor cursor(prolog_);
  cursor.String();
  return TakeIdAttributes(cursor);
}

NodeId PageTree::Parent(NodeId node) const {
  if (node == kRootNode) return kNoNode;
  const NodeId parent = volume_.Parent(range_.begin + node, range_.begin);
  return parent == kNoNode ? kRootNode : parent - range_.begin;
}

NodeId PageTree::End(NodeId node) const {
  return (node == kRootNode ? range_.end : volume_.End(range_.begin + node)) -
         range_.begin;
}

NodeId PageTree::Next(NodeId node) const {
  return volume_.Next(range_.begin + node) - range_.begin;
}

std::string_view PageTree::StringValue(NodeId node,
                                       std::string& scratch) const {
  std::optional<ValueReader> own;
  ValueReader& values = values_ != nullptr ? *values_ : own.emplace(volume_);
  return scratch = values.StringValue(range_.begin + node);
}

std::span<const NamespaceBinding> PageTree::Declarations(NodeId element) const {
  return volume_.guide().declarations[Record(element).variant];
}

bool PageTree::HasDeclarations() const {
  return volume_.guide().declarations.size() > 1;
}

NodeId PageTree::ElementWithId(std::string_view id) const {
  const auto attributes = [&] {
    const IdAttributes declared = id_attributes();
    const auto is_id = [&](PathId number) {
      const PathSummary::Path& path = volume_.summary()[number];
      return path.kind == NodeKind::kAttribute &&
             IsId(declared, names()[volume_.summary()[path.parent].name],
                  names()[path.name]);
    };
    return FromVolume(
        NodesBetween(volume_, range_.begin, range_.end, {is_id, {}}));
  };
  return ids_.Find(*this, attributes, id);
}

std::optional<NodeSet> PageTree::SelectPath(std::span<const PathStep> path,
                                            size_t limit) const {
  if (is_small()) return std::nullopt;
  const PathFlags paths = StepsOnPaths(volume_, RootPath(volume_), path);
  return FromVolume(
      NodesBetween(volume_, range_.begin, range_.end,
                   {IsAmong(paths), volume_.PagesWith(paths), limit}));
}

std::optional<NodeSet> PageTree::SelectPathWhere(
    std::span<const PathStep> path, const TextCondition& condition) const {
  if (is_small()) return std::nullopt;
  std::optional<NodeSet> nodes =
      SearchWords(volume_, range_,
                  StepsOnPaths(volume_, RootPath(volume_), path), condition);
  if (!nodes.has_value()) return std::nullopt;
  return FromVolume(*std::move(nodes));
}

std::vector<NodeId> PageTree::Parents(NodeSpan nodes) const {
  return InVolume(*this, nodes, [&](NodeSpan all) {
    return FromVolume(ParentsOf(volume_, all));
  });
}

std::vector<NodeId> PageTree::Ends(NodeSpan nodes) const {
  const NodeId first = range_.begin;
  return MapNodes(
      nodes, [&](NodeId node) { return volume_.End(first + node) - first; });
}

std::vector<std::string_view> PageTree::StringValues(NodeSpan nodes,
                                                     Arena& arena) const {
  std::optional<ValueReader> own;
  ValueReader& values = values_ != nullptr ? *values_ : own.emplace(volume_);
  return InVolume(*this, nodes, [&](NodeSpan all) {
    return InAnyOrder(
        all, [&](NodeSpan set) { return values.StringValues(set, arena); });
  });
}

NodeSet PageTree::BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                            size_t limit) const {
  return InVolume(*this, contexts, [&](NodeSpan all) {
    return FromVolume(StepInVolume(all, axis, test, limit));
  });
}

// About where a step that goes down or sideways has to look.
NodeRange PageTree::RangeOnAxis(NodeSpan contexts, Axis axis) const {
  if (axis == Axis::kPreceding) return {range_.begin, contexts.back()};
  if (axis == Axis::kFollowing)
    return {EarliestEnd(volume_, contexts), range_.end};
  return {contexts[0],
          std::max(volume_.End(contexts[0]), volume_.End(contexts.back()))};
}

NodeSet PageTree::StepInVolume(NodeSpan contexts, Axis axis,
                               const NodeTest& test, size_t limit) const {
  const NodeMatcher matches(test, names());
  if (matches.matches_nothing() || axis == Axis::kNamespace) return {};
  const auto passes = [&](PathId path) {
    return matches(volume_.summary()[path].kind, volume_.summary()[path].name);
  };
  switch (axis) {
    case Axis::kSelf:
      return NodesPassing(volume_, contexts, passes);
    case Axis::kDescendantOrSelf:
    case Axis::kAncestorOrSelf: {
      const Axis others =
          axis == Axis::kAncestorOrSelf ? Axis::kAncestor : Axis::kDescendant;
      return Union(
          NodesPassing(volume_, contexts, passes),
          StepInVolume(contexts, others, test.Among(KindsOn(others)), limit));
    }
    case Axis::kAncestor:
      return AncestorsOf(volume_, contexts, passes);
    case Axis::kParent: {
      NodeSet parents = ParentsOf(volume_, contexts);
      std::erase(parents, kNoNode);
      SortUnique(parents);
      return test.uri.has_value() || test.kinds != KindsOn(axis)
                 ? NodesPassing(volume_, parents, passes)
                 : parents;
    }
    default:
      break;
  }

  const NodeRange range = RangeOnAxis(contexts, axis);
  const bool goes_down = IsDownward(axis);
  PageFlags pages;
  if (PageOf(range.end) > PageOf(range.begin) + kMostPagesUnasked +
                              (goes_down ? contexts.size() : 0)) {
    pages = volume_.PagesWith(StepOnPaths(
        volume_, PathFlags(volume_.summary().size(), 1), Axis::kSelf, test));
  }
  if (axis == Axis::kDescendant)
    return DescendantsOf(volume_, contexts, {passes, pages, limit});
  if (goes_down) return ChildrenOf(volume_, contexts, {passes, pages, limit});
  if (axis == Axis::kFollowing)
    return NodesBetween(volume_, range.begin, range.end,
                        {passes, pages, limit});
  return Difference(
      NodesBetween(volume_, range.begin, range.end, {passes, pages}),
      AncestorsOf(volume_, contexts.last(1), passes));
}

}  // namespace xylem::index
