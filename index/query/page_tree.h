#ifndef XYLEM_INDEX_QUERY_PAGE_TREE_H_
#define XYLEM_INDEX_QUERY_PAGE_TREE_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "index/query/word_search.h"
#include "index/volume/document_table.h"
#include "index/volume/value_reader.h"
#include "index/volume/volume.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/tree.h"

namespace xylem::index {

// From this depth on, nested nodes are taken together, or each would go through
// the innermost again.
inline constexpr uint32_t kDeepNest = 64;

// A document of a volume as a Tree, read where it lies in the mapping. Its
// nodes are numbered from its own root.
//
// Given the whole volume instead, it is a forest, whose roots have no parent.
// That answers for all documents at once, if no step can leave its document.
class PageTree final : public Tree {
 public:
  // With `values` it is quicker, but only for one thread. Both must outlive it.
  PageTree(const Volume& volume, const StoredDocument& document,
           ValueReader* values = nullptr);

  const Volume& volume() const { return volume_; }
  NodeRange range() const { return range_; }

  // So small a part of its volume that planning by the volume's paths would
  // take longer than walking through it.
  bool is_small() const;

  // Between its own numbers and the volume's.
  NodeSet ToVolume(NodeSet nodes) const;
  NodeSet FromVolume(NodeSet nodes) const;

  IdAttributes id_attributes() const;

  const NameTable& names() const override { return volume_.names(); }
  NodeKind Kind(NodeId node) const override { return Record(node).kind; }
  NameId NameOf(NodeId node) const override { return Record(node).name; }
  NodeId Parent(NodeId node) const override;
  NodeId End(NodeId node) const override;
  NodeId Next(NodeId node) const override;
  std::string_view Value(NodeId node, std::string& scratch) const override {
    return StringValue(node, scratch);
  }
  std::string_view StringValue(NodeId node,
                               std::string& scratch) const override;
  std::span<const NamespaceBinding> Declarations(NodeId element) const override;
  bool HasDeclarations() const override;
  NodeId ElementWithId(std::string_view id) const override;
  std::string_view doctype() const override;
  absl::Status status() const override { return volume_.status(); }

  std::optional<NodeSet> SelectPath(std::span<const PathStep> path,
                                    size_t limit) const override;
  std::optional<NodeSet> SelectPathWhere(
      std::span<const PathStep> path,
      const TextCondition& condition) const override;
  std::vector<NodeId> Parents(NodeSpan nodes) const override;
  std::vector<NodeId> Ends(NodeSpan nodes) const override;
  std::vector<std::string_view> StringValues(NodeSpan nodes,
                                             Arena& arena) const override;

 private:
  const PathSummary::Path& Record(NodeId node) const {
    return volume_.summary()[volume_.PathOf(range_.begin + node)];
  }

  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;

  // These have the volume's numbers.
  NodeSet StepInVolume(NodeSpan contexts, Axis axis, const NodeTest& test,
                       size_t limit) const;
  NodeRange RangeOnAxis(NodeSpan contexts, Axis axis) const;

  const Volume& volume_;
  const NodeRange range_;
  const std::string_view prolog_;
  ValueReader* const values_;
  IdIndex ids_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_PAGE_TREE_H_
