// Predicates on rows, where position() and last() have a meaning.

#include <cmath>

#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/evaluator.h"

namespace xylem::xpath {
namespace {

// The positions from `first` to `last`, as real numbers until the end.
struct Window {
  double first = 1;
  double last = 0;

  // Keeps the positions p for which `p op bound` holds.
  void Narrow(Op op, double bound) {
    if (std::isnan(bound)) {
      last = 0;
      return;
    }
    if (op != Op::kLess && op != Op::kLessEqual) {
      first = std::max(
          first, op == Op::kGreater ? std::floor(bound) + 1 : std::ceil(bound));
    }
    if (op != Op::kGreater && op != Op::kGreaterEqual) {
      last = std::min(
          last, op == Op::kLess ? std::ceil(bound) - 1 : std::floor(bound));
    }
  }
};

std::vector<size_t> SizesOf(const Rows& rows) {
  std::vector<size_t> sizes(rows.size());
  std::ranges::transform(rows.ranges(), sizes.begin(), &Range::size);
  return sizes;
}

}  // namespace

// `contexts` are those of the rows. They matter only to a carried predicate.
Rows Evaluator::ApplyPredicates(Rows rows, std::span<const ExprPtr> predicates,
                                NodeSpan contexts, bool reverse) {
  for (const ExprPtr& predicate : predicates) {
    if (!predicate->is_positional()) {
      rows = rows.Compacted();
      rows = rows.Keep(BooleansInBlocks(*predicate, {rows.pool()}));
      continue;
    }
    if (!rows.ordered() || predicate->position_bounds.empty()) {
      if (Overflows(rows.TotalSize(), rows.size()))
        return Rows::Empty(rows.size());
      rows = rows.Expanded();
    }
    rows = KeepByPosition(rows, *predicate, contexts, reverse);
  }
  return rows;
}

// The rows are ordered; and written out, unless the predicate is only bounds.
Rows Evaluator::KeepByPosition(const Rows& rows, const Expr& predicate,
                               NodeSpan contexts, bool reverse) {
  std::vector<size_t> passed(rows.size());
  std::vector<size_t> totals;  // Only if it is carried.
  if (IsCarried(predicate)) {
    totals.resize(rows.size());
    for (size_t i = 0; i < rows.size(); ++i) {
      totals[i] = options_.carry->SizeOf(predicate, contexts[i], rows[i]);
      passed[i] = options_.carry->Advance(predicate, contexts[i], rows[i]);
    }
  }

  if (!predicate.position_bounds.empty()) {
    std::vector<Range> slices =
        Slices(predicate, SizesOf(rows), passed, reverse, totals);
    for (size_t i = 0; i < rows.size(); ++i) {
      const size_t base = rows.ranges()[i].begin;
      slices[i] = {base + slices[i].begin, base + slices[i].end};
    }
    return rows.WithRanges(std::move(slices));
  }

  Numbers positions(rows.pool().size());
  Numbers sizes(rows.pool().size());
  for (size_t i = 0; i < rows.size(); ++i) {
    const Range range = rows.ranges()[i];
    const size_t total = totals.empty() ? range.size() : totals[i];
    for (size_t k = 0; k < range.size(); ++k) {
      positions[range.begin + k] =
          static_cast<double>(reverse ? range.size() - k : passed[i] + k + 1);
      sizes[range.begin + k] = static_cast<double>(total);
    }
  }
  return rows.Keep(
      BooleansInBlocks(predicate, {rows.pool(), positions, sizes}));
}

// For rows of these sizes, the part in document order that the bounds allow.
// Unless empty, `passed` are the positions that came before each row, and
// `totals` are what last() gives.
std::vector<Range> Evaluator::Slices(const Expr& predicate,
                                     std::span<const size_t> sizes,
                                     std::span<const size_t> passed,
                                     bool reverse,
                                     std::span<const size_t> totals) {
  if (totals.empty()) totals = sizes;
  const auto before = [&](size_t i) { return passed.empty() ? 0 : passed[i]; };
  std::vector<Window> windows(sizes.size());
  for (size_t i = 0; i < sizes.size(); ++i) {
    windows[i] = {static_cast<double>(before(i) + 1),
                  static_cast<double>(before(i) + sizes[i])};
  }
  const NodeSet no_nodes(sizes.size(), kRootNode);
  const Numbers real_sizes(totals.begin(), totals.end());
  for (const Expr* bound : predicate.position_bounds) {
    const Numbers limits =
        NumbersOf(bound->operand(1), {no_nodes, {}, real_sizes});
    for (size_t i = 0; i < sizes.size(); ++i)
      windows[i].Narrow(bound->op, limits[i]);
  }

  std::vector<Range> slices(sizes.size());
  for (size_t i = 0; i < sizes.size(); ++i) {
    if (windows[i].first > windows[i].last) continue;
    const Range range = {static_cast<size_t>(windows[i].first) - 1 - before(i),
                         static_cast<size_t>(windows[i].last) - before(i)};
    slices[i] =
        reverse ? Range{sizes[i] - range.end, sizes[i] - range.begin} : range;
  }
  return slices;
}

// A position after which `predicate` never holds, whatever follows; or
// kNoLimit.
size_t Evaluator::LastPosition(const Expr& predicate) {
  if (predicate.position_bounds.empty() || predicate.uses_size ||
      IsCarried(predicate)) {
    return kNoLimit;
  }
  constexpr size_t kMoreThanAny[] = {size_t{1} << 48};
  const size_t last = Slices(predicate, kMoreThanAny, {}, false)[0].end;
  return last == kMoreThanAny[0] ? kNoLimit : last;
}

}  // namespace xylem::xpath
