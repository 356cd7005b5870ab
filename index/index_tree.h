// Ours: all of XPath on an index, where the paper has paths down and
// contains().

#ifndef XYLEM_INDEX_INDEX_TREE_H_
#define XYLEM_INDEX_INDEX_TREE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "index/layout.h"
#include "index/node_table.h"
#include "index/open_index.h"
#include "index/search_memo.h"
#include "index/tree_search.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/tree/tree.h"

namespace xylem::index {

// One document of an index. Steps to a name come from the STB-tree, predicates
// on text start from the COB-tree, and all else walks the table of nodes.
class IndexTree final : public ShreddedTree<IndexTree> {
 public:
  // All must outlive the tree. With a `log`, it is for one thread.
  IndexTree(const OpenIndex& index, const SearchMemo& memo,
            const Layout::Document& document, SearchLog* log = nullptr)
      : ShreddedTree(index.blocks(), index.guide(), index.values(),
                     document.doctype, document.id_attributes),
        index_(index),
        memo_(memo),
        first_(document.first),
        size_(document.end - document.first),
        log_(log) {}

  PathId PathOf(NodeId node) const {
    return index_.nodes().PathOf(first_ + node);
  }

  NodeId Parent(NodeId node) const override;
  NodeId End(NodeId node) const override;
  std::vector<NodeId> Parents(NodeSpan nodes) const override;
  NodeTable::Locator NewLocator() const { return {index_.nodes(), first_}; }

  std::optional<NodeSet> SelectPath(std::span<const PathStep> path,
                                    size_t limit) const override;
  std::optional<NodeSet> SelectPathWhere(
      std::span<const PathStep> path,
      const TextCondition& condition) const override;
  std::optional<NodeSet> Narrow(NodeSpan nodes,
                                const TextCondition& condition) const override;

 private:
  // From a node up to, but not including, another.
  using Spans = std::vector<std::pair<NodeId, NodeId>>;

  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;
  std::optional<NodeSet> StepByIndex(NodeSpan contexts, Axis axis,
                                     const NodeTest& test, size_t limit) const;

  NodeSet AncestorsByIndex(NodeSpan contexts, const NodeTest& test) const;

  // Appends the first `limit` nodes of a path that start within the ascending
  // spans.
  void Collect(PathId path, const Spans& spans, size_t limit,
               NodeSet& nodes) const;

  // From the STB-tree: the node on `path` that holds `node`, and its end.
  std::pair<NodeId, NodeId> Holder(PathId path, NodeId node) const;

  // This document's share of nodes of all documents.
  NodeSet Own(const NodeSet& nodes) const;

  // The entries that are worth reading, rather than the text below these paths.
  uint64_t BudgetFor(const std::vector<uint8_t>& paths) const;

  size_t PagesToScan() const;

  const OpenIndex& index_;
  const SearchMemo& memo_;
  const NodeId first_;
  const NodeId size_;
  SearchLog* const log_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_INDEX_TREE_H_
