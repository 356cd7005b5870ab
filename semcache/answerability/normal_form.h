// Section 3.2 of the paper: the XPath Rewriter, which makes the composing query
// that runs on a view. Ours: the normal form, which gives all spellings of a
// query one key, and takes all of XPath.

#ifndef XYLEM_SEMCACHE_ANSWERABILITY_NORMAL_FORM_H_
#define XYLEM_SEMCACHE_ANSWERABILITY_NORMAL_FORM_H_

#include <cstddef>
#include <optional>

#include "absl/status/statusor.h"
#include "semcache/answerability/pattern.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem::semcache {

class View;

// `query` has no unbound prefixes. Nothing if its result must not be stored: it
// has given nodes or namespace nodes, or whether it fails depends on the order
// of its predicates.
std::optional<Pattern> Normalize(const Query& query, Scope scope);

// Runs `query` on nothing but `view`, which answers it at `depth`.
absl::StatusOr<Value> Compose(const Query& query, size_t depth,
                              const View& view);

// Prefix(Q, depth) as a query. `depth` is at most pattern.plain_depth().
absl::StatusOr<Query> PrefixQuery(const Pattern& pattern, size_t depth);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_ANSWERABILITY_NORMAL_FORM_H_
