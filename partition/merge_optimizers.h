// Ours: cheaper mergings than the greedy one, which Nakao's section 6.2 leaves
// as future work. Both functions take `count` as MergeGreedily does.

#ifndef XYLEM_PARTITION_MERGE_OPTIMIZERS_H_
#define XYLEM_PARTITION_MERGE_OPTIMIZERS_H_

#include <cstddef>

#include "partition/merging.h"

namespace xylem::partition {

// The optimum. Its time is exponential in the number of candidates.
inline constexpr size_t kMostCandidatesForExact = 16;
Merging MergeExactly(const MergeProblem& problem, size_t count);

// Never worse than greedy, and the same on every run.
Merging MergeByLocalSearch(const MergeProblem& problem, size_t count);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_MERGE_OPTIMIZERS_H_
