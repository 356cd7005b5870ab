// The search of Figure 16 as the paper has it: every record against every
// other. The catalog finds the same overlaps through its prefix index.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_ALL_PAIRS_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_ALL_PAIRS_H_

#include "absl/status/statusor.h"
#include "semcache/catalog/catalog.h"

namespace xylem::experiments {

// The time to find the entries that another answers. It fails unless the
// catalog's index finds as many.
absl::StatusOr<double> SecondsToCompareAllPairs(
    const semcache::Catalog& catalog);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_ALL_PAIRS_H_
