#include "xmlcore/analysis/clues.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "absl/functional/function_ref.h"
#include "xmlcore/analysis/places.h"
#include "xmlcore/document/document.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/planner.h"

namespace xylem {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;
using xpath::Step;
using PredicateTest = absl::FunctionRef<bool(const Expr&)>;

bool Always(const Expr& /*predicate*/) { return true; }

bool NeedsOnlyOpenElements(const Expr& predicate) {
  return !predicate.is_positional() && StaysInWindow(predicate, kOpen);
}

// With `.` in the place of `replaced`.
ExprPtr CopyOf(const Expr& expr, const Expr* replaced = nullptr);

Step CopyOf(const Step& step, PredicateTest keeps) {
  Step copy = {step.axis, step.test};
  for (const ExprPtr& predicate : step.predicates) {
    if (keeps(*predicate)) copy.predicates.push_back(CopyOf(*predicate));
  }
  return copy;
}

ExprPtr CopyOf(const Expr& expr, const Expr* replaced) {
  if (&expr == replaced) return xpath::MakeExpr(Op::kContext, Type::kNodeSet);
  ExprPtr copy = xpath::MakeExpr(expr.op, expr.type);
  copy->literal = expr.literal;
  copy->function = expr.function;
  copy->regex = expr.regex;
  for (const ExprPtr& operand : expr.operands)
    copy->operands.push_back(CopyOf(*operand, replaced));
  for (const Step& step : expr.steps)
    copy->steps.push_back(CopyOf(step, Always));
  for (const ExprPtr& predicate : expr.predicates)
    copy->predicates.push_back(CopyOf(*predicate));
  xpath::Summarize(*copy);
  return copy;
}

// Steps that select at least what `steps` do. Of the last one's predicates they
// have those that `keeps`.
std::vector<Step> Widened(std::span<const Step> steps, PredicateTest keeps) {
  std::vector<Step> copies;
  copies.reserve(steps.size());
  for (const Step& step : steps.first(steps.size() - 1)) {
    copies.push_back(CopyOf(step, [](const Expr& predicate) {
      return !predicate.is_positional();
    }));
  }
  copies.push_back(CopyOf(steps.back(), keeps));
  return copies;
}

ExprPtr FromRoot(std::vector<Step> steps) {
  return xpath::Plan(xpath::MakePath(xpath::MakeExpr(Op::kRoot, Type::kNodeSet),
                                     std::move(steps)));
}

size_t IndexOf(const Expr& predicate, const xpath::Exprs& predicates) {
  return std::ranges::find(predicates, &predicate, &ExprPtr::get) -
         predicates.begin();
}

struct NodeSetUse {
  const Expr* nodes;
  const Expr* user;
};

void FindNodeSets(const Expr& expr, std::vector<NodeSetUse>& uses) {
  for (const ExprPtr& operand : expr.operands) {
    if (operand->type == Type::kNodeSet) {
      uses.push_back({operand.get(), &expr});
    } else {
      FindNodeSets(*operand, uses);
    }
  }
}

bool GoesToChildren(const Expr& nodes) {
  return nodes.op == Op::kPath && nodes.operand().op == Op::kContext &&
         nodes.is_local && nodes.steps[0].axis == Axis::kChild &&
         std::ranges::all_of(nodes.steps, [](const Step& step) {
           return (step.axis == Axis::kChild ||
                   step.axis == Axis::kAttribute) &&
                  !step.IsPositional();
         });
}

bool FailsWithoutChildren(const Expr& predicate) {
  const auto document = Document::Parse("<empty/>");
  if (!document.ok()) return false;
  xpath::Evaluator evaluator(**document, {});
  const Value holds = evaluator.Evaluate(predicate, kRootNode + 1);
  return evaluator.status().ok() && !ToBoolean(holds);
}

// If all that `predicate` takes from its context is whether one path finds a
// certain node, or the first that it finds, and if it fails without any: then
// it holds only if it also does with one of those nodes in the place of the
// path.
std::vector<Clue> CluesFromOnePath(std::span<const Step> steps,
                                   const Expr& predicate) {
  std::vector<NodeSetUse> uses;
  FindNodeSets(predicate, uses);
  if (uses.size() != 1 || !predicate.is_local) return {};
  const auto [path, user] = uses[0];
  if (!GoesToChildren(*path) || user->IsCall(xpath::Function::kCount) ||
      user->IsCall(xpath::Function::kSum) || !FailsWithoutChildren(predicate))
    return {};

  std::vector<Step> down = Widened(steps, NeedsOnlyOpenElements);
  for (const Step& step : path->steps) down.push_back(CopyOf(step, Always));
  if (!predicate.IsCall(xpath::Function::kBoolean) || user != &predicate)
    down.back().predicates.push_back(CopyOf(predicate, path));
  return {{FromRoot(std::move(down)), path->steps.size()}};
}

std::vector<Clue> CluesFrom(std::span<const Step> steps,
                            const Expr& predicate) {
  if (predicate.op != Op::kAnd && predicate.op != Op::kOr)
    return CluesFromOnePath(steps, predicate);

  std::vector<Clue> all;
  for (const ExprPtr& operand : predicate.operands) {
    std::vector<Clue> clues = CluesFrom(steps, *operand);
    if (clues.empty() == (predicate.op == Op::kOr)) return clues;
    std::ranges::move(clues, std::back_inserter(all));
  }
  return all;
}

}  // namespace

Clue ClueToSize(std::span<const Step> steps, const Expr& predicate) {
  std::vector<Step> counted = Widened(steps, Always);
  counted.back().predicates.resize(IndexOf(predicate, steps.back().predicates));
  return {FromRoot(std::move(counted)), 1, &predicate};
}

Clue ClueToSize(const Expr& filter, const Expr& predicate) {
  ExprPtr counted = CopyOf(filter);
  counted->predicates.resize(IndexOf(predicate, filter.predicates));
  if (counted->predicates.empty()) counted = CopyOf(filter.operand());
  return {xpath::Plan(std::move(counted)), kNoLimit, &predicate};
}

Clue ClueToAncestors(std::span<const Step> steps, size_t height) {
  return {FromRoot(Widened(steps,
                           [](const Expr& predicate) {
                             return !predicate.is_positional() &&
                                    StaysInWindow(predicate, kAnchor);
                           })),
          height};
}

std::vector<Clue> CluesFromBelow(std::span<const Step> steps) {
  // Positions before the predicate must not depend on where the cuts are.
  bool counts_well = true;
  for (const ExprPtr& predicate : steps.back().predicates) {
    if (!predicate->is_positional()) {
      if (auto clues = CluesFrom(steps, *predicate); !clues.empty())
        return clues;
    }
    counts_well &= StaysInWindow(*predicate, kOpen);
    if (!counts_well && steps.back().IsPositional()) break;
  }
  return {};
}

}  // namespace xylem
