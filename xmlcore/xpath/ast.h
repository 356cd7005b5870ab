// The syntax tree of an expression, typed, and then annotated with its plan.
//
// Every conversion is written out as a call of boolean(), number() or string(),
// and every predicate is boolean: [2] is [position() = 2].

#ifndef XYLEM_XMLCORE_XPATH_AST_H_
#define XYLEM_XMLCORE_XPATH_AST_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/value.h"

namespace xylem::xpath {

enum class Op : uint8_t {
  kOr,  // Or, and and union have any number of operands.
  kAnd,
  kEqual,
  kNotEqual,
  kLess,
  kLessEqual,
  kGreater,
  kGreaterEqual,
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kModulo,
  kNegate,
  kUnion,
  kLiteral,  // Also the value of a variable.
  kCall,
  kRoot,     // The node-set `/`.
  kContext,  // The node-set `.`.
  kPath,     // Steps from the one operand.
  kFilter,   // Predicates on the one operand.
};

inline bool IsComparison(Op op) {
  return op >= Op::kEqual && op <= Op::kGreaterEqual;
}

// The comparison that holds when the operands change places.
Op Mirrored(Op op);

// How a boolean expression that depends only on the context node picks, from a
// set of nodes, those for which it holds.
enum class Strategy : uint8_t {
  kColumns,    // Evaluate it for all of them, an operator at a time.
  kSets,       // And, or and not, as intersection, union and difference.
  kSemiJoin,   // Follow its path forwards from all of them, then backwards.
  kValueJoin,  // The same, with a test on the values at the path's end.
};

class Regex;
struct Expr;
using ExprPtr = std::unique_ptr<Expr>;
using Exprs = std::vector<ExprPtr>;

struct Step {
  Axis axis = Axis::kChild;
  NodeTest test = {};
  Exprs predicates = {};

  // For `//x[n]`: only the parents of descendants that pass this can matter.
  std::optional<NodeTest> parents_of = std::nullopt;

  // Whether a predicate uses position() or last().
  bool IsPositional() const;

  // The step that `//` stands for.
  bool IsAnyDepth() const {
    return axis == Axis::kDescendantOrSelf && test == NodeTest() &&
           predicates.empty();
  }
};

struct Expr {
  Op op = Op::kLiteral;
  Type type = Type::kNodeSet;
  Exprs operands = {};
  Value literal = {};
  Function function = Function::kTrue;
  std::vector<Step> steps = {};
  Exprs predicates = {};

  // For matches() and replace(), if the pattern and the flags are literals.
  std::shared_ptr<const Regex> regex = nullptr;

  // Set by Summarize.
  bool uses_node = false;
  bool uses_position = false;
  bool uses_size = false;
  int height = 1;

  // It looks only at the context node, its subtree and scalar constants.
  // So it costs no more to take the contexts a few at a time.
  bool is_local = true;

  // Set by the planner.
  Strategy strategy = Strategy::kColumns;

  // For a path from the root: how many steps Tree::SelectPath is offered.
  size_t summary_steps = 0;

  // For a predicate that bounds position(): the comparisons that do it, each
  // with position() on the left and no use of node or position on the right.
  std::vector<const Expr*> position_bounds = {};

  bool is_positional() const { return uses_position || uses_size; }
  bool is_constant() const { return !uses_node && !is_positional(); }
  bool IsCall(Function f) const { return op == Op::kCall && function == f; }
  // With a node-set as its first operand, it holds if it does for any one node.
  bool AsksForAnyNode() const {
    return IsComparison(op) || IsCall(Function::kContainsPhrase);
  }

  const Expr& operand(size_t i = 0) const { return *operands[i]; }
};

// Derives what `expr` depends on from its parts.
void Summarize(Expr& expr);

// Makers of typed, summarized nodes.
ExprPtr MakeExpr(Op op, Type type, Exprs operands = {});
ExprPtr MakeLiteral(Value value);
ExprPtr MakeCall(Function function, Exprs arguments = {});
ExprPtr MakePath(ExprPtr start, std::vector<Step> steps);
ExprPtr MakeComparison(Op op, ExprPtr left, ExprPtr right);
ExprPtr Convert(ExprPtr expr, Type type);  // Not to a node-set.

template <typename... Operands>
Exprs ListOf(Operands... operands) {
  Exprs list;
  (list.push_back(std::move(operands)), ...);
  return list;
}

// Calls `visit` with each operand and each predicate of `expr`.
template <typename E, typename Visitor>
void ForEachPart(E& expr, Visitor visit) {
  for (auto& operand : expr.operands) visit(operand);
  for (auto& step : expr.steps) {
    for (auto& predicate : step.predicates) visit(predicate);
  }
  for (auto& predicate : expr.predicates) visit(predicate);
}

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_AST_H_
