#ifndef XYLEM_XMLCORE_XPATH_TEXT_CONDITIONS_H_
#define XYLEM_XMLCORE_XPATH_TEXT_CONDITIONS_H_

#include <vector>

#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/ast.h"

namespace xylem::xpath {

struct ImpliedCondition {
  TextCondition condition;
  bool is_all = false;  // The predicate asks for nothing else.
};

// Conditions on text that hold wherever `predicate` does, for an index to use.
std::vector<ImpliedCondition> ImpliedConditions(const Expr& predicate);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_TEXT_CONDITIONS_H_
