// Queries on a view, rewritten after section 4 of the paper.
//
// Its lambda is ShapeSearch, which ViewTree uses for steps, and its mu is
// NodeTable, which ViewTree asks only for values; so the ordinary engine on a
// ViewTree is the rewriting as published. Beyond that, every path from the root
// is scanned as far as it can be, and the engine gets the result as a constant.
// A path that is only counted, summed, tested or printed is never held.

#ifndef XYLEM_BINVIEW_QUERY_REWRITING_H_
#define XYLEM_BINVIEW_QUERY_REWRITING_H_

#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/query.h"

namespace xylem::binview {

class ViewTree;

absl::Status RunQuery(const Query& query, const ViewTree& tree,
                      ResultSink& sink);

// How RunQuery would go about it.
absl::StatusOr<std::string> ExplainQuery(const Query& query,
                                         const ViewTree& tree);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_QUERY_REWRITING_H_
