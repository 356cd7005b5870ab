#include "xmlcore/xpath/text_conditions.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/functions.h"

namespace xylem::xpath {
namespace {

using Kind = TextCondition::Kind;

// The steps of a path down from the context node, without their predicates.
std::optional<std::vector<PathStep>> StepsDown(const Expr& nodes) {
  if (nodes.op == Op::kContext) return std::vector<PathStep>();
  if (nodes.op != Op::kPath || nodes.operand().op != Op::kContext)
    return std::nullopt;

  std::vector<PathStep> steps;
  for (const Step& step : nodes.steps) {
    if (!IsDownward(step.axis) || step.axis == Axis::kSelf ||
        step.axis == Axis::kNamespace)
      return std::nullopt;
    steps.push_back({step.axis, step.test});
  }
  return steps;
}

std::optional<Kind> KindOf(const Expr& predicate) {
  if (predicate.op == Op::kEqual) return Kind::kEquals;
  if (predicate.IsCall(Function::kContains) ||
      predicate.IsCall(Function::kEndsWith))
    return Kind::kContains;
  if (predicate.IsCall(Function::kStartsWith)) return Kind::kStartsWith;
  if (predicate.IsCall(Function::kContainsPhrase)) return Kind::kPhrase;
  return std::nullopt;
}

// Those of the predicates along a path, for boolean(path).
std::vector<ImpliedCondition> AlongPath(const Expr& path) {
  std::vector<ImpliedCondition> implied;
  const auto steps = StepsDown(path);
  for (size_t i = 0; steps.has_value() && i < steps->size(); ++i) {
    for (const ExprPtr& inner : path.steps[i].predicates) {
      for (ImpliedCondition& one : ImpliedConditions(*inner)) {
        one.condition.path.insert(one.condition.path.begin(), steps->data(),
                                  steps->data() + i + 1);
        implied.push_back({std::move(one.condition)});
      }
    }
  }
  return implied;
}

}  // namespace

std::vector<ImpliedCondition> ImpliedConditions(const Expr& predicate) {
  if (predicate.IsCall(Function::kBoolean))
    return AlongPath(predicate.operand());
  if (predicate.op == Op::kAnd) {
    std::vector<ImpliedCondition> implied;
    for (const ExprPtr& operand : predicate.operands) {
      for (ImpliedCondition& one : ImpliedConditions(*operand))
        implied.push_back({std::move(one.condition)});
    }
    return implied;
  }

  // Only the empty string is in the string of no nodes.
  const std::optional<Kind> kind = KindOf(predicate);
  const auto* text =
      kind.has_value() ? std::get_if<std::string>(&predicate.operand(1).literal)
                       : nullptr;
  if (text == nullptr || text->empty()) return {};

  const Expr& subject = predicate.operand();
  const Expr& nodes =
      subject.IsCall(Function::kString) ? subject.operand() : subject;
  const auto steps = StepsDown(nodes);
  if (!steps.has_value()) return {};
  const bool is_plain = std::ranges::all_of(
      nodes.steps, [](const Step& step) { return step.predicates.empty(); });
  return {{{*steps, *kind, *text}, is_plain && *kind == Kind::kPhrase}};
}

}  // namespace xylem::xpath
