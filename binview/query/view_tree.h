// Section 4.2: steps by lambda and values by mu, for the XPath engine.

#ifndef XYLEM_BINVIEW_QUERY_VIEW_TREE_H_
#define XYLEM_BINVIEW_QUERY_VIEW_TREE_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "binview/bytes/field_reader.h"
#include "binview/layout/layout.h"
#include "binview/layout/shape_search.h"
#include "binview/query/node_table.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"

namespace xylem::binview {

enum class Rewriting : uint8_t;
struct Snapshot;

// A binary file as a Tree. Unlike most trees it belongs to one thread, for it
// has buffers and a table of nodes.
//
// A field with a type has an identifier for its text even if that is empty.
// There is no such node, so the identifiers have a gap there.
class ViewTree final : public Tree {
 public:
  // `file` must outlive the tree.
  ViewTree(const Snapshot& file, Rewriting rewriting, uint64_t budget = 0);

  const NameTable& names() const override { return names_; }
  NodeKind Kind(NodeId node) const override { return At(node).shape->kind(); }
  NameId NameOf(NodeId node) const override { return At(node).shape->name; }
  NodeId Parent(NodeId node) const override;
  NodeId End(NodeId node) const override {
    return node == kRootNode ? root().end() : At(node).end();
  }
  NodeId Next(NodeId node) const override;
  std::string_view Value(NodeId node, std::string& scratch) const override;
  std::string_view StringValue(NodeId node,
                               std::string& scratch) const override;
  std::span<const NamespaceBinding> Declarations(NodeId element) const override;
  bool HasDeclarations() const override;
  NodeId ElementWithId(std::string_view /*id*/) const override {
    return kNoNode;
  }
  absl::Status status() const override { return reader_.status(); }

  Place At(NodeId node) const;
  bool IsEmptyText(const Place& place) const {
    return place.shape->role == Role::kText &&
           (place.shape->traits & Shape::kOptionalText) != 0 &&
           reader_.IsEmpty(place.shape->codec, place.bit);
  }

  const Snapshot& file() const { return file_; }
  const Place& root() const { return root_; }
  Rewriting rewriting() const { return rewriting_; }
  FieldReader& reader() const { return reader_; }
  NodeTable& table() const { return table_; }

 private:
  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;

  // Adds matches until `found` has `most`; but not the ancestors of where the
  // bounds end.
  void Collect(const ShapeSearch& search, const Place& top,
               const ShapeSearch::Bounds& bounds, size_t most,
               NodeSet& found) const;
  void AppendValue(const Place& value, std::string& text) const;

  const Snapshot& file_;
  const NameTable& names_;
  const Place root_;
  const Rewriting rewriting_;
  mutable FieldReader reader_;
  mutable Cursor cursor_;
  mutable NodeTable table_;
  mutable std::vector<NamespaceBinding> root_declarations_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_QUERY_VIEW_TREE_H_
