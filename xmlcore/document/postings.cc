#include "xmlcore/document/postings.h"

#include <algorithm>
#include <numeric>

#include "xmlcore/tree/axis_walker.h"
#include "xmlcore/tree/node_set.h"

namespace xylem {
namespace {

constexpr KindSet kListedKinds =
    KindsOf(NodeKind::kElement, NodeKind::kAttribute);

struct Entry {
  uint32_t node;
  uint32_t parent;
  PathId path;
};

// The elements and attributes in document order. Fills in `summary`.
size_t ListEntries(const Document& document, PathSummary& summary,
                   LargeArray<Entry>& room) {
  Entry* const entries = room.Reserve(document.size());
  size_t count = 0;
  for (NodeId node = 1; node < document.size(); ++node) {
    entries[count] = {
        static_cast<uint32_t>(node),
        static_cast<uint32_t>(document.Parent(node)),
        document.NameOf(node) << 1 |
            (document.Kind(node) == NodeKind::kAttribute ? 1 : 0)};
    count += Has(kListedKinds, document.Kind(node)) ? 1 : 0;
  }

  std::vector<Entry> open = {{kRootNode, 0, kRootPath}};
  for (Entry& entry : std::span(entries, count)) {
    while (open.back().node != entry.parent) open.pop_back();
    entry.path = summary.Add(
        open.back().path,
        (entry.path & 1) != 0 ? NodeKind::kAttribute : NodeKind::kElement,
        entry.path >> 1);
    open.push_back(entry);
  }
  return count;
}

bool Always(size_t /*index*/) { return true; }

}  // namespace

Postings::Postings(const Document& document)
    : document_(document), list_starts_(2 * document.names().size() + 1) {
  LargeArray<Entry> entries;
  const size_t count = ListEntries(document, summary_, entries);

  std::vector<uint32_t> keys(summary_.size());
  for (PathId path = 1; path < summary_.size(); ++path) {
    keys[path] = KeyOf(summary_[path].kind, summary_[path].name);
    list_starts_[keys[path] + 1] += summary_[path].nodes;
  }
  std::partial_sum(list_starts_.begin(), list_starts_.end(),
                   list_starts_.begin());

  nodes_.Reserve(count);
  parents_.Reserve(count);
  paths_.Reserve(count);
  path_spans_.assign(summary_.size(), {count, 0});
  std::vector<uint32_t> next = list_starts_;
  for (const Entry& entry : std::span(entries.data(), count)) {
    const size_t at = next[keys[entry.path]]++;
    nodes_[at] = entry.node;
    parents_[at] = entry.parent;
    paths_[at] = entry.path;
    path_spans_[entry.path] = {std::min(path_spans_[entry.path].begin, at),
                               at + 1};
  }
}

bool Postings::Covers(const NodeTest& test) {
  return test.local.has_value() &&
         (test.kinds == KindsOf(NodeKind::kElement) ||
          test.kinds == KindsOf(NodeKind::kAttribute));
}

bool Postings::Covers(Axis axis) {
  return axis == Axis::kChild || axis == Axis::kAttribute ||
         axis == Axis::kDescendant || axis == Axis::kFollowing ||
         axis == Axis::kPreceding;
}

size_t Postings::KeyOf(NodeKind kind, NameId name) const {
  return 2 * size_t{document_.names().Expanded(name)} +
         (kind == NodeKind::kAttribute ? 1 : 0);
}

Range Postings::ListFor(const NodeTest& test) const {
  const auto name =
      document_.names().Find(test.local.value_or(""), test.uri.value_or(""));
  if (!name.has_value()) return {};
  const size_t key =
      KeyOf(Has(test.kinds, NodeKind::kAttribute) ? NodeKind::kAttribute
                                                  : NodeKind::kElement,
            *name);
  return {list_starts_[key], list_starts_[key + 1]};
}

Range Postings::Between(Range list, NodeId first, NodeId end) const {
  Galloper search(Nodes(list));
  const size_t begin = search.LowerBound(first);
  return {list.begin + begin, list.begin + search.LowerBound(end)};
}

template <typename Predicate>
void Postings::Append(Range list, size_t limit, Predicate keep,
                      NodeSet& found) const {
  constexpr size_t kStride = 1024;
  for (size_t at = list.begin; at < list.end && found.size() < limit;) {
    const size_t end = std::min(at + kStride, list.end);
    size_t size = found.size();
    found.resize(size + end - at);
    for (NodeId* const out = found.data(); at < end; ++at) {
      out[size] = nodes_[at];
      size += keep(at) ? 1 : 0;
    }
    found.resize(size);
  }
}

template <typename Visitor>
void Postings::ForEachSubtree(NodeSpan contexts, Range list,
                              Visitor visit) const {
  const std::vector<NodeId> ends = document_.Ends(contexts);
  Galloper search(Nodes(list));
  NodeId covered = 0;
  for (size_t i = 0; i < contexts.size(); ++i) {
    if (contexts[i] < covered) continue;
    covered = ends[i];
    const size_t begin = search.LowerBound(contexts[i] + 1);
    visit(Range{list.begin + begin, list.begin + search.LowerBound(covered)});
  }
}

NodeSet Postings::Children(NodeSpan contexts, Range list, size_t limit) const {
  NodeSet found;
  constexpr size_t kEntriesWorthOneSearch = 32;
  if (list.size() <= kEntriesWorthOneSearch * contexts.size()) {
    NodeBitmap is_context(contexts.front(), contexts.back());
    for (const NodeId context : contexts) is_context.Insert(context);
    Append(
        list, limit,
        [&](size_t at) { return is_context.Contains(parents_[at]); }, found);
    return found;
  }

  Galloper is_context(contexts);
  ForEachSubtree(contexts, list, [&](Range inside) {
    Append(
        inside, limit,
        [&](size_t at) { return is_context.Contains(parents_[at]); }, found);
  });
  return found;
}

NodeSet Postings::Step(NodeSpan contexts, Axis axis, const NodeTest& test,
                       size_t limit) const {
  const Range list = ListFor(test);
  NodeSet found;
  switch (axis) {
    case Axis::kDescendant:
      ForEachSubtree(contexts, list, [&](Range inside) {
        Append(inside, limit, Always, found);
      });
      return found;
    case Axis::kFollowing:
      Append(Between(list, EarliestEnd(document_, contexts), kNoNode), limit,
             Always, found);
      return found;
    case Axis::kPreceding: {
      const NodeSet ancestors =
          document_.Step(contexts.last(1), Axis::kAncestor, test);
      Append(Between(list, kRootNode, contexts.back()),
             std::min(limit, list.size()) + ancestors.size(), Always, found);
      return Difference(found, ancestors);
    }
    default:
      return Children(contexts, list, limit);
  }
}

NodeSet Postings::SelectPath(std::span<const PathStep> path,
                             size_t limit) const {
  const std::vector<uint8_t> selected = summary_.Match(path, document_.names());

  // All selected paths end in one name, so their entries are in one list.
  Range span = {kNoLimit, 0};
  size_t count = 0;
  for (PathId id = 1; id < summary_.size(); ++id) {
    if (selected[id] == 0) continue;
    span = {std::min(span.begin, path_spans_[id].begin),
            std::max(span.end, path_spans_[id].end)};
    count += summary_[id].nodes;
  }
  if (count == 0) return {};
  if (count == span.size()) {
    const auto nodes = Nodes(span).first(std::min(count, limit));
    return {nodes.begin(), nodes.end()};
  }
  NodeSet found;
  Append(
      span, limit, [&](size_t at) { return selected[paths_[at]] != 0; }, found);
  return found;
}

}  // namespace xylem
