// Decides whether a query can be answered a window at a time.
//
// A window is a small document: the elements that are open, with their
// attributes, and then the next stretch of the projected input. Evaluating a
// path on each window, and taking the nodes that are new in it, gives the whole
// result in order, provided that
//
//   - the path goes down to some step, its anchor, with predicates that look
//     only at the open elements and their attributes;
//   - from there on, it and its predicates stay inside the anchor's element,
//     which is never cut.
//
// Positions among children are carried from window to window. A value that is
// not a node-set streams if it takes only counts, sums, first nodes and tests
// for existence from such paths.
//
// If the document can be read twice, a first pass can find what the query alone
// does not tell: which elements must not be cut, and what last() is.

#ifndef XYLEM_XMLCORE_ANALYSIS_STREAM_PLAN_H_
#define XYLEM_XMLCORE_ANALYSIS_STREAM_PLAN_H_

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "xmlcore/analysis/clues.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/xpath/ast.h"

namespace xylem {

struct StreamPlan {
  // What the query needs of the document, whether it streams or not.
  PathPattern pattern;

  // Why it does not stream; empty if it does.
  std::string obstacle;

  // The calls and comparisons whose first operand is a streamed node-set.
  std::vector<const xpath::Expr*> aggregates;

  // The predicates whose positions are carried.
  std::set<const xpath::Expr*> carried;

  // kWhole for the elements that two threads cannot share: the anchors, and
  // those whose children are being counted.
  PathPattern indivisible;

  // For a second pass: what the first must look for.
  std::vector<Clue> clues;

  bool streams() const { return obstacle.empty(); }

  // False if one thread must have the whole document.
  bool divides() const {
    return !indivisible.overgrown() &&
           (indivisible[PathPattern::kRoot].demand & kWhole) == 0;
  }
};

// `in_pieces`: the consumer can take a result's content a piece at a time.
StreamPlan PlanStream(const xpath::Expr& expr, Content content, bool in_pieces);

struct TwoPasses {
  StreamPlan first;  // Of the nodes of the second's clues.
  StreamPlan second;
};

// Nothing if a first pass would be of no help.
std::optional<TwoPasses> PlanTwoPasses(const xpath::Expr& expr, Content content,
                                       bool in_pieces);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_STREAM_PLAN_H_
