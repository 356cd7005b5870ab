#include "xmlcore/tree/rows.h"

#include <algorithm>
#include <utility>

#include "xmlcore/tree/node_set.h"

namespace xylem {

Rows::Rows(std::vector<NodeId> pool, std::vector<Range> ranges, bool ordered)
    : pool_(std::make_shared<const std::vector<NodeId>>(std::move(pool))),
      ranges_(std::move(ranges)),
      ordered_(ordered) {}

Rows Rows::Empty(size_t count) { return Repeated({}, count); }

Rows Rows::Singletons(NodeSpan nodes) {
  std::vector<Range> ranges(nodes.size());
  for (size_t i = 0; i < ranges.size(); ++i) ranges[i] = {i, i + 1};
  return {{nodes.begin(), nodes.end()}, std::move(ranges)};
}

Rows Rows::Repeated(NodeSet nodes, size_t count) {
  std::vector<Range> ranges(count, Range{0, nodes.size()});
  return {std::move(nodes), std::move(ranges)};
}

size_t Rows::TotalSize() const {
  size_t total = 0;
  for (const Range& range : ranges_) total += range.size();
  return total;
}

Rows Rows::WithRanges(std::vector<Range> ranges) const {
  Rows rows({}, std::move(ranges), ordered_);
  rows.pool_ = pool_;
  return rows;
}

std::vector<uint8_t> Rows::Coverage() const {
  std::vector<size_t> reach(pool_->size() + 1);  // Of the rows that start here.
  for (const Range& range : ranges_) {
    reach[range.begin] = std::max(reach[range.begin], range.end);
  }
  std::vector<uint8_t> covered(pool_->size());
  size_t end = 0;
  for (size_t i = 0; i < covered.size(); ++i) {
    end = std::max(end, reach[i]);
    covered[i] = i < end ? 1 : 0;
  }
  return covered;
}

NodeSet Rows::Union() const {
  const std::vector<uint8_t> covered = Coverage();
  NodeSet nodes = KeepIf(pool(), [&](size_t i) { return covered[i] != 0; });
  SortUnique(nodes);
  return nodes;
}

Rows Rows::Keep(std::span<const uint8_t> flags) const {
  if (std::ranges::find(flags, 0) == flags.end()) return *this;

  std::vector<size_t> kept_before(flags.size() + 1);
  for (size_t i = 0; i < flags.size(); ++i) {
    kept_before[i + 1] = kept_before[i] + (flags[i] != 0 ? 1 : 0);
  }
  std::vector<Range> ranges = ranges_;
  for (Range& range : ranges) {
    range = {kept_before[range.begin], kept_before[range.end]};
  }
  return {KeepIf(pool(), [&](size_t i) { return flags[i] != 0; }),
          std::move(ranges), ordered_};
}

Rows Rows::Compacted() const { return Keep(Coverage()); }

Rows Rows::Expanded() const {
  std::vector<NodeId> nodes(TotalSize());
  std::vector<Range> ranges(size());
  size_t end = 0;
  for (size_t i = 0; i < size(); ++i) {
    const NodeSpan row = (*this)[i];
    const std::span<NodeId> copy = std::span(nodes).subspan(end, row.size());
    std::ranges::copy(row, copy.begin());
    if (!ordered_) std::ranges::sort(copy);
    ranges[i] = {end, end + row.size()};
    end += row.size();
  }
  return {std::move(nodes), std::move(ranges)};
}

}  // namespace xylem
