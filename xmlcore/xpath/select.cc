// Node-sets for one context, and predicates as filters on sets.

#include "xmlcore/tree/axis_join.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/evaluator.h"

namespace xylem::xpath {
namespace {

// When only the first few results are wanted, candidates are tried in blocks
// that start at this size and grow fourfold.
constexpr size_t kFirstTry = 64;

// Calls `enough` with growing blocks of `nodes`, until it returns true.
template <typename Visitor>
bool TryInGrowingBlocks(NodeSpan nodes, Visitor enough) {
  for (size_t size = kFirstTry; !nodes.empty(); size *= 4) {
    const NodeSpan block = nodes.first(std::min(size, nodes.size()));
    if (enough(block)) return true;
    nodes = nodes.subspan(block.size());
  }
  return false;
}

}  // namespace

NodeSet Evaluator::Select(const Expr& expr, const Focus& one, size_t limit) {
  if (const auto known = known_.find(&expr); known != known_.end()) {
    return std::get<NodeSet>(known->second);
  }
  switch (expr.op) {
    case Op::kLiteral:
      return std::get<NodeSet>(expr.literal);
    case Op::kRoot:
      return {kRootNode};
    case Op::kContext:
      return {one.nodes[0]};
    case Op::kPath:
      return SelectSteps(expr, expr.steps.size(), one, limit);
    case Op::kFilter:
      return SelectFiltered(expr, one, limit);
    case Op::kUnion: {
      NodeSet all;
      for (const ExprPtr& operand : expr.operands)
        all = Union(all, Select(*operand, one, limit));

      // Beyond the limit, each operand may have left nodes out.
      all.resize(std::min(all.size(), limit));
      return all;
    }
    default:
      return IdRows(expr.operand(), one).Union();
  }
}

// The result of the first `count` steps.
NodeSet Evaluator::SelectSteps(const Expr& path, size_t count, const Focus& one,
                               size_t limit) {
  const auto limit_at = [&](size_t step) {
    return step + 1 == count ? limit : kNoLimit;
  };

  size_t next = 0;
  std::optional<NodeSet> nodes;
  if (path.summary_steps > 0 && path.summary_steps <= count) {
    std::vector<PathStep> prefix;
    for (const Step& step : std::span(path.steps).first(path.summary_steps)) {
      prefix.push_back({step.axis, step.test});
    }
    const size_t last = prefix.size() - 1;
    const Step& step = path.steps[last];
    nodes = tree_.SelectPath(
        prefix, step.predicates.empty() ? limit_at(last) : kNoLimit);
    if (nodes.has_value()) {
      const NodeSet parents = step.IsPositional()
                                  ? tree_.Step(*nodes, Axis::kParent, {})
                                  : NodeSet();
      nodes = Refine(parents, step, *std::move(nodes), limit_at(last));
      next = last + 1;
    }
  }
  if (!nodes.has_value()) nodes = Select(path.operand(), one);
  for (; next < count; ++next)
    nodes = ApplyStep(*nodes, path.steps[next], limit_at(next));
  return *std::move(nodes);
}

NodeSet Evaluator::SelectFiltered(const Expr& filter, const Focus& one,
                                  size_t limit) {
  const Exprs& predicates = filter.predicates;
  const auto positional =
      std::ranges::find_if(predicates, &Expr::is_positional);
  if (positional != predicates.end()) limit = LastPosition(**positional);

  NodeSet nodes = Select(filter.operand(), one,
                         positional == predicates.begin() ? limit : kNoLimit);
  if (positional == predicates.end())
    return FilterAll(std::move(nodes), predicates, limit);

  if (IsCarried(**positional)) {
    nodes.erase(nodes.begin(),
                std::ranges::lower_bound(nodes, options_.carry->first_new()));
  }
  const Rows row =
      Rows::Repeated(FilterAll(std::move(nodes), predicates, limit), 1);
  return ApplyPredicates(row, {positional, predicates.end()}, {&kRootNode, 1},
                         false)
      .Union();
}

// Stops at the first step with predicates, and takes its candidates through the
// rest of the path a few at a time.
bool Evaluator::Exists(const Expr& expr, const Focus& one) {
  const auto has_predicates = [](const Step& step) {
    return !step.predicates.empty();
  };
  const auto first = std::ranges::find_if(expr.steps, has_predicates);
  if (first == expr.steps.end() || first + 1 == expr.steps.end() ||
      first->IsPositional() || known_.contains(&expr)) {
    return !Select(expr, one, 1).empty();
  }

  const NodeSet contexts =
      SelectSteps(expr, first - expr.steps.begin(), one, kNoLimit);
  return TryInGrowingBlocks(Candidates(contexts, *first), [&](NodeSpan block) {
    NodeSet nodes = FilterAll({block.begin(), block.end()}, first->predicates);
    for (auto step = first + 1; step != expr.steps.end(); ++step)
      nodes = ApplyStep(nodes, *step);
    return !nodes.empty();
  });
}

NodeSet Evaluator::ApplyStep(NodeSpan contexts, const Step& step,
                             size_t limit) {
  // From one context, [n] needs only the first n nodes on a forward axis.
  size_t enough = step.predicates.empty() ? limit : kNoLimit;
  if (contexts.size() == 1 && !IsReverse(step.axis) &&
      !step.predicates.empty()) {
    enough = LastPosition(*step.predicates[0]);
  }
  return Refine(contexts, step, Candidates(contexts, step, enough), limit);
}

NodeSet Evaluator::Candidates(NodeSpan contexts, const Step& step,
                              size_t limit) {
  if (!step.parents_of.has_value())
    return tree_.Step(contexts, step.axis, step.test, limit);
  return tree_.Step(tree_.Step(contexts, Axis::kDescendant, *step.parents_of),
                    Axis::kParent, {});
}

NodeSet Evaluator::Refine(NodeSpan contexts, const Step& step,
                          NodeSet candidates, size_t limit) {
  const auto positional =
      std::ranges::find_if(step.predicates, &Expr::is_positional);
  if (positional == step.predicates.end()) {
    return FilterAll(std::move(candidates), step.predicates, limit);
  }
  const bool from_the_front = contexts.size() == 1 && !IsReverse(step.axis);
  candidates =
      FilterAll(std::move(candidates), step.predicates,
                from_the_front ? LastPosition(**positional) : kNoLimit);

  NodeSet nodes;
  InBlocks(contexts.size(), kNoLimit, [&](Range block) {
    const Rows rows =
        StepRows(contexts.subspan(block.begin, block.size()), step, candidates);
    if (!overflowed_) nodes = Union(nodes, rows.Union());
  });
  return nodes;
}

NodeSet Evaluator::FilterAll(NodeSet nodes, const Exprs& predicates,
                             size_t limit) {
  if (limit < nodes.size() && !predicates.empty() &&
      !predicates[0]->is_positional()) {
    NodeSet found;
    TryInGrowingBlocks(nodes, [&](NodeSpan block) {
      const NodeSet kept = FilterAll({block.begin(), block.end()}, predicates);
      found.insert(found.end(), kept.begin(), kept.end());
      return found.size() >= limit;
    });
    return found;
  }
  for (const ExprPtr& predicate : predicates) {
    if (predicate->is_positional()) break;
    nodes = Filter(nodes, *predicate);
  }
  return nodes;
}

NodeSet Evaluator::Filter(NodeSpan nodes, const Expr& predicate) {
  if (nodes.empty()) return {};
  switch (predicate.strategy) {
    case Strategy::kSets:
      return FilterBySets(nodes, predicate);
    case Strategy::kSemiJoin:
      return Reach(nodes, predicate.operand(), nullptr);
    case Strategy::kValueJoin:
      return Reach(nodes, predicate.operand(), &TestOf(predicate));
    default: {
      const Flags holds = BooleansInBlocks(predicate, {nodes});
      return KeepIf(nodes, [&](size_t i) { return holds[i] != 0; });
    }
  }
}

NodeSet Evaluator::FilterBySets(NodeSpan nodes, const Expr& predicate) {
  if (predicate.op == Op::kCall)
    return Difference(nodes, Filter(nodes, predicate.operand()));

  // Each operand sees only the nodes that are still undecided.
  const bool is_and = predicate.op == Op::kAnd;
  NodeSet undecided(nodes.begin(), nodes.end());
  for (const ExprPtr& operand : predicate.operands) {
    NodeSet holding = Filter(undecided, *operand);
    undecided = is_and ? std::move(holding) : Difference(undecided, holding);
  }
  return is_and ? undecided : Difference(nodes, undecided);
}

// The nodes from which `path` reaches a node that passes `test`.
NodeSet Evaluator::Reach(NodeSpan nodes, const Expr& path,
                         const ValueTest* test) {
  if (path.op == Op::kUnion) {
    NodeSet reaching;
    for (const ExprPtr& operand : path.operands) {
      reaching = Union(reaching, Reach(nodes, *operand, test));
    }
    return reaching;
  }

  std::vector<NodeSet> levels;
  const auto level = [&](size_t i) {
    return i == 0 ? nodes : NodeSpan(levels[i - 1]);
  };
  for (const Step& step : path.steps)
    levels.push_back(ApplyStep(level(levels.size()), step));

  NodeSet reached = levels.empty() ? NodeSet(nodes.begin(), nodes.end())
                                   : std::move(levels.back());
  if (test != nullptr) {
    const Flags holds = TestNodes(reached, *test);
    reached = KeepIf(reached, [&](size_t i) { return holds[i] != 0; });
  }
  for (size_t i = path.steps.size(); i-- > 0;) {
    reached = SemiJoin(tree_, level(i), path.steps[i].axis, reached);
  }
  return reached;
}

const ValueTest& Evaluator::TestOf(const Expr& comparison) {
  const auto found = tests_.find(&comparison);
  if (found != tests_.end()) return found->second;
  const Value& right = *Known(comparison.operand(1));
  return tests_.try_emplace(&comparison, comparison.op, right, tree_)
      .first->second;
}

Flags Evaluator::TestNodes(NodeSpan nodes, const ValueTest& test) {
  Flags holds(nodes.size());
  InBlocks(nodes.size(), options_.local_block, [&](Range block) {
    Arena arena;
    const auto values =
        tree_.StringValues(nodes.subspan(block.begin, block.size()), arena);
    std::ranges::copy(test.Test(values), holds.data() + block.begin);
  });
  return holds;
}

}  // namespace xylem::xpath
