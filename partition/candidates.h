// Nakao, section 5.3.1 and Tables 5.2 and 5.3: the candidate fragments of a
// workload. What two queries need goes to the more frequent one (policy 1b).

#ifndef XYLEM_PARTITION_CANDIDATES_H_
#define XYLEM_PARTITION_CANDIDATES_H_

#include <cstdint>
#include <vector>

#include "partition/census.h"
#include "partition/merging.h"
#include "partition/options.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/workload/workload.h"

namespace xylem::partition {

// One for each query that is the most frequent to need some part, in the order
// of the workload; and one for the rest, if there is any.
struct Candidates {
  static constexpr size_t kRest = kNoLimit;

  MergeProblem problem;         // Its queries are the workload's.
  std::vector<size_t> queries;  // That each candidate comes from, or kRest.
  std::vector<size_t> of_part;

  // By path: a query needs it, but not its parent.
  std::vector<uint8_t> is_top;
};

// `workload` is bound.
Candidates FindCandidates(const Census& census, const Workload& workload,
                          Measure measure);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_CANDIDATES_H_
