#include "xmlcore/xpath/explain.h"

#include "xmlcore/base/strings.h"

namespace xylem::xpath {
namespace {

// In the order of Op.
constexpr std::string_view kOperators[] = {"or",
                                           "and",
                                           "=",
                                           "!=",
                                           "<",
                                           "<=",
                                           ">",
                                           ">=",
                                           "+",
                                           "-",
                                           "*",
                                           "div",
                                           "mod",
                                           "negate",
                                           "union",
                                           "",
                                           "",
                                           "root",
                                           "context node",
                                           "path",
                                           "filter"};

std::string Head(const Expr& expr) {
  if (expr.op == Op::kCall) return Cat(SignatureOf(expr.function).name, "()");
  if (expr.op != Op::kLiteral)
    return std::string(kOperators[static_cast<size_t>(expr.op)]);
  switch (expr.type) {
    case Type::kString:
      return Quoted(std::get<std::string>(expr.literal));
    case Type::kNumber:
      return FormatNumber(std::get<double>(expr.literal));
    case Type::kBoolean:
      return std::get<bool>(expr.literal) ? "true()" : "false()";
    default:
      return "given nodes";
  }
}

std::string_view Method(const Expr& expr, bool repeated) {
  if (expr.op == Op::kLiteral || expr.op == Op::kRoot || !repeated) return "";
  if (expr.is_constant()) return "evaluated once";
  if (!expr.position_bounds.empty()) return "a slice by position";
  switch (expr.strategy) {
    case Strategy::kSets:
      return "set operation";
    case Strategy::kSemiJoin:
      return "semi-join";
    case Strategy::kValueJoin:
      return expr.op == Op::kEqual && expr.operand(1).type == Type::kNodeSet
                 ? "hash join, then semi-join"
                 : "value test, then semi-join";
    default:
      return expr.IsCall(Function::kContains) ? "vectorised search" : "";
  }
}

class Explainer {
 public:
  // `repeated`: it is evaluated for many contexts.
  void Expression(const Expr& expr, size_t depth, bool repeated) {
    Line(depth, Head(expr), Method(expr, repeated));
    for (const ExprPtr& operand : expr.operands) {
      Expression(*operand, depth + 1, repeated && !expr.is_constant());
    }
    for (size_t i = 0; i < expr.steps.size(); ++i) {
      const Step& step = expr.steps[i];
      Line(depth + 1, Cat(AxisName(step.axis), "::", DescribeTest(step.test)),
           i < expr.summary_steps ? "path summary, where the tree has one"
           : step.IsPositional()  ? "structural join"
                                  : "staircase join");
      Predicates(step.predicates, depth + 2);
    }
    Predicates(expr.predicates, depth + 1);
  }

  std::string text;

 private:
  void Predicates(const Exprs& predicates, size_t depth) {
    for (const ExprPtr& predicate : predicates) {
      Line(depth, "where", "");
      Expression(*predicate, depth + 1, true);
    }
  }

  void Line(size_t depth, std::string_view what, std::string_view how) {
    text += Cat(std::string(2 * depth, ' '), what,
                how.empty() ? "" : Cat("  [", how, "]"), "\n");
  }
};

}  // namespace

std::string DescribeTest(const NodeTest& test) {
  if (test.kinds == KindsOf(NodeKind::kText)) return "text()";
  if (test.kinds == KindsOf(NodeKind::kComment)) return "comment()";
  if (test.kinds == KindsOf(NodeKind::kProcessingInstruction)) {
    return Cat("processing-instruction(",
               test.local.has_value() ? Quoted(*test.local) : "", ")");
  }
  if ((test.kinds & (test.kinds - 1)) != 0) return "node()";
  if (test.local.has_value() && !test.uri.has_value())
    return Cat("*:", *test.local);
  const std::string uri = test.uri.value_or("");
  return Cat(uri.empty() ? "" : Cat("{", uri, "}"), test.local.value_or("*"));
}

std::string Explain(const Expr& expr) {
  Explainer explainer;
  explainer.Expression(expr, 0, false);
  return explainer.text;
}

}  // namespace xylem::xpath
