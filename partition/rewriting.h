// Nakao, section 5.4.1: query analysis and rewriting (analyzeQuery, Figure
// 5.8).

#ifndef XYLEM_PARTITION_REWRITING_H_
#define XYLEM_PARTITION_REWRITING_H_

#include <cstdint>
#include <string>
#include <vector>

#include "partition/catalog.h"

namespace xylem::partition {

struct RewrittenQuery {
  uint32_t fragment = 0;
  std::string xpath;  // On that fragment's file.

  // It selects what was cut out of the results, rather than results.
  bool fills_cuts = false;

  auto operator<=>(const RewrittenQuery&) const = default;
};

// The queries that together give the nodes of the flagged paths (makeQuery)
// and, if `with_subtrees`, all below them (makeQueryDesc). Sorted by fragment.
std::vector<RewrittenQuery> Rewrite(const Catalog& catalog,
                                    const std::vector<uint8_t>& paths,
                                    bool with_subtrees);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_REWRITING_H_
