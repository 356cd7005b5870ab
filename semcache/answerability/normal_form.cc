#include "semcache/answerability/normal_form.h"

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_join.h"
#include "semcache/view/view.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/bindings.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/planner.h"

namespace xylem::semcache {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Exprs;
using xpath::Function;
using xpath::Op;
using xpath::Step;

// A character for each Op, in its order.
constexpr std::string_view kOpMarks = "o&=!<l>g+-*d%n|'fr.pF";
static_assert(kOpMarks.size() == static_cast<size_t>(Op::kFilter) + 1);

template <typename Predicate>
bool AnyPart(const Expr& expr, Predicate holds) {
  bool found = holds(expr);
  xpath::ForEachPart(expr, [&](const ExprPtr& part) {
    found = found || AnyPart(*part, holds);
  });
  return found;
}

// A regular expression from the document may be bad.
bool MayFail(const Expr& expr) {
  return (expr.IsCall(Function::kMatches) || expr.IsCall(Function::kReplace)) &&
         std::ranges::any_of(std::span(expr.operands).subspan(1),
                             [](const ExprPtr& operand) {
                               return operand->op != Op::kLiteral;
                             });
}

// Of the part itself, without its operands and predicates.
bool LeavesSubtree(const Expr& expr) {
  return expr.op == Op::kRoot || expr.IsCall(Function::kId) ||
         expr.IsCall(Function::kLang) ||
         !std::ranges::all_of(expr.steps, IsDownward, &Step::axis);
}

bool IsLocal(const ExprPtr& expr) { return !AnyPart(*expr, LeavesSubtree); }

bool IsLocalStep(const Step& step) {
  return IsDownward(step.axis) && std::ranges::all_of(step.predicates, IsLocal);
}

// The one path from the root, if all else in `expr` stays in the subtrees of
// that path's nodes; else null.
const Expr* SpineOf(const Expr& expr) {
  if (expr.op == Op::kPath &&
      (expr.operand().op == Op::kRoot || expr.operand().op == Op::kContext))
    return expr.steps.size() <= kMaxKeySteps ? &expr : nullptr;
  if (LeavesSubtree(expr) || !std::ranges::all_of(expr.steps, IsLocalStep) ||
      !std::ranges::all_of(expr.predicates, IsLocal))
    return nullptr;

  const Expr* spine = nullptr;
  for (const ExprPtr& operand : expr.operands) {
    if (!operand->uses_node && IsLocal(operand)) continue;
    if (spine != nullptr) return nullptr;
    spine = SpineOf(*operand);
    if (spine == nullptr) return nullptr;
  }
  return spine;
}

std::string Joined(std::vector<std::string> parts) {
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  return absl::StrJoin(parts, "");
}

std::string SpellValue(const Value& value) {
  std::string text(1, static_cast<char>(value.index()));
  if (const auto* string = std::get_if<std::string>(&value))
    PutString(text, *string);
  if (const auto* number = std::get_if<double>(&value)) PutFixed(text, *number);
  if (const auto* boolean = std::get_if<bool>(&value)) PutFixed(text, *boolean);
  return text;
}

char MarkOf(Op op) { return kOpMarks[static_cast<size_t>(op)]; }

// Any expression, with `hole` left out. Equal texts mean equal values.
std::string Spell(const Expr& expr, const Expr* hole = nullptr) {
  if (&expr == hole) return "_";
  std::string text(1, MarkOf(expr.op));
  if (expr.op == Op::kLiteral) return text + SpellValue(expr.literal);
  if (expr.op == Op::kRoot || expr.op == Op::kContext) return text;
  if (expr.op == Op::kCall)
    PutString(text, xpath::SignatureOf(expr.function).name);

  std::vector<std::string> operands;
  operands.reserve(expr.operands.size());
  for (const ExprPtr& operand : expr.operands)
    operands.push_back(Spell(*operand, hole));
  const bool commutes =
      expr.op == Op::kAnd || expr.op == Op::kOr || expr.op == Op::kUnion;
  text += commutes ? Joined(std::move(operands)) : absl::StrJoin(operands, "");

  for (const ExprPtr& predicate : expr.predicates)
    text += kBranchStart + Spell(*predicate);
  for (const Step& step : expr.steps) {
    PutTest(text += kInnerStep, step.axis, step.test);
    for (const ExprPtr& predicate : step.predicates)
      text += kBranchStart + Spell(*predicate);
  }
  return text + ')';
}

// The predicates of a step, with `a and b` as two.
struct Conjuncts {
  explicit Conjuncts(const Step& step) {
    size_t count = step.predicates.size();
    while (count > 0 && !step.predicates[count - 1]->is_positional()) --count;
    ordered = std::span(step.predicates).first(count);
    for (const ExprPtr& predicate : std::span(step.predicates).subspan(count))
      Add(predicate);
  }

  void Add(const ExprPtr& predicate) {
    if (predicate->op != Op::kAnd)
      return (IsLocal(predicate) ? local : outward).push_back(predicate.get());
    for (const ExprPtr& operand : predicate->operands) Add(operand);
  }

  std::span<const ExprPtr> ordered;  // Up to the last that uses a position.
  std::vector<const Expr*> outward;
  std::vector<const Expr*> local;
};

std::string Condition(std::string_view text) {
  std::string condition(1, kCondition);
  PutString(condition, text);
  return condition;
}

bool IsTwigPath(const Expr& path, size_t depth) {
  return path.op == Op::kPath && path.operand().op == Op::kContext &&
         depth + path.steps.size() <= kMaxTwigDepth &&
         std::ranges::all_of(path.steps, [](const Step& step) {
           return !step.IsPositional() && (step.axis == Axis::kChild ||
                                           step.axis == Axis::kDescendant ||
                                           step.axis == Axis::kAttribute);
         });
}

// A local conjunct as a tree pattern: `a/b = 1` becomes a[b[. = 1]].
std::string SpellTwig(const Expr& predicate, size_t depth) {
  const bool compares = xpath::IsComparison(predicate.op) &&
                        predicate.operand(1).op == Op::kLiteral;
  if ((!compares && !predicate.IsCall(Function::kBoolean)) ||
      !IsTwigPath(predicate.operand(), depth))
    return Condition(Spell(predicate));

  std::string inner;
  if (compares) {
    inner =
        Condition(Cat(std::string{MarkOf(predicate.op), MarkOf(Op::kContext)},
                      Spell(predicate.operand(1)), ")"));
  }
  const std::vector<Step>& steps = predicate.operand().steps;
  for (size_t i = steps.size(); i-- > 0;) {
    std::vector<std::string> branches = {inner};
    const Conjuncts conjuncts(steps[i]);
    for (const Expr* conjunct : conjuncts.local)
      branches.push_back(SpellTwig(*conjunct, depth + i + 1));
    inner.assign(1, kBranchStart);
    PutTest(inner, steps[i].axis, steps[i].test);
    inner += Joined(std::move(branches)) + kBranchEnd;
  }
  return inner;
}

void PutStep(std::string& key, const Step& step) {
  const Conjuncts conjuncts(step);
  std::string head;
  std::vector<std::string> outward;
  std::vector<std::string> local;
  outward.reserve(conjuncts.outward.size());
  local.reserve(conjuncts.local.size());
  for (const ExprPtr& predicate : conjuncts.ordered) head += Spell(*predicate);
  for (const Expr* conjunct : conjuncts.outward)
    outward.push_back(kCondition + Spell(*conjunct));
  for (const Expr* conjunct : conjuncts.local)
    local.push_back(SpellTwig(*conjunct, 0));

  key += IsLocalStep(step) ? kInnerStep : kOuterStep;
  PutTest(key, step.axis, step.test);
  PutString(key, head + Joined(std::move(outward)));
  key += Joined(std::move(local));
}

// Copies an expression, with the first steps of its spine replaced by nodes.
class Rewriter {
 public:
  Rewriter(const Expr* spine, size_t depth, NodeSet nodes)
      : spine_(spine), depth_(depth), nodes_(std::move(nodes)) {}

  ExprPtr Copy(const Expr& expr) {
    if (&expr == spine_) return Rest();
    ExprPtr copy = xpath::MakeExpr(expr.op, expr.type, CopyAll(expr.operands));
    copy->literal = expr.literal;
    copy->function = expr.function;
    copy->steps = CopySteps(expr.steps);
    copy->predicates = CopyAll(expr.predicates);
    xpath::Summarize(*copy);
    return copy;
  }

 private:
  ExprPtr Rest() {
    ExprPtr start = xpath::MakeLiteral(std::move(nodes_));
    const Conjuncts conjuncts(spine_->steps[depth_ - 1]);
    if (!conjuncts.local.empty()) {
      start = xpath::MakeExpr(Op::kFilter, Type::kNodeSet,
                              xpath::ListOf(std::move(start)));
      for (const Expr* conjunct : conjuncts.local)
        start->predicates.push_back(Copy(*conjunct));
      xpath::Summarize(*start);
    }
    return xpath::MakePath(std::move(start),
                           CopySteps(std::span(spine_->steps).subspan(depth_)));
  }

  Exprs CopyAll(const Exprs& exprs) {
    Exprs copies;
    for (const ExprPtr& expr : exprs) copies.push_back(Copy(*expr));
    return copies;
  }

  std::vector<Step> CopySteps(std::span<const Step> steps) {
    std::vector<Step> copies;
    for (const Step& step : steps)
      copies.push_back({step.axis, step.test, CopyAll(step.predicates)});
    return copies;
  }

  const Expr* spine_;
  size_t depth_;
  NodeSet nodes_;
};

}  // namespace

std::optional<Pattern> Normalize(const Query& query, Scope scope) {
  const xpath::Parsed& parsed = query.parsed();
  const Expr& expr = *parsed.expr;
  if (parsed.uses_given_nodes || parsed.uses_namespace_axis ||
      AnyPart(expr, MayFail))
    return std::nullopt;

  std::string key;
  PutFixed(key, scope);
  const Expr* spine = SpineOf(expr);
  if (spine != nullptr) {
    for (const Step& step : spine->steps) PutStep(key, step);
  }
  if (spine != &expr && expr.op != Op::kRoot)
    PutString(key += kRest, Spell(expr, spine));
  return Pattern::Parse(key);
}

absl::StatusOr<Value> Compose(const Query& query, size_t depth,
                              const View& view) {
  const Expr& expr = *query.parsed().expr;
  const ExprPtr composing =
      xpath::Plan(Rewriter(SpineOf(expr), depth, view.Results()).Copy(expr));
  xpath::Evaluator evaluator(view, {});
  Value value = evaluator.Evaluate(*composing);
  XYLEM_RETURN_IF_ERROR(evaluator.status());
  return value;
}

absl::StatusOr<Query> PrefixQuery(const Pattern& pattern, size_t depth) {
  std::string xpath;
  Bindings bindings;
  for (size_t k = 1; k <= depth; ++k) {
    const TwigNode& step = pattern.level(k).twig[0];
    xpath += step.axis == Axis::kChild ? "/" : "//";
    if (!step.uri->empty()) {
      bindings.namespaces[Cat("n", k)] = *step.uri;
      xpath += Cat("n", k, ":");
    }
    xpath += *step.local;
  }
  return Query::Compile(xpath, bindings);
}

}  // namespace xylem::semcache
