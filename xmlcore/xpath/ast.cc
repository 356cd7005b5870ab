#include "xmlcore/xpath/ast.h"

#include <algorithm>
#include <utility>

namespace xylem::xpath {
namespace {

// The type in which two values are compared, by section 3.4 of XPath 1.0.
Type ComparisonType(Op op, Type left, Type right) {
  if (op != Op::kEqual && op != Op::kNotEqual) return Type::kNumber;
  for (const Type type : {Type::kBoolean, Type::kNumber}) {
    if (left == type || right == type) return type;
  }
  return Type::kString;
}

}  // namespace

Op Mirrored(Op op) {
  switch (op) {
    case Op::kLess:
      return Op::kGreater;
    case Op::kLessEqual:
      return Op::kGreaterEqual;
    case Op::kGreater:
      return Op::kLess;
    case Op::kGreaterEqual:
      return Op::kLessEqual;
    default:
      return op;
  }
}

bool Step::IsPositional() const {
  return std::ranges::any_of(predicates, &Expr::is_positional);
}

void Summarize(Expr& expr) {
  expr.uses_node = expr.op == Op::kContext || expr.IsCall(Function::kLang);
  expr.uses_position = expr.IsCall(Function::kPosition);
  expr.uses_size = expr.IsCall(Function::kLast);
  for (const ExprPtr& operand : expr.operands) {
    expr.uses_node |= operand->uses_node;
    expr.uses_position |= operand->uses_position;
    expr.uses_size |= operand->uses_size;
  }

  expr.height = 1;
  expr.is_local = !expr.IsCall(Function::kId) &&
                  !expr.IsCall(Function::kLang) &&
                  std::ranges::all_of(expr.steps, IsDownward, &Step::axis);
  ForEachPart(expr, [&](const ExprPtr& part) {
    expr.height = std::max(expr.height, part->height + 1);

    // Each block of contexts would take in the whole of a constant node-set.
    expr.is_local &=
        part->is_constant() ? part->type != Type::kNodeSet : part->is_local;
  });
}

ExprPtr MakeExpr(Op op, Type type, Exprs operands) {
  auto expr = std::make_unique<Expr>(Expr{op, type, std::move(operands)});
  Summarize(*expr);
  return expr;
}

ExprPtr MakeLiteral(Value value) {
  ExprPtr expr = MakeExpr(Op::kLiteral, TypeOf(value));
  expr->literal = std::move(value);
  return expr;
}

ExprPtr MakeCall(Function function, Exprs arguments) {
  ExprPtr expr =
      MakeExpr(Op::kCall, SignatureOf(function).result, std::move(arguments));
  expr->function = function;
  Summarize(*expr);
  return expr;
}

ExprPtr MakePath(ExprPtr start, std::vector<Step> steps) {
  if (steps.empty()) return start;
  ExprPtr expr = MakeExpr(Op::kPath, Type::kNodeSet, ListOf(std::move(start)));
  expr->steps = std::move(steps);
  Summarize(*expr);
  return expr;
}

ExprPtr Convert(ExprPtr expr, Type type) {
  if (expr->type == type) return expr;
  constexpr Function kConversions[] = {Function::kBoolean, Function::kNumber,
                                       Function::kString};
  return MakeCall(kConversions[static_cast<size_t>(type) - 1],
                  ListOf(std::move(expr)));
}

// Leaves a node-set only on the left, or on both sides; and if just one of two
// node-sets is constant, it on the right.
ExprPtr MakeComparison(Op op, ExprPtr left, ExprPtr right) {
  const auto rank = [](const Expr& side) {
    if (side.type != Type::kNodeSet) return side.uses_position ? 1 : 0;
    return side.is_constant() ? 2 : 3;
  };
  if (rank(*left) < rank(*right)) {
    std::swap(left, right);
    op = Mirrored(op);
  }
  if (left->type == Type::kNodeSet && right->type == Type::kBoolean) {
    left = Convert(std::move(left), Type::kBoolean);
  }

  const Type type = ComparisonType(op, left->type, right->type);
  Exprs sides = ListOf(std::move(left), std::move(right));
  for (ExprPtr& side : sides) {
    if (side->type != Type::kNodeSet) side = Convert(std::move(side), type);
  }
  return MakeExpr(op, Type::kBoolean, std::move(sides));
}

}  // namespace xylem::xpath
