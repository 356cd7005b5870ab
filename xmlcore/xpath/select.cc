// Node-sets for one context, and predicates as filters on sets.

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xmlcore/base/arena.h"
#include "xmlcore/base/words.h"
#include "xmlcore/tree/axis_join.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/text_conditions.h"
#include "xmlcore/xpath/value.h"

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
    nodes = SelectByText(prefix, step);
    if (!nodes.has_value())
      nodes = tree_.SelectPath(
          prefix, step.predicates.empty() ? limit_at(last) : kNoLimit);
    if (nodes.has_value()) {
      nodes = FinishStep(step, *std::move(nodes), limit_at(last));
      next = last + 1;
    }
  }
  if (!nodes.has_value()) nodes = Select(path.operand(), one);
  for (; next < count; ++next)
    nodes = ApplyStep(*nodes, path.steps[next], limit_at(next));
  return *std::move(nodes);
}

// Applies the predicates of a step down whose candidates have been looked up.
NodeSet Evaluator::FinishStep(const Step& step, NodeSet candidates,
                              size_t limit) {
  const NodeSet parents = step.IsPositional()
                              ? tree_.Step(candidates, Axis::kParent, {})
                              : NodeSet();
  return Refine(parents, step, std::move(candidates), limit);
}

NodeSet Evaluator::SelectFrom(const Expr& path, size_t steps, NodeSet nodes) {
  if (steps > 0)
    nodes = FinishStep(path.steps[steps - 1], std::move(nodes), kNoLimit);
  for (const Step& step : std::span(path.steps).subspan(steps))
    nodes = ApplyStep(nodes, step);
  return nodes;
}

// Starts from a full-text index, if the tree has one that helps.
std::optional<NodeSet> Evaluator::SelectByText(std::span<const PathStep> path,
                                               const Step& last) {
  for (const ExprPtr& predicate : last.predicates) {
    if (predicate->is_positional()) break;
    for (const ImpliedCondition& implied : ImpliedConditions(*predicate)) {
      if (auto nodes = tree_.SelectPathWhere(path, implied.condition))
        return nodes;
    }
  }
  return std::nullopt;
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
  std::optional<NodeSet> fewer;
  if (predicate.strategy != Strategy::kSets) {
    for (const ImpliedCondition& implied : ImpliedConditions(predicate)) {
      std::optional<NodeSet> narrowed = tree_.Narrow(nodes, implied.condition);
      if (!narrowed.has_value()) continue;
      if (implied.is_all) return *std::move(narrowed);
      fewer = std::move(narrowed);
      nodes = *fewer;
    }
  }
  return FilterByStrategy(nodes, predicate);
}

NodeSet Evaluator::FilterByStrategy(NodeSpan nodes, const Expr& predicate) {
  if (nodes.empty()) return {};
  switch (predicate.strategy) {
    case Strategy::kSets:
      return FilterBySets(nodes, predicate);
    case Strategy::kSemiJoin:
      return Reach(nodes, predicate.operand(), nullptr);
    case Strategy::kValueJoin:
      return Reach(nodes, predicate.operand(), &predicate);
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

// The nodes from which `path` reaches a node that passes `test`: a comparison
// or contains-phrase(), with a constant on its right.
NodeSet Evaluator::Reach(NodeSpan nodes, const Expr& path, const Expr* test) {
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
  if (test != nullptr && test->op == Op::kCall) {
    reached =
        WithPhrase(reached, std::get<std::string>(*Known(test->operand(1))));
  } else if (test != nullptr) {
    const Flags holds = TestNodes(reached, TestOf(*test));
    reached = KeepIf(reached, [&](size_t i) { return holds[i] != 0; });
  }
  for (size_t i = path.steps.size(); i-- > 0;) {
    reached = SemiJoin(tree_, level(i), path.steps[i].axis, reached);
  }
  return reached;
}

// The nodes that have the phrase in their own value, or in one text node below.
NodeSet Evaluator::WithPhrase(NodeSpan nodes, std::string_view phrase) {
  const NodeSet leaves =
      Union(tree_.Step(nodes, Axis::kSelf,
                       {static_cast<KindSet>(kAllKinds & ~kParentKinds)}),
            tree_.Step(nodes, Axis::kDescendant, {KindsOf(NodeKind::kText)}));
  Flags holds(leaves.size());
  InLocalBlocks(leaves, [&](Range block) {
    Arena arena;
    std::ranges::transform(
        tree_.StringValues(NodeSpan(leaves).subspan(block.begin, block.size()),
                           arena),
        holds.data() + block.begin,
        [&](std::string_view value) { return ContainsPhrase(value, phrase); });
  });
  const NodeSet found = KeepIf(leaves, [&](size_t i) { return holds[i] != 0; });
  return Union(
      Intersection(nodes, found),
      SemiJoin(tree_, nodes, Axis::kDescendant,
               tree_.Step(found, Axis::kSelf, {KindsOf(NodeKind::kText)})));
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
  InLocalBlocks(nodes, [&](Range block) {
    Arena arena;
    const auto values =
        tree_.StringValues(nodes.subspan(block.begin, block.size()), arena);
    std::ranges::copy(test.Test(values), holds.data() + block.begin);
  });
  return holds;
}

}  // namespace xylem::xpath
