// How far the parts of a query reach from an element that is held whole, its
// anchor.

#ifndef XYLEM_XMLCORE_ANALYSIS_PLACES_H_
#define XYLEM_XMLCORE_ANALYSIS_PLACES_H_

#include <span>

#include "xmlcore/xpath/ast.h"

namespace xylem {

// Where nodes can be, seen from the anchor: from 0 up, their least depth in its
// subtree; else one of these. A lower place allows less.
using Place = int;
inline constexpr Place kAnchor = 0;
inline constexpr Place kOpenAttribute = -1;  // An attribute of an open element.
inline constexpr Place kOpen = -2;  // Maybe an open element, without content.
inline constexpr Place kOutside = -3;

// Whether a window has all that a boolean, number or string looks at.
bool StaysInWindow(const xpath::Expr& expr, Place context);

// `place`, if all the predicates stay in the window there; else kOutside.
Place Filtered(Place place, std::span<const xpath::ExprPtr> predicates);

// Where the steps lead.
Place Along(Place place, std::span<const xpath::Step> steps);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_PLACES_H_
