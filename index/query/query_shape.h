// What a query alone says about taking its result a range at a time.

#ifndef XYLEM_INDEX_QUERY_QUERY_SHAPE_H_
#define XYLEM_INDEX_QUERY_QUERY_SHAPE_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/parser.h"

namespace xylem::index {

// A path from the root. Its first steps go down without predicates, but for the
// last of them, so that a summary tells which paths they lead to. The nodes
// there are its *anchors*.
struct Route {
  const xpath::Expr* path;
  size_t steps;
};

// The union of some routes.
using Selection = std::vector<Route>;

struct QueryShape {
  // A node-set has one selection. Any other value has one for each aggregate,
  // as Totals takes them.
  std::vector<Selection> selections;
  std::vector<const xpath::Expr*> aggregates;

  // No predicate starts from the root or calls id(), and no step goes to all
  // following or preceding nodes. So it can run on a forest.
  bool stays_in_document = true;

  // A predicate has a node-set that is the same for all contexts.
  bool has_constant_nodes = false;
};

// Nothing if it takes nodes from anything but routes.
std::optional<QueryShape> ShapeOf(const xpath::Parsed& query);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_QUERY_SHAPE_H_
