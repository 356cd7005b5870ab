#ifndef XYLEM_XMLCORE_XPATH_PLANNER_H_
#define XYLEM_XMLCORE_XPATH_PLANNER_H_

#include "xmlcore/xpath/ast.h"

namespace xylem::xpath {

// Rewrites an expression into one with the same value that is cheaper, and
// notes on each part how the evaluator is to go about it.
ExprPtr Plan(ExprPtr expr);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_PLANNER_H_
