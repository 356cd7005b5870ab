// Operators, on one value for each of many contexts.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xmlcore/base/arena.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/value.h"

namespace xylem::xpath {
namespace {

template <typename Column, typename Function>
Column Combine(Column left, const Column& right, Function function) {
  std::ranges::transform(left, right, left.begin(), function);
  return left;
}

template <typename Column>
Flags CompareColumns(Op op, const Column& left, const Column& right) {
  Flags holds(left.size());
  for (size_t i = 0; i < holds.size(); ++i)
    holds[i] = Holds(op, left[i], right[i]) ? 1 : 0;
  return holds;
}

// Whether any flag in each range is set.
Flags AnyInRanges(const Flags& flags, std::span<const Range> ranges) {
  std::vector<size_t> set_before(flags.size() + 1);
  for (size_t i = 0; i < flags.size(); ++i)
    set_before[i + 1] = set_before[i] + flags[i];
  Flags any(ranges.size());
  for (size_t i = 0; i < ranges.size(); ++i) {
    any[i] = set_before[ranges[i].end] > set_before[ranges[i].begin] ? 1 : 0;
  }
  return any;
}

}  // namespace

Flags Evaluator::BooleansOf(const Expr& expr, const Focus& focus) {
  if (const Value* known = Known(expr))
    return Flags(focus.size(), std::get<bool>(*known) ? 1 : 0);
  if (expr.strategy == Strategy::kColumns || focus.size() == 1)
    return ComputeBooleans(expr, focus);

  NodeSet distinct(focus.nodes.begin(), focus.nodes.end());
  SortUnique(distinct);
  const NodeSet holding = Filter(distinct, expr);
  Galloper<NodeId> search(holding);
  return MapNodes(focus.nodes, [&](NodeId node) -> uint8_t {
    return search.Contains(node);
  });
}

Numbers Evaluator::NumbersOf(const Expr& expr, const Focus& focus) {
  if (const Value* known = Known(expr))
    return Numbers(focus.size(), std::get<double>(*known));
  return ComputeNumbers(expr, focus);
}

Strings Evaluator::StringsOf(const Expr& expr, const Focus& focus) {
  if (const Value* known = Known(expr)) {
    return {std::vector<std::string_view>(focus.size(),
                                          std::get<std::string>(*known)),
            {}};
  }
  return StringCall(expr, focus);
}

Flags Evaluator::BooleansInBlocks(const Expr& expr, const Focus& focus) {
  Flags holds(focus.size());
  const auto attempt = [&](Range block) {
    std::ranges::copy(BooleansOf(expr, focus.Slice(block)),
                      holds.data() + block.begin);
  };
  if (expr.is_local) {
    InLocalBlocks(focus.nodes, attempt);
  } else {
    InBlocks(focus.size(), kNoLimit, attempt);
  }
  return holds;
}

Flags Evaluator::ComputeBooleans(const Expr& expr, const Focus& focus) {
  if (expr.op == Op::kCall) return BooleanCall(expr, focus);
  if (IsComparison(expr.op)) return Compare(expr, focus);

  const uint8_t undecided = expr.op == Op::kAnd ? 1 : 0;
  Flags result(focus.size(), undecided);
  for (const ExprPtr& operand : expr.operands) {
    if (std::ranges::find(result, undecided) == result.end()) break;
    result = Combine(std::move(result), BooleansOf(*operand, focus),
                     [&](uint8_t so_far, uint8_t next) {
                       return so_far == undecided ? next : so_far;
                     });
  }
  return result;
}

Numbers Evaluator::ComputeNumbers(const Expr& expr, const Focus& focus) {
  if (expr.op == Op::kCall) return NumberCall(expr, focus);
  Numbers left = NumbersOf(expr.operand(0), focus);
  if (expr.op == Op::kNegate) {
    for (double& number : left) number = -number;
    return left;
  }

  const Numbers right = NumbersOf(expr.operand(1), focus);
  switch (expr.op) {
    case Op::kAdd:
      return Combine(std::move(left), right, std::plus());
    case Op::kSubtract:
      return Combine(std::move(left), right, std::minus());
    case Op::kMultiply:
      return Combine(std::move(left), right, std::multiplies());
    case Op::kDivide:
      return Combine(std::move(left), right, std::divides());
    default:
      return Combine(std::move(left), right,
                     [](double a, double b) { return std::fmod(a, b); });
  }
}

Flags Evaluator::Compare(const Expr& expr, const Focus& focus) {
  const Expr& left = expr.operand(0);
  const Expr& right = expr.operand(1);
  switch (left.type) {
    case Type::kBoolean:
      return CompareColumns(expr.op, BooleansOf(left, focus),
                            BooleansOf(right, focus));
    case Type::kNumber:
      return CompareColumns(expr.op, NumbersOf(left, focus),
                            NumbersOf(right, focus));
    case Type::kString:
      return CompareColumns(expr.op, StringsOf(left, focus).values,
                            StringsOf(right, focus).values);
    default:
      return CompareNodeSets(expr, focus);
  }
}

Flags Evaluator::Phrases(const Expr& call, const Focus& focus) {
  const Rows rows = RowsOf(call.operand(0), focus).Compacted();
  const Strings phrases = StringsOf(call.operand(1), focus);
  if (!call.operand(1).is_constant()) {
    Flags holds(rows.size());
    for (size_t i = 0; i < holds.size(); ++i) {
      NodeSet row(rows[i].begin(), rows[i].end());
      SortUnique(row);
      holds[i] = WithPhrase(row, phrases.values[i]).empty() ? 0 : 1;
    }
    return holds;
  }

  const NodeSet found = focus.size() == 0
                            ? NodeSet()
                            : WithPhrase(rows.Union(), phrases.values[0]);
  Galloper<NodeId> search(found);
  return AnyInRanges(
      MapNodes(rows.pool(),
               [&](NodeId node) -> uint8_t { return search.Contains(node); }),
      rows.ranges());
}

// The left side is a node-set. The right is one too, or a number or a string.
Flags Evaluator::CompareNodeSets(const Expr& expr, const Focus& focus) {
  const Expr& right = expr.operand(1);
  const Rows left_rows = RowsOf(expr.operand(0), focus).Compacted();
  if (right.is_constant()) {
    return AnyInRanges(TestNodes(left_rows.pool(), TestOf(expr)),
                       left_rows.ranges());
  }

  Arena arena;
  const auto left_values = tree_.StringValues(left_rows.pool(), arena);
  const Rows right_rows = right.type == Type::kNodeSet
                              ? RowsOf(right, focus).Compacted()
                              : Rows::Singletons(focus.nodes);
  Strings right_strings;
  if (right.type == Type::kString) right_strings = StringsOf(right, focus);
  if (right.type == Type::kNodeSet)
    right_strings.values = tree_.StringValues(right_rows.pool(), arena);

  if (right.type != Type::kNumber &&
      (expr.op == Op::kEqual || expr.op == Op::kNotEqual)) {
    return CompareRows(
        expr.op, ValueRows<std::string_view>{left_values, left_rows.ranges()},
        {right_strings.values, right_rows.ranges()});
  }
  const Numbers left_numbers = ParseNumbers(left_values);
  const Numbers right_numbers = right.type == Type::kNumber
                                    ? NumbersOf(right, focus)
                                    : ParseNumbers(right_strings.values);
  return CompareRows(expr.op,
                     ValueRows<double>{left_numbers, left_rows.ranges()},
                     {right_numbers, right_rows.ranges()});
}

}  // namespace xylem::xpath
