// Nakao, section 5.3.1: the cost function C_total, and the greedy merging of
// candidate fragments (combineFragments, Figure 5.5).

#ifndef XYLEM_PARTITION_MERGING_H_
#define XYLEM_PARTITION_MERGING_H_

#include <cstddef>
#include <vector>

namespace xylem::partition {

struct MergeProblem {
  struct Access {
    double frequency = 0;
    std::vector<size_t> candidates;  // Distinct.
    double result_size = 0;
  };

  std::vector<double> sizes;  // Of the candidates.
  std::vector<Access> queries;
};

// For each candidate, its fragment. Fragments are numbered from 0, in the order
// of their first candidates.
using Merging = std::vector<size_t>;

// The same groups of candidates, with their fragments numbered so.
Merging Renumbered(Merging merging);

// C_total: over the queries, by frequency, the sizes of the fragments that each
// needs; and if those are several, the size of its result, for integrating it.
double TotalCost(const MergeProblem& problem, const Merging& merging);

// Figure 5.5. It gives `count` fragments, or one for each candidate if there
// are fewer. `count` is at least 1.
Merging MergeGreedily(const MergeProblem& problem, size_t count);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_MERGING_H_
