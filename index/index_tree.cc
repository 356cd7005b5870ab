// Ours: the axes and predicates, by the trees where those help.

#include "index/index_tree.h"

#include <algorithm>
#include <map>
#include <set>

#include "absl/container/flat_hash_map.h"
#include "index/node_table.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/axis_walker.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node_set.h"

namespace xylem::index {
namespace {

// In nodes of the table: what it costs to start reading a path of the STB-tree.
constexpr uint64_t kNodesForEachPath = 500;

// In entries read: what it costs to look at a node's text, among many.
constexpr uint64_t kEntriesForEachLeaf = 20;

}  // namespace

// The STB-tree with PSP labels cannot be searched by a node's number.
size_t IndexTree::PagesToScan() const {
  return index_.has_psp() ? kNoLimit : 2;
}

std::pair<NodeId, NodeId> IndexTree::Holder(PathId path, NodeId node) const {
  const uint32_t global = first_ + node;
  if (!index_.has_psp()) {
    const PathCursor cursor(index_, path, {.node = global});
    if (cursor.valid() && cursor.label().node >= first_)
      return {cursor.label().node - first_, cursor.label().last + 1 - first_};
  }
  index_.blocks().Damaged("its STB-tree").IgnoreError();
  return {kRootNode, size_};
}

NodeId IndexTree::Parent(NodeId node) const {
  if (node == kRootNode) return kNoNode;
  const PathId parent = summary()[PathOf(node)].parent;
  if (parent == kRootPath) return kRootNode;
  const std::optional<uint32_t> near = index_.nodes().PreviousUpTo(
      summary()[parent].depth, first_ + node, PagesToScan());
  return std::min(near.has_value() ? std::max<NodeId>(*near, first_) - first_
                                   : Holder(parent, node).first,
                  node - 1);
}

NodeId IndexTree::End(NodeId node) const {
  if (node == kRootNode) return size_;
  const PathId path = PathOf(node);
  if (summary()[path].kind != NodeKind::kElement) return node + 1;
  const std::optional<uint32_t> near = index_.nodes().NextUpTo(
      summary()[path].depth, first_ + node, PagesToScan());
  return std::max(
      std::min(near.has_value() ? *near - first_ : Holder(path, node).second,
               size_),
      node + 1);
}

// Neighbours often have one parent, which may be far away. Where it is near,
// the search for it can end at the node before.
std::vector<NodeId> IndexTree::Parents(NodeSpan nodes) const {
  PathId known_path = kRootPath;
  std::pair<NodeId, NodeId> known;  // A parent, and a node inside it.
  return MapNodes(nodes, [&](NodeId node) {
    const PathId path = summary()[PathOf(node)].parent;
    if (path == known_path && known.first < node && node <= known.second)
      return known.first;
    if (path == known_path && known.second != kRootNode &&
        node - known.second < kNodesInPage &&
        index_.nodes().AllDeeper(summary()[path].depth, first_ + known.second,
                                 first_ + node)) {
      known.second = node;
      return known.first;
    }

    const NodeId parent = Parent(node);
    if (parent != kNoNode) {
      known_path = path;
      known = {parent,
               node - parent > kNodesInPage / 4 ? End(parent) - 1 : node};
    }
    return parent;
  });
}

void IndexTree::Collect(PathId path, const Spans& spans, size_t limit,
                        NodeSet& nodes) const {
  const auto label_of = [&](NodeId node) {
    return Label{.node = static_cast<uint32_t>(first_ + node)};
  };
  auto span = spans.begin();
  for (PathCursor cursor(index_, path, label_of(span->first));
       cursor.valid() && limit > 0;) {
    const NodeId global = cursor.label().node;
    const auto is_past = [&](const auto& one) {
      return first_ + one.second <= global;
    };
    if (is_past(*span) && ++span != spans.end() && is_past(*span))
      span = std::partition_point(span, spans.end(), is_past);
    if (span == spans.end()) return;
    if (global >= first_ + span->first) {
      nodes.push_back(global - first_);
      --limit;
    }
    if (cursor.label().last < first_ + span->first) {
      cursor.SkipTo(label_of(span->first));
    } else {
      cursor.Next();
    }
  }
}

NodeSet IndexTree::Own(const NodeSet& nodes) const {
  return MapNodes({std::ranges::lower_bound(nodes, first_),
                   std::ranges::lower_bound(nodes, first_ + size_)},
                  [&](NodeId node) { return node - first_; });
}

std::optional<NodeSet> IndexTree::SelectPath(std::span<const PathStep> path,
                                             size_t limit) const {
  if (path.back().test.kinds != KindsOf(NodeKind::kElement) &&
      path.back().test.kinds != KindsOf(NodeKind::kAttribute))
    return std::nullopt;
  const std::vector<uint8_t> paths = summary().Match(path, names());
  if (log_ != nullptr)
    log_->push_back(Cat("STB-tree: reads ", std::ranges::count(paths, 1),
                        " of ", paths.size(), " paths"));
  if (index_.has_psp()) return Own(*memo_.Paths(paths));

  NodeSet nodes;
  for (PathId id = 0; id < paths.size(); ++id) {
    if (paths[id] != 0) Collect(id, {{kRootNode, size_}}, limit, nodes);
  }
  SortUnique(nodes);
  return nodes;
}

uint64_t IndexTree::BudgetFor(const std::vector<uint8_t>& paths) const {
  std::vector<uint8_t> is_below = paths;
  uint64_t nodes = 0;
  for (PathId path = 0; path < paths.size(); ++path) {
    is_below[path] |= is_below[summary()[path].parent];
    nodes += is_below[path] * summary()[path].nodes;
  }
  return kEntriesForEachValue + kEntriesForEachLeaf * nodes;
}

std::optional<NodeSet> IndexTree::SelectPathWhere(
    std::span<const PathStep> path, const TextCondition& condition) const {
  const std::vector<uint8_t> paths = summary().Match(path, names());
  const SearchMemo::Nodes found =
      memo_.Text(paths, paths, condition, BudgetFor(paths), log_);
  if (found == nullptr) return std::nullopt;
  const NodeSet own = Own(*found);
  return KeepIf(own, [&](size_t i) { return paths[PathOf(own[i])] != 0; });
}

std::optional<NodeSet> IndexTree::Narrow(NodeSpan nodes,
                                         const TextCondition& condition) const {
  std::vector<uint8_t> asked(summary().size());
  std::set<std::pair<NodeKind, NameId>> labels;
  for (const NodeId node : nodes) {
    const PathId path = PathOf(node);
    if (std::exchange(asked[path], 1) == 0)
      labels.emplace(summary()[path].kind, summary()[path].name);
  }

  // Other documents will ask the same of other paths to the same names.
  std::vector<uint8_t> wider(asked.size());
  for (PathId path = 0; path < wider.size(); ++path)
    wider[path] = labels.contains({summary()[path].kind, summary()[path].name});
  const uint64_t budget = std::min(
      BudgetFor(wider),
      nodes.size() * index_.layout().documents.size() * kEntriesForEachValue);
  const SearchMemo::Nodes found =
      memo_.Text(asked, wider, condition, budget, log_);
  return found == nullptr ? std::nullopt
                          : std::optional(Intersection(nodes, Own(*found)));
}

NodeSet IndexTree::BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                             size_t limit) const {
  if (axis == Axis::kAncestor && test.local.has_value() && !index_.has_psp())
    return AncestorsByIndex(contexts, test);
  if (auto nodes = StepByIndex(contexts, axis, test, limit))
    return *std::move(nodes);
  return AxisWalker<IndexTree>(*this, test, limit).Walk(contexts, axis);
}

std::optional<NodeSet> IndexTree::StepByIndex(NodeSpan contexts, Axis axis,
                                              const NodeTest& test,
                                              size_t limit) const {
  const bool is_child = axis == Axis::kChild;
  const bool is_sideways = axis == Axis::kFollowing || axis == Axis::kPreceding;
  if (index_.has_psp() || test.kinds != KindsOf(NodeKind::kElement) ||
      !(is_child || is_sideways || axis == Axis::kDescendant))
    return std::nullopt;

  // Children are looked for by the path of their parents; all others at once.
  std::map<PathId, Spans> spans;
  std::vector<uint8_t> is_below(summary().size(), is_sideways ? 1 : 0);
  if (axis == Axis::kFollowing)
    spans[kRootPath] = {{EarliestEnd(*this, contexts), size_}};
  if (axis == Axis::kPreceding)
    spans[kRootPath] = {{kRootNode, contexts.back()}};
  for (const NodeId context : is_sideways ? NodeSpan() : contexts) {
    const PathId path = PathOf(context);
    is_below[path] = 1;
    Spans& own = spans[is_child ? path : kRootPath];
    if (own.empty() || own.back().second <= context)
      own.emplace_back(context + 1, End(context));
  }

  std::vector<PathId> paths;
  const NodeMatcher matches(test, names());
  for (PathId path = 1; path < summary().size(); ++path) {
    const PathSummary::Path& record = summary()[path];
    if (is_below[record.parent] != 0 && matches(record.kind, record.name))
      paths.push_back(path);
    if (!is_child) is_below[path] |= is_below[record.parent];
  }
  uint64_t spanned = 0;
  for (const auto& [path, own] : spans) {
    for (const auto& [begin, end] : own) spanned += end - begin;
  }
  if (spanned <
      paths.size() * std::min<uint64_t>(kNodesForEachPath, size_ / 100))
    return std::nullopt;

  NodeSet nodes;
  for (const PathId path : paths)
    Collect(path, spans[is_child ? summary()[path].parent : kRootPath],
            axis == Axis::kPreceding ? kNoLimit : limit, nodes);
  SortUnique(nodes);
  return axis == Axis::kPreceding
             ? Difference(nodes, Step(contexts.last(1), Axis::kAncestor, test))
             : nodes;
}

// A node's path says on which paths its ancestors with a name are. Once one is
// known already, so are all above it.
NodeSet IndexTree::AncestorsByIndex(NodeSpan contexts,
                                    const NodeTest& test) const {
  const NodeMatcher matches(test, names());
  std::vector<PathId> next_above(summary().size());
  for (PathId path = 1; path < summary().size(); ++path) {
    const PathId parent = summary()[path].parent;
    next_above[path] = matches(summary()[parent].kind, summary()[parent].name)
                           ? parent
                           : next_above[parent];
  }

  NodeSet nodes;
  absl::flat_hash_map<PathId, PathCursor> cursors;
  for (const NodeId context : contexts) {
    const Label inner = {.node = static_cast<uint32_t>(first_ + context)};
    for (PathId path = next_above[PathOf(context)]; path != kRootPath;
         path = next_above[path]) {
      const auto [entry, is_new] =
          cursors.try_emplace(path, index_, path, inner);
      PathCursor& cursor = entry->second;
      if (!is_new && (!cursor.valid() || cursor.label().last >= inner.node))
        break;
      cursor.SkipTo(inner);
      if (cursor.valid() && cursor.label().node >= first_ &&
          cursor.label().node < inner.node)
        nodes.push_back(cursor.label().node - first_);
    }
  }
  SortUnique(nodes);
  return nodes;
}

}  // namespace xylem::index
