#ifndef XYLEM_XMLCORE_DOCUMENT_POSTINGS_H_
#define XYLEM_XMLCORE_DOCUMENT_POSTINGS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "xmlcore/base/large_array.h"
#include "xmlcore/document/document.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/tree/rows.h"

namespace xylem {

// A Document's index: for each name, its elements and its attributes in
// document order, each with its parent and its path in the summary. A step to a
// name reads a slice of these lists, and leaves the rest of the tree alone.
class Postings {
 public:
  explicit Postings(const Document& document);

  const PathSummary& summary() const { return summary_; }

  static bool Covers(const NodeTest& test);
  static bool Covers(Axis axis);

  // As in Tree, for what is covered.
  NodeSet Step(NodeSpan contexts, Axis axis, const NodeTest& test,
               size_t limit) const;
  NodeSet SelectPath(std::span<const PathStep> path, size_t limit) const;

 private:
  size_t KeyOf(NodeKind kind, NameId name) const;
  Range ListFor(const NodeTest& test) const;
  std::span<const uint32_t> Nodes(Range list) const {
    return {nodes_.data() + list.begin, list.size()};
  }

  // The part of `list` whose nodes are from `first` up to `end`.
  Range Between(Range list, NodeId first, NodeId end) const;

  // The first `limit` nodes of `list` for whose index `keep` is true.
  template <typename Predicate>
  void Append(Range list, size_t limit, Predicate keep, NodeSet& found) const;

  // Calls `visit` with the part of `list` in each outermost context.
  template <typename Visitor>
  void ForEachSubtree(NodeSpan contexts, Range list, Visitor visit) const;

  NodeSet Children(NodeSpan contexts, Range list, size_t limit) const;

  const Document& document_;
  PathSummary summary_;
  std::vector<uint32_t> list_starts_;  // By key.
  std::vector<Range> path_spans_;      // From a path's first entry to its last.
  LargeArray<uint32_t> nodes_;
  LargeArray<uint32_t> parents_;
  LargeArray<PathId> paths_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DOCUMENT_POSTINGS_H_
