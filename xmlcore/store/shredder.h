// Takes documents apart by path, for the stores that are trees. Every node has
// a path, text and comments too; and elements that differ in their namespace
// declarations have different paths. So a path says all about a node but its
// value and its place.

#ifndef XYLEM_XMLCORE_STORE_SHREDDER_H_
#define XYLEM_XMLCORE_STORE_SHREDDER_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/store/nested_strings.h"
#include "xmlcore/store/value_columns.h"
#include "xmlcore/store/value_joiner.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

struct NodeGuide {
  std::shared_ptr<NameTable> names = std::make_shared<NameTable>();
  PathSummary summary;

  // By the variant of a path.
  std::deque<std::vector<NamespaceBinding>> declarations = {{}};
  Arena uris;

  void AppendTo(std::string& bytes,
                SummaryForm form = SummaryForm::kRows) const;
  static NodeGuide From(ByteCursor& cursor,
                        SummaryForm form = SummaryForm::kRows);

  // For each path, the rank of its own label: by name, then kind, then variant.
  // An attribute sorts as "@name", and the root comes first.
  std::vector<uint32_t> RankLabels() const;
};

class Shredder {
 public:
  class Visitor {
   public:
    virtual ~Visitor() = default;

    // The root, or an element.
    virtual void Open(PathId path) = 0;
    virtual void Close() = 0;

    // Any other node. A text node comes whole.
    virtual void Leaf(PathId path, std::string_view value) = 0;

    // An error ends the reading.
    virtual absl::Status status() const = 0;
  };

  // Takes all the events of a new reader.
  absl::Status Add(Reader& reader, Visitor& visitor);

  const NodeGuide& guide() const { return guide_; }

 private:
  class NameMap;

  uint32_t VariantOf(std::span<const Event> attached, NameMap& own_names);

  NodeGuide guide_;
  absl::flat_hash_map<std::string, uint32_t> variants_;
};

// What the trees of such stores have in common. `Derived` has PathOf(NodeId),
// and NewLocator(). A locator has PathOf too, and is a function from a leaf to
// its ValuePlace; it may be quicker on ascending nodes.
template <typename Derived>
class ShreddedTree : public Tree {
 public:
  const NameTable& names() const final { return *guide_.names; }
  NodeKind Kind(NodeId node) const final { return Record(node).kind; }
  NameId NameOf(NodeId node) const final { return Record(node).name; }
  std::string_view Value(NodeId node, std::string& scratch) const final {
    scratch.clear();
    values_.Append(derived().NewLocator()(node), scratch);
    return scratch;
  }
  std::string_view StringValue(NodeId node, std::string& scratch) const final;
  std::vector<std::string_view> StringValues(NodeSpan nodes,
                                             Arena& arena) const final;
  std::span<const NamespaceBinding> Declarations(NodeId element) const final {
    return guide_.declarations[Record(element).variant];
  }
  bool HasDeclarations() const final { return guide_.declarations.size() > 1; }
  NodeId ElementWithId(std::string_view id) const final {
    return ids_.Find(*this, id_attributes_, id);
  }
  std::string_view doctype() const final { return doctype_; }
  absl::Status status() const final { return blocks_.status(); }

  const IdAttributes& id_attributes() const { return id_attributes_; }

 protected:
  // All but `id_attributes` must outlive the tree.
  ShreddedTree(const Blocks& blocks, const NodeGuide& guide,
               const ValueColumns& values, std::string_view doctype,
               IdAttributes id_attributes)
      : blocks_(blocks),
        guide_(guide),
        values_(values),
        doctype_(doctype),
        id_attributes_(std::move(id_attributes)) {}

  const PathSummary& summary() const { return guide_.summary; }

 private:
  const Derived& derived() const { return static_cast<const Derived&>(*this); }

  const PathSummary::Path& Record(NodeId node) const {
    return guide_.summary[derived().PathOf(node)];
  }

  // Calls `visit` with the place of each text node from `node` up to `end`.
  template <typename Locator, typename Visitor>
  void ForEachText(NodeId node, NodeId end, Locator& locate,
                   Visitor visit) const {
    for (; node < end; ++node) {
      if (summary()[locate.PathOf(node)].kind == NodeKind::kText)
        visit(locate(node));
    }
  }

  bool IsLeaf(PathId path) const {
    return !Has(kParentKinds, summary()[path].kind);
  }

  std::vector<std::string_view> ValuesOfSet(NodeSpan nodes, Arena& arena) const;
  void ValuesOfNest(NodeSpan nest, Arena& arena,
                    std::string_view* values) const;

  const Blocks& blocks_;
  const NodeGuide& guide_;
  const ValueColumns& values_;
  const std::string_view doctype_;
  const IdAttributes id_attributes_;
  IdIndex ids_;
};

template <typename Derived>
std::string_view ShreddedTree<Derived>::StringValue(
    NodeId node, std::string& scratch) const {
  auto locate = derived().NewLocator();
  if (IsLeaf(locate.PathOf(node))) return Value(node, scratch);
  scratch.clear();
  ForEachText(node + 1, derived().End(node), locate,
              [&](ValuePlace place) { values_.Append(place, scratch); });
  return scratch;
}

template <typename Derived>
std::vector<std::string_view> ShreddedTree<Derived>::StringValues(
    NodeSpan nodes, Arena& arena) const {
  return InAnyOrder(nodes,
                    [&](NodeSpan set) { return ValuesOfSet(set, arena); });
}

template <typename Derived>
std::vector<std::string_view> ShreddedTree<Derived>::ValuesOfSet(
    NodeSpan nodes, Arena& arena) const {
  // Fewer are cheaper to read again, in parallel with all the others.
  constexpr size_t kLeastNest = 64;
  ValueJoiner joiner(values_, arena);
  auto locate = derived().NewLocator();
  std::vector<NodeSpan> nests;
  for (size_t i = 0; i < nodes.size();) {
    size_t count = 1;
    if (IsLeaf(locate.PathOf(nodes[i]))) {
      joiner.Add(locate(nodes[i]));
    } else if (const NodeId end = derived().End(nodes[i]);
               i + kLeastNest < nodes.size() && nodes[i + kLeastNest] < end) {
      count = nests.emplace_back(NestIn(nodes.subspan(i), end)).size();
    } else {
      ForEachText(nodes[i] + 1, end, locate,
                  [&](ValuePlace place) { joiner.Add(place); });
    }
    for (; count > 0; --count, ++i) joiner.EndString();
  }

  std::vector<std::string_view> values = joiner.Finish();
  for (const NodeSpan nest : nests)
    ValuesOfNest(nest, arena, &values[nest.data() - nodes.data()]);
  return values;
}

template <typename Derived>
void ShreddedTree<Derived>::ValuesOfNest(NodeSpan nest, Arena& arena,
                                         std::string_view* values) const {
  std::string text;
  auto locate = derived().NewLocator();
  const auto places =
      PlacesInNest(nest, Ends(nest), [&](NodeId from, NodeId to) {
        ForEachText(from, to, locate,
                    [&](ValuePlace place) { values_.Append(place, text); });
        return text.size();
      });
  const std::string_view whole = arena.Copy(text);
  for (size_t i = 0; i < nest.size(); ++i) {
    values[i] = IsInText(Kind(nest[i]))
                    ? whole.substr(places[i].first, places[i].second)
                    : arena.Copy(Value(nest[i], text));
  }
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_SHREDDER_H_
