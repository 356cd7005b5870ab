#include "xmlcore/xpath/planner.h"

#include <algorithm>
#include <utility>
#include <variant>
#include <vector>

#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/value.h"

namespace xylem::xpath {
namespace {

// Drops self::node(), and joins `//` with the step after it.
void SimplifySteps(std::vector<Step>& steps) {
  std::vector<Step> simple;
  for (Step& step : steps) {
    if (step.axis == Axis::kSelf && step.test == NodeTest() &&
        step.predicates.empty()) {
      continue;
    }
    if (!simple.empty() && simple.back().IsAnyDepth()) {
      const bool goes_down =
          step.axis == Axis::kChild || step.axis == Axis::kDescendant;
      if (goes_down && !step.IsPositional()) {
        step.axis = Axis::kDescendant;
        simple.pop_back();
      } else if (step.axis == Axis::kChild) {
        simple.back().parents_of = step.test;
      }
    }
    simple.push_back(std::move(step));
  }
  steps = std::move(simple);
}

// count(x) > 0 and its like need only find one node.
ExprPtr CountToExistence(ExprPtr expr) {
  const double* bound = std::get_if<double>(&expr->operand(1).literal);
  if (!expr->operand(0).IsCall(Function::kCount) || bound == nullptr)
    return expr;
  const Op op = expr->op;
  const bool some =
      (*bound == 0 && (op == Op::kGreater || op == Op::kNotEqual)) ||
      (*bound == 1 && op == Op::kGreaterEqual);
  const bool none =
      (*bound == 0 && (op == Op::kEqual || op == Op::kLessEqual)) ||
      (*bound == 1 && op == Op::kLess);
  if (!some && !none) return expr;

  ExprPtr exists =
      Convert(std::move(expr->operands[0]->operands[0]), Type::kBoolean);
  return some ? std::move(exists)
              : MakeCall(Function::kNot, ListOf(std::move(exists)));
}

ExprPtr Rewrite(ExprPtr expr) {
  ForEachPart(*expr, [](ExprPtr& part) { part = Rewrite(std::move(part)); });
  if (IsComparison(expr->op)) return CountToExistence(std::move(expr));
  if (expr->op == Op::kPath) {
    SimplifySteps(expr->steps);
    return MakePath(std::move(expr->operands[0]), std::move(expr->steps));
  }
  Summarize(*expr);
  return expr;
}

// Whether the contexts from which `nodes` selects something can be found by
// going back along its steps.
bool IsReversible(const Expr& nodes) {
  switch (nodes.op) {
    case Op::kContext:
      return true;
    case Op::kUnion:
      return std::ranges::all_of(nodes.operands, [](const ExprPtr& part) {
        return IsReversible(*part);
      });
    case Op::kPath:
      return nodes.operand().op == Op::kContext &&
             std::ranges::none_of(nodes.steps, &Step::IsPositional);
    default:
      return false;
  }
}

Strategy ChooseStrategy(const Expr& expr) {
  if (expr.type != Type::kBoolean || !expr.uses_node || expr.is_positional()) {
    return Strategy::kColumns;
  }
  if (expr.op == Op::kAnd || expr.op == Op::kOr ||
      expr.IsCall(Function::kNot)) {
    return Strategy::kSets;
  }
  if (expr.IsCall(Function::kBoolean) && IsReversible(expr.operand())) {
    return Strategy::kSemiJoin;
  }
  if (expr.AsksForAnyNode() && IsReversible(expr.operand(0)) &&
      expr.operand(1).is_constant()) {
    return Strategy::kValueJoin;
  }
  return Strategy::kColumns;
}

std::vector<const Expr*> PositionBounds(const Expr& expr) {
  if (expr.op == Op::kAnd) {
    std::vector<const Expr*> bounds;
    for (const ExprPtr& operand : expr.operands) {
      if (operand->position_bounds.empty()) return {};
      bounds.insert(bounds.end(), operand->position_bounds.begin(),
                    operand->position_bounds.end());
    }
    return bounds;
  }
  const bool bounds_position =
      IsComparison(expr.op) && expr.op != Op::kNotEqual &&
      expr.operand(0).IsCall(Function::kPosition) &&
      !expr.operand(1).uses_node && !expr.operand(1).uses_position;
  if (bounds_position) return {&expr};
  return {};
}

// The longest start of an absolute path that goes down to a name, with
// predicates only on its last step. Positions among children survive that, but
// positions among descendants need their contexts.
size_t SummarySteps(const Expr& path) {
  size_t count = 0;
  for (size_t i = 0; i < path.steps.size(); ++i) {
    const Step& step = path.steps[i];
    if (!IsDownward(step.axis) || step.axis == Axis::kSelf ||
        step.axis == Axis::kNamespace) {
      break;
    }
    const bool is_child =
        step.axis == Axis::kChild || step.axis == Axis::kAttribute;
    if (step.test.local.has_value() && (is_child || !step.IsPositional()))
      count = i + 1;
    if (!step.predicates.empty()) break;
  }
  return count;
}

void Annotate(Expr& expr) {
  ForEachPart(expr, [](const ExprPtr& part) { Annotate(*part); });
  expr.strategy = ChooseStrategy(expr);
  expr.position_bounds = PositionBounds(expr);
  if (expr.op == Op::kPath && expr.operand().op == Op::kRoot) {
    expr.summary_steps = SummarySteps(expr);
  }
}

}  // namespace

ExprPtr Plan(ExprPtr expr) {
  expr = Rewrite(std::move(expr));
  Annotate(*expr);
  return expr;
}

}  // namespace xylem::xpath
