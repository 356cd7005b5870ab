// Section 3.3 of the paper: what one query adds to the semantic access counts,
// as rows of the access log. DocumentPaths computes it.

#ifndef XYLEM_SEMCACHE_CATALOG_FOOTPRINT_H_
#define XYLEM_SEMCACHE_CATALOG_FOOTPRINT_H_

#include <cstdint>
#include <vector>

namespace xylem::semcache {

struct Row {
  uint64_t key;  // Of a path, in the AccessLog.
  double weight;
};

// Where a result lies.
struct Region {
  // Its paths, weighted by their numbers of nodes. The weights sum to 1.
  std::vector<Row> paths = {};

  // What an access to it adds to those paths and to their ancestors.
  std::vector<Row> gains = {};

  // The part of the nodes on those paths that it has.
  double share = 0;
};

// What a query touches.
struct Footprint {
  Region result = {};

  // What the branches of its predicates add.
  std::vector<Row> branch_gains = {};
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CATALOG_FOOTPRINT_H_
