#ifndef XYLEM_XMLCORE_TREE_ROWS_H_
#define XYLEM_XMLCORE_TREE_ROWS_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "xmlcore/tree/node.h"

namespace xylem {

// Indexes from `begin` up to, but not including, `end`.
struct Range {
  size_t begin = 0;
  size_t end = 0;

  size_t size() const { return end - begin; }
  bool empty() const { return begin == end; }
  bool operator==(const Range&) const = default;
};

// One set of nodes for each of many contexts, as ranges in a shared pool.
//
// Ranges may overlap. The following siblings of n siblings are n²/2 nodes when
// written out, but here n ranges in a pool of n. That is what keeps queries on
// the sideways axes linear. No node is twice in one row.
class Rows {
 public:
  Rows() : Rows({}, {}) {}

  // `ordered` promises that each row is in document order.
  Rows(std::vector<NodeId> pool, std::vector<Range> ranges,
       bool ordered = true);

  static Rows Empty(size_t count);
  static Rows Singletons(NodeSpan nodes);
  static Rows Repeated(NodeSet nodes, size_t count);

  size_t size() const { return ranges_.size(); }
  NodeSpan operator[](size_t row) const {
    return pool().subspan(ranges_[row].begin, ranges_[row].size());
  }

  NodeSpan pool() const { return *pool_; }
  const std::vector<Range>& ranges() const { return ranges_; }
  bool ordered() const { return ordered_; }

  // The sum of the rows' sizes.
  size_t TotalSize() const;

  // Other rows in the same pool. Each must lie within one of these rows.
  Rows WithRanges(std::vector<Range> ranges) const;

  // The nodes that are in any row.
  NodeSet Union() const;

  // The same rows, without the pool entries whose flag is 0.
  Rows Keep(std::span<const uint8_t> flags) const;

  // The same rows, without the pool entries that are in none.
  Rows Compacted() const;

  // The same rows written out, one after another, each in document order.
  Rows Expanded() const;

 private:
  std::vector<uint8_t> Coverage() const;

  std::shared_ptr<const std::vector<NodeId>> pool_;
  std::vector<Range> ranges_;
  bool ordered_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_ROWS_H_
