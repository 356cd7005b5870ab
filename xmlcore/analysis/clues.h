// What the first of two passes looks for: nodes that can be found in a stream,
// and that tell the second pass something about their ancestors.

#ifndef XYLEM_XMLCORE_ANALYSIS_CLUES_H_
#define XYLEM_XMLCORE_ANALYSIS_CLUES_H_

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "xmlcore/xpath/ast.h"

namespace xylem {

struct Clue {
  std::shared_ptr<const xpath::Expr> nodes;

  // Which ancestor of each node it is about: 1 is the parent, and kNoLimit the
  // root.
  size_t height = 1;

  // Null: that ancestor must be held whole. Else the number of its nodes is
  // what last() gives in this predicate.
  const xpath::Expr* sized = nullptr;
};

// All `steps` go down from the root, and all but the last have only predicates
// that look at open elements.

// For a predicate of the last step, or of a filter.
Clue ClueToSize(std::span<const xpath::Step> steps,
                const xpath::Expr& predicate);
Clue ClueToSize(const xpath::Expr& filter, const xpath::Expr& predicate);

// For at least the elements `height` above the nodes that `steps` select.
Clue ClueToAncestors(std::span<const xpath::Step> steps, size_t height);

// For at least the elements that `steps` select, from what a predicate of the
// last asks of their children; as `//*/title[. = 'x']` for `//*[title = 'x']`.
// The predicate holds of no part of another element. None if there is no such.
std::vector<Clue> CluesFromBelow(std::span<const xpath::Step> steps);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_CLUES_H_
