#include "xmlcore/xpath/evaluator.h"

namespace xylem::xpath {
namespace {

constexpr double kOne[] = {1};

}  // namespace

Focus Focus::Slice(Range range) const {
  const auto slice = [&](auto all) {
    return all.empty() ? all : all.subspan(range.begin, range.size());
  };
  return {slice(nodes), slice(positions), slice(sizes)};
}

Value Evaluator::Evaluate(const Expr& expr, NodeId context) {
  const auto assumed = known_.find(&expr);
  if (assumed != known_.end()) return assumed->second;
  return Compute(expr, {{&context, 1}, kOne, kOne});
}

const Value* Evaluator::Known(const Expr& expr) {
  if (expr.op == Op::kLiteral) return &expr.literal;
  const auto found = known_.find(&expr);
  if (found != known_.end()) return &found->second;
  if (!expr.is_constant()) return nullptr;

  const bool outer = std::exchange(overflowed_, false);
  Value value = Evaluate(expr);
  overflowed_ = outer;
  return &(known_[&expr] = std::move(value));
}

Value Evaluator::Compute(const Expr& expr, const Focus& one) {
  if (expr.op == Op::kLiteral) return expr.literal;
  switch (expr.type) {
    case Type::kNodeSet:
      return Select(expr, one);
    case Type::kBoolean:
      return ComputeBooleans(expr, one)[0] != 0;
    case Type::kNumber:
      return ComputeNumbers(expr, one)[0];
    default:
      return std::string(StringCall(expr, one).values[0]);
  }
}

bool Evaluator::Overflows(size_t nodes, size_t rows) {
  // What is in proportion to the number of contexts is no danger.
  if (rows <= 1 || nodes <= options_.row_budget + 2 * rows) return false;
  overflowed_ = true;
  return true;
}

}  // namespace xylem::xpath
