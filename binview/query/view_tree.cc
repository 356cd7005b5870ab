#include "binview/query/view_tree.h"

#include <algorithm>

#include "binview/language/definition.h"
#include "binview/layout/snapshot.h"
#include "binview/options.h"
#include "xmlcore/tree/axis_walker.h"
#include "xmlcore/tree/node_set.h"

namespace xylem::binview {

ViewTree::ViewTree(const Snapshot& file, Rewriting rewriting, uint64_t budget)
    : file_(file),
      names_(file.definition->names),
      root_(file.layout->root),
      rewriting_(rewriting),
      reader_(file.stream),
      cursor_(root_),
      table_(*file.layout, reader_, budget) {}

bool ViewTree::HasDeclarations() const {
  return file_.definition->has_namespaces;
}

Place ViewTree::At(NodeId node) const {
  if (rewriting_ != Rewriting::kOff) return cursor_.Seek(node);
  const NodeTable::Entry& entry = table_.Get(node);
  if (entry.place.shape->is_value() && !entry.value.has_value()) {
    std::string value;
    table_.AppendValue(node, value);
  }
  return entry.place;
}

NodeId ViewTree::Parent(NodeId node) const {
  return rewriting_ == Rewriting::kOff ? table_.Get(node).parent
                                       : cursor_.ParentOf(node);
}

NodeId ViewTree::Next(NodeId node) const {
  const bool has_gaps = (root().shape->traits & Shape::kOptionalText) != 0;
  return has_gaps && node + 1 < root().end() && IsEmptyText(At(node + 1))
             ? node + 2
             : node + 1;
}

void ViewTree::AppendValue(const Place& value, std::string& text) const {
  if (rewriting_ == Rewriting::kRuns) {
    reader_.AppendValue(value.shape->codec, value.bit, text);
  } else {
    table_.AppendValue(value.id, text);
  }
}

std::string_view ViewTree::Value(NodeId node, std::string& scratch) const {
  return StringValue(node, scratch);
}

std::string_view ViewTree::StringValue(NodeId node,
                                       std::string& scratch) const {
  scratch.clear();
  const Place place = At(node);
  if (const Place value = place.value(); value.shape != nullptr) {
    AppendValue(value, scratch);
    return scratch;
  }
  ShapeSearch(Axis::kDescendant, {KindsOf(NodeKind::kText)}, names())
      .ForEach(place, [&](const Run& texts) {
        for (uint64_t i = 0; i < texts.count; ++i)
          AppendValue(texts[i], scratch);
        return true;
      });
  return scratch;
}

// The root element declares every prefix. The default namespace is declared
// where it changes.
std::span<const NamespaceBinding> ViewTree::Declarations(NodeId element) const {
  if (!HasDeclarations() || Kind(element) != NodeKind::kElement) return {};
  const auto has_prefix = [&](NodeId node) {
    return names().Expanded(NameOf(node)) != NameOf(node);
  };
  NodeId above = Parent(element);
  const bool is_outermost = above == kRootNode;
  while (above != kRootNode && has_prefix(above)) above = Parent(above);

  const NamespaceBinding& own = At(element).shape->pattern->default_namespace;
  const bool changes =
      !has_prefix(element) && own.uri != names()[NameOf(above)].uri;
  if (!is_outermost) return {&own, changes ? 1U : 0U};
  if (root_declarations_.empty()) {
    root_declarations_ = file_.definition->prefixes;
    if (changes) root_declarations_.push_back(own);
  }
  return root_declarations_;
}

NodeSet ViewTree::BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                            size_t limit) const {
  const bool goes_up = axis == Axis::kParent || axis == Axis::kAncestor ||
                       axis == Axis::kAncestorOrSelf;
  if (rewriting_ == Rewriting::kOff || goes_up || axis == Axis::kSelf ||
      axis == Axis::kNamespace)
    return AxisWalker(*this, test, limit).Walk(contexts, axis);

  const ShapeSearch search(axis, test, names());
  NodeSet found;
  if (axis == Axis::kFollowing) {
    Collect(search, root(), {.first = EarliestEnd(*this, contexts)}, limit,
            found);
  } else if (axis == Axis::kPreceding) {
    Collect(search, root(), {.end = contexts.back()}, limit, found);
  } else if (axis == Axis::kChild || axis == Axis::kAttribute) {
    // Contexts may nest, so each gets the whole limit.
    for (const NodeId context : contexts)
      Collect(search, At(context), {}, std::max(limit, found.size() + limit),
              found);
    SortUnique(found);
  } else {
    NodeId covered = kRootNode;
    for (const NodeId context : contexts) {
      if (context < covered) continue;
      covered = End(context);
      Collect(search, At(context), {}, limit, found);
    }
    if (axis == Axis::kDescendantOrSelf)
      return Union(Step(contexts, Axis::kSelf, test), found);
  }
  return found;
}

void ViewTree::Collect(const ShapeSearch& search, const Place& top,
                       const ShapeSearch::Bounds& bounds, size_t most,
                       NodeSet& found) const {
  search.ForEach(top, bounds, [&](const Run& run) {
    for (uint64_t i = 0; i < run.count && found.size() < most; ++i) {
      if (run[i].end() <= bounds.end && !IsEmptyText(run[i]))
        found.push_back(run[i].id);
    }
    return found.size() < most;
  });
}

}  // namespace xylem::binview
