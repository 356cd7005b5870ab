// A document in parts, two for each path of its summary. They are the smallest
// things that a store can leave unread.

#ifndef XYLEM_XMLCORE_ANALYSIS_PARTS_H_
#define XYLEM_XMLCORE_ANALYSIS_PARTS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/xpath/ast.h"

namespace xylem {

using Part = uint32_t;

// The tags of the path's elements, or its attributes.
constexpr Part TagsOf(PathId path) { return 2 * path; }

// The text, comments and processing instructions directly below them.
constexpr Part LeavesOf(PathId path) { return 2 * path + 1; }

constexpr PathId PathOf(Part part) { return part / 2; }

// A flag for each part: whether a document must have all of it, for `pattern`.
// With leaves come the tags of their siblings, which keep text nodes apart.
std::vector<uint8_t> NeededParts(const PathPattern& pattern,
                                 const PathSummary& summary,
                                 const NameTable& names);

// A flag for each path: whether it has a flagged part, or one below it does.
std::vector<uint8_t> PathsLeadingTo(const std::vector<uint8_t>& parts,
                                    const PathSummary& summary);

// The steps of an absolute path that only goes down, without predicates, which
// PathSummary::Match answers. Nothing for any other expression.
std::optional<std::vector<PathStep>> AsSimplePath(const xpath::Expr& expr);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_PARTS_H_
