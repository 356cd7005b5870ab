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

  void AppendTo(std::string& bytes) const;
  static NodeGuide From(ByteCursor& cursor);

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

  // Calls `visit` with the place of each piece of a string-value.
  template <typename Locator, typename Visitor>
  void ForEachPiece(NodeId node, Locator& locate, Visitor visit) const {
    if (!Has(kParentKinds, summary()[locate.PathOf(node)].kind))
      return visit(locate(node));
    for (NodeId inner = node + 1, end = derived().End(node); inner < end;
         ++inner) {
      if (summary()[locate.PathOf(inner)].kind == NodeKind::kText)
        visit(locate(inner));
    }
  }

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
  scratch.clear();
  auto locate = derived().NewLocator();
  ForEachPiece(node, locate,
               [&](ValuePlace place) { values_.Append(place, scratch); });
  return scratch;
}

template <typename Derived>
std::vector<std::string_view> ShreddedTree<Derived>::StringValues(
    NodeSpan nodes, Arena& arena) const {
  ValueJoiner joiner(values_, arena);
  auto locate = derived().NewLocator();
  for (const NodeId node : nodes) {
    ForEachPiece(node, locate, [&](ValuePlace place) { joiner.Add(place); });
    joiner.EndString();
  }
  return joiner.Finish();
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_SHREDDER_H_
