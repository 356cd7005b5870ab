#ifndef XYLEM_XMLCORE_XPATH_EXPLAIN_H_
#define XYLEM_XMLCORE_XPATH_EXPLAIN_H_

#include <string>

#include "xmlcore/xpath/ast.h"

namespace xylem::xpath {

// Such as `name`, `{uri}name`, `*` or `text()`.
std::string DescribeTest(const NodeTest& test);

// A planned expression as an indented tree, one operator a line.
std::string Explain(const Expr& expr);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_EXPLAIN_H_
