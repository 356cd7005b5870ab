#include "xmlcore/analysis/places.h"

#include <algorithm>

#include "xmlcore/analysis/projection.h"

namespace xylem {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;
using xpath::Step;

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

}  // namespace

bool StaysInWindow(const Expr& expr, Place context) {
  return std::ranges::all_of(expr.operands, [&](const ExprPtr& operand) {
    if (operand->type != Type::kNodeSet)
      return StaysInWindow(*operand, context);
    return PlaceOf(*operand, context) >=
           (NeedsValues(expr) ? kOpenAttribute : kOpen);
  });
}

Place Filtered(Place place, std::span<const ExprPtr> predicates) {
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

}  // namespace xylem
