// The path analysis: which part of any document an expression can touch.
//
// It follows Marian and Siméon, "Projecting XML Documents", extended to every
// axis. A document that has only the demanded nodes and their ancestors gives
// the same answer as the whole one. The pattern may demand too much, never too
// little.

#ifndef XYLEM_XMLCORE_ANALYSIS_PROJECTION_H_
#define XYLEM_XMLCORE_ANALYSIS_PROJECTION_H_

#include <span>
#include <vector>

#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/xpath/ast.h"

namespace xylem {

// Whether some node can pass both tests.
bool Overlap(const NodeTest& a, const NodeTest& b);

// The test of a step, with the local name that its predicates ask for, as in
// *[local-name() = 'page']. Such a test has a local name and no URI, which only
// a PathPattern understands.
NodeTest NarrowedTest(const xpath::Step& step);

// Whether a call or an operator takes the string-values of its node-sets.
bool NeedsValues(const xpath::Expr& user);

// Adds to `pattern` what `expr` needs with the root as its context.
void Project(const xpath::Expr& expr, Content content, PathPattern& pattern);

// The same for a store that makes up the ancestors that are not demanded, from
// their paths alone: two elements may then become one, or one two. So this also
// demands each element whose identity matters. Only here does kFamily arise.
void ProjectWithIdentities(const xpath::Expr& expr, Content content,
                           PathPattern& pattern);

// States that match all the nodes that `expr` can select. `pattern` gets them
// if it does not have them.
std::vector<PathPattern::StateId> StatesOfResult(const xpath::Expr& expr,
                                                 PathPattern& pattern);

// Adds the demand kWhole for the nodes that `steps` reach from the root.
void RequireWhole(std::span<const xpath::Step> steps, PathPattern& pattern);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_PROJECTION_H_
