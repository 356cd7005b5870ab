// A node-set for each of many contexts. A step is taken once, from the distinct
// nodes of all the rows, and its result is then dealt out to them.

#include "absl/container/flat_hash_map.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/tree/axis_join.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/range_best.h"

namespace xylem::xpath {
namespace {

bool AreAscending(NodeSpan pool, std::span<const Range> ranges) {
  if (IsNodeSet(pool)) return true;
  std::vector<size_t> run_start(pool.size());  // Of the ascending run to here.
  for (size_t i = 1; i < pool.size(); ++i) {
    run_start[i] = pool[i - 1] < pool[i] ? run_start[i - 1] : i;
  }
  return std::ranges::all_of(ranges, [&](Range range) {
    return range.empty() || run_start[range.end - 1] <= range.begin;
  });
}

// Whether no node is in two rows.
bool AreDisjoint(const Rows& rows, Axis axis) {
  if (axis == Axis::kDescendant || axis == Axis::kDescendantOrSelf) {
    size_t end = 0;
    for (const Range& range : rows.ranges()) {
      if (!range.empty() && range.begin < std::exchange(end, range.end))
        return false;
    }
    return IsNodeSet(rows.pool());
  }
  return IsDownward(axis);
}

// Each group of disjoint parts, joined. Groups that overlap still do.
Rows Concatenate(std::span<const Range> groups, const Rows& parts) {
  const Rows written = parts.Expanded();
  std::vector<Range> ranges(groups.size());
  for (size_t i = 0; i < groups.size(); ++i) {
    if (groups[i].empty()) continue;
    ranges[i] = {written.ranges()[groups[i].begin].begin,
                 written.ranges()[groups[i].end - 1].end};
  }
  const bool ordered = AreAscending(written.pool(), ranges);
  return {{written.pool().begin(), written.pool().end()},
          std::move(ranges),
          ordered};
}

// The set of the nodes in `ranges` of `pool`, reading each entry once.
NodeSet UnionOfRanges(NodeSpan pool, std::vector<Range> ranges) {
  std::ranges::sort(ranges, {}, &Range::begin);
  NodeSet nodes;
  size_t end = 0;
  for (const Range& range : ranges) {
    if (range.end <= end) continue;
    nodes.insert(nodes.end(), pool.data() + std::max(range.begin, end),
                 pool.data() + range.end);
    end = range.end;
  }
  SortUnique(nodes);
  return nodes;
}

}  // namespace

Rows Evaluator::RowsOf(const Expr& expr, const Focus& focus) {
  if (focus.size() == 1) return Rows::Repeated(Select(expr, focus), 1);
  if (const Value* known = Known(expr)) {
    return Rows::Repeated(std::get<NodeSet>(*known), focus.size());
  }
  switch (expr.op) {
    case Op::kContext:
      return Rows::Singletons(focus.nodes);
    case Op::kPath: {
      Rows rows = RowsOf(expr.operand(), focus);
      for (const Step& step : expr.steps) rows = StepFromRows(rows, step);
      return rows;
    }
    case Op::kFilter:
      return ApplyPredicates(RowsOf(expr.operand(), focus), expr.predicates, {},
                             false);
    case Op::kUnion:
      return UnionRows(expr, focus);
    default:
      return IdRows(expr.operand(), focus);
  }
}

Rows Evaluator::StepFromRows(const Rows& from, const Step& step) {
  const Rows rows = from.Compacted();
  NodeSet contexts(rows.pool().begin(), rows.pool().end());
  const bool is_set = IsNodeSet(contexts);
  if (!is_set) SortUnique(contexts);

  // One row for each context, and then one for each entry of the pool.
  Rows parts = StepRows(contexts, step,
                        FilterAll(Candidates(contexts, step), step.predicates));
  const bool disjoint = AreDisjoint(parts, step.axis);
  if (!is_set) {
    Galloper<NodeId> search(contexts);
    parts = parts.WithRanges(MapNodes(rows.pool(), [&](NodeId node) {
      return parts.ranges()[search.LowerBound(node)];
    }));
  }

  if (std::ranges::all_of(rows.ranges(),
                          [](Range range) { return range.size() <= 1; })) {
    std::vector<Range> ranges = rows.ranges();
    for (Range& range : ranges)
      range = range.empty() ? Range() : parts.ranges()[range.begin];
    return parts.WithRanges(std::move(ranges));
  }
  if (!disjoint) return MergeRows(rows.ranges(), parts);
  if (!is_set && Overflows(parts.TotalSize(), rows.size()))
    return Rows::Empty(rows.size());
  return Concatenate(rows.ranges(), parts);
}

// `candidates` have passed the predicates before the first positional one.
Rows Evaluator::StepRows(NodeSpan contexts, const Step& step,
                         NodeSpan candidates) {
  const AxisJoin join(tree_, contexts, step.axis, candidates);
  const bool reverse = IsReverse(step.axis);
  std::span<const ExprPtr> predicates(
      std::ranges::find_if(step.predicates, &Expr::is_positional),
      step.predicates.end());
  if (!join.slices_copy() || predicates.empty()) {
    if (join.all_rows_copy() && Overflows(join.TotalSize(), contexts.size())) {
      return Rows::Empty(contexts.size());
    }
    return ApplyPredicates(join.AllRows(), predicates, contexts, reverse);
  }

  // These rows have to be copied, so bounds on the position come first.
  std::vector<size_t> sizes(contexts.size());
  std::vector<Range> slices(contexts.size());
  for (size_t i = 0; i < contexts.size(); ++i)
    slices[i].end = sizes[i] = join.RowSize(i);
  if (!predicates[0]->position_bounds.empty()) {
    slices = Slices(*predicates[0], sizes, {}, reverse);
    predicates = predicates.subspan(1);
  }
  size_t total = 0;
  for (const Range& slice : slices) total += slice.size();
  if (Overflows(total, contexts.size())) return Rows::Empty(contexts.size());
  return ApplyPredicates(join.Slices(slices), predicates, contexts, reverse);
}

// The union of each group of parts.
Rows Evaluator::MergeRows(std::span<const Range> groups, const Rows& parts) {
  std::vector<NodeId> pool;
  std::vector<Range> ranges(groups.size());
  absl::flat_hash_map<std::pair<size_t, size_t>, Range> merged;
  for (size_t i = 0; i < groups.size(); ++i) {
    const Range group = groups[i];
    const auto [entry, is_new] = merged.try_emplace({group.begin, group.end});
    if (is_new) {
      const Range* all = parts.ranges().data();
      const NodeSet nodes =
          UnionOfRanges(parts.pool(), {all + group.begin, all + group.end});
      entry->second = {pool.size(), pool.size() + nodes.size()};
      pool.insert(pool.end(), nodes.begin(), nodes.end());
      if (Overflows(pool.size(), groups.size()))
        return Rows::Empty(groups.size());
    }
    ranges[i] = entry->second;
  }
  return {std::move(pool), std::move(ranges)};
}

Rows Evaluator::UnionRows(const Expr& expr, const Focus& focus) {
  std::vector<Rows> operands;
  size_t total = 0;
  for (const ExprPtr& operand : expr.operands) {
    total += operands.emplace_back(RowsOf(*operand, focus)).TotalSize();
  }
  if (Overflows(total, focus.size())) return Rows::Empty(focus.size());

  std::vector<NodeId> pool;
  std::vector<Range> ranges(focus.size());
  NodeSet row;
  for (size_t i = 0; i < focus.size(); ++i) {
    row.clear();
    for (const Rows& rows : operands)
      row.insert(row.end(), rows[i].begin(), rows[i].end());
    SortUnique(row);
    ranges[i] = {pool.size(), pool.size() + row.size()};
    pool.insert(pool.end(), row.begin(), row.end());
  }
  return {std::move(pool), std::move(ranges)};
}

Rows Evaluator::IdRows(const Expr& argument, const Focus& focus) {
  Strings lists;
  Rows groups = Rows::Singletons(focus.nodes);
  if (argument.type == Type::kNodeSet) {
    groups = RowsOf(argument, focus).Compacted();
    lists.values = tree_.StringValues(groups.pool(), lists.arena);
  } else {
    lists = StringsOf(argument, focus);
  }

  std::vector<NodeId> pool;
  std::vector<Range> ranges;
  for (std::string_view list : lists.values) {
    const size_t begin = pool.size();
    while (!(list = TrimSpace(list)).empty()) {
      const std::string_view id = list.substr(0, list.find_first_of(kSpaces));
      list.remove_prefix(id.size());
      const NodeId element = tree_.ElementWithId(id);
      if (element != kNoNode) pool.push_back(element);
    }
    ranges.push_back({begin, pool.size()});
  }
  return MergeRows(groups.ranges(),
                   Rows(std::move(pool), std::move(ranges), false));
}

// The first node of each row, or kNoNode.
std::vector<NodeId> Evaluator::FirstNodes(const Expr& expr,
                                          const Focus& focus) {
  if (expr.op == Op::kContext) return {focus.nodes.begin(), focus.nodes.end()};
  const Rows rows = focus.size() == 1
                        ? Rows::Repeated(Select(expr, focus, 1), 1)
                        : RowsOf(expr, focus);

  const RangeBest earliest(rows.ordered() ? NodeSpan() : rows.pool(),
                           [](NodeId a, NodeId b) { return std::min(a, b); });
  std::vector<NodeId> firsts(rows.size(), kNoNode);
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].empty()) continue;
    firsts[i] = rows.ordered() ? rows[i].front() : earliest(rows.ranges()[i]);
  }
  return firsts;
}

}  // namespace xylem::xpath
