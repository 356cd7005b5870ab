#include "xmlcore/analysis/stream_plan.h"

#include <algorithm>
#include <optional>
#include <span>

namespace xylem {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;
using xpath::Step;

// Where nodes can be, seen from the anchor: from 0 up, their least depth in its
// subtree; else one of these. A lower place allows less.
using Place = int;
constexpr Place kAnchor = 0;
constexpr Place kOpenAttribute = -1;  // An attribute of an open element.
constexpr Place kOpen = -2;  // Maybe an open element: its content is not there.
constexpr Place kOutside = -3;

Place After(Place place, Axis axis) {
  if (place == kOutside) return kOutside;
  switch (axis) {
    case Axis::kSelf:
      return place;
    case Axis::kAttribute:
    case Axis::kNamespace:
      return place >= kAnchor ? place + 1 : kOpenAttribute;
    case Axis::kChild:
    case Axis::kDescendant:
      return place >= kAnchor ? place + 1 : kOutside;
    case Axis::kDescendantOrSelf:
      return place >= kAnchor ? place : kOutside;
    case Axis::kParent:
      return place > kAnchor ? place - 1 : kOpen;
    case Axis::kAncestor:
    case Axis::kAncestorOrSelf:
      return kOpen;
    case Axis::kFollowingSibling:
    case Axis::kPrecedingSibling:
      return place > kAnchor ? place : kOutside;
    default:
      return kOutside;
  }
}

Place PlaceOf(const Expr& nodes, Place context);

// Whether a window has all that a boolean, number or string looks at.
bool StaysInWindow(const Expr& expr, Place context) {
  return std::ranges::all_of(expr.operands, [&](const ExprPtr& operand) {
    if (operand->type != Type::kNodeSet)
      return StaysInWindow(*operand, context);
    return PlaceOf(*operand, context) >=
           (NeedsValues(expr) ? kOpenAttribute : kOpen);
  });
}

Place Filtered(Place place, const xpath::Exprs& predicates) {
  const auto stays = [&](const ExprPtr& predicate) {
    return StaysInWindow(*predicate, place);
  };
  return place != kOutside && std::ranges::all_of(predicates, stays) ? place
                                                                     : kOutside;
}

Place Along(Place place, std::span<const Step> steps) {
  for (const Step& step : steps)
    place = Filtered(After(place, step.axis), step.predicates);
  return place;
}

Place PlaceOf(const Expr& nodes, Place context) {
  if (nodes.op == Op::kContext) return context;
  if (nodes.op == Op::kRoot) return kOpen;
  if (nodes.op == Op::kCall || nodes.op == Op::kLiteral) return kOutside;

  Place place = PlaceOf(nodes.operand(), context);
  for (const ExprPtr& operand : std::span(nodes.operands).subspan(1)) {
    place = std::min(place, PlaceOf(*operand, context));
  }
  return Along(Filtered(place, nodes.predicates), nodes.steps);
}

class Planner {
 public:
  explicit Planner(StreamPlan& plan) : plan_(plan) {}

  // `whole`: the result's nodes must not be cut.
  bool Nodes(const Expr& expr, bool whole) {
    switch (expr.op) {
      case Op::kRoot:
      case Op::kContext:
        return !whole;
      case Op::kUnion:
        return std::ranges::all_of(expr.operands, [&](const ExprPtr& operand) {
          return Nodes(*operand, whole);
        });
      case Op::kFilter:
        return Filtered(kAnchor, expr.predicates) == kAnchor &&
               Carry(expr.predicates) && Nodes(expr.operand(), true);
      case Op::kPath:
        if (expr.operand().op == Op::kRoot ||
            expr.operand().op == Op::kContext) {
          return Steps(expr.steps, whole);
        }
        return Along(kAnchor, expr.steps) >= kAnchor &&
               Nodes(expr.operand(), true);
      default:
        return false;
    }
  }

  bool Scalar(const Expr& expr) {
    if (expr.operands.empty() || expr.operand().type != Type::kNodeSet) {
      return std::ranges::all_of(expr.operands, [&](const ExprPtr& operand) {
        return Scalar(*operand);
      });
    }
    if (expr.operands.size() > 1 && !HasNoNodes(expr.operand(1))) return false;
    plan_.aggregates.push_back(&expr);
    return Nodes(expr.operand(), NeedsValues(expr));
  }

 private:
  static bool HasNoNodes(const Expr& expr) {
    return expr.type != Type::kNodeSet &&
           std::ranges::all_of(expr.operands, [](const ExprPtr& part) {
             return HasNoNodes(*part);
           });
  }

  static bool CanCarry(const Step& step) {
    return !step.IsPositional() ||
           (step.axis == Axis::kChild &&
            std::ranges::none_of(step.predicates, &Expr::uses_size));
  }

  bool Carry(const xpath::Exprs& predicates) {
    for (const ExprPtr& predicate : predicates) {
      if (predicate->is_positional()) plan_.carried.insert(predicate.get());
    }
    return std::ranges::none_of(predicates, &Expr::uses_size);
  }

  // Takes the latest anchor that works, since its elements are the smallest.
  bool Steps(std::span<const Step> steps, bool whole) {
    const auto can_lead = [](const Step& step) {
      return IsDownward(step.axis) && step.axis != Axis::kNamespace &&
             CanCarry(step);
    };
    size_t open = 0;  // The steps that need no anchor.
    while (
        open < steps.size() && can_lead(steps[open]) &&
        Filtered(steps[open].axis == Axis::kAttribute ? kOpenAttribute : kOpen,
                 steps[open].predicates) != kOutside) {
      ++open;
    }

    size_t lead = steps.size();
    if (open < steps.size() || whole) {
      for (lead = std::min(open + 1, steps.size()); lead > 0; --lead) {
        const Step& anchor = steps[lead - 1];
        if (can_lead(anchor) && Along(Filtered(kAnchor, anchor.predicates),
                                      steps.subspan(lead)) >= kAnchor) {
          break;
        }
      }
      RequireWhole(steps.first(lead), plan_.pattern);
    }
    for (const Step& step : steps.first(lead)) Carry(step.predicates);
    return true;
  }

  StreamPlan& plan_;
};

}  // namespace

StreamPlan PlanStream(const Expr& expr, Content content, bool in_pieces) {
  StreamPlan plan;
  Project(expr, content, plan.pattern);
  const PathPattern projection = plan.pattern;

  Planner planner(plan);
  const bool planned =
      expr.type == Type::kNodeSet
          ? planner.Nodes(expr, content != Content::kNone && !in_pieces)
          : planner.Scalar(expr);
  if (plan.pattern.overgrown()) {
    plan.obstacle = "it has too many paths";
  } else if (!planned ||
             (plan.pattern[PathPattern::kRoot].demand & kWhole) != 0) {
    plan.obstacle =
        "it needs nodes from different parts of the document at once";
  }
  if (!plan.streams()) plan.pattern = projection;
  return plan;
}

}  // namespace xylem
