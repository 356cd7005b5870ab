// From a workload to the fragment of each part of a document: section 5.3.1.

#ifndef XYLEM_PARTITION_PLAN_H_
#define XYLEM_PARTITION_PLAN_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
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

struct Plan {
  struct Fragment {
    std::string description;  // Which queries it comes from.
    uint64_t bytes = 0;       // An estimate, with the markup of the cuts.
    uint64_t files = 1;
  };

  std::vector<Fragment> fragments;
  std::vector<uint32_t> of_part;
  std::vector<uint8_t> is_top;
  double cost = 0;
};

absl::StatusOr<Plan> MakePlan(const Census& census, const Workload& workload,
                              const Options& options);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_PLAN_H_
