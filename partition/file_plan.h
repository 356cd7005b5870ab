// Ours: from a workload to the files to write. It has the candidates merged by
// the chosen optimiser, and then spreads fragments over files, to meet the
// number and the size that were asked for.

#ifndef XYLEM_PARTITION_FILE_PLAN_H_
#define XYLEM_PARTITION_FILE_PLAN_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "partition/census.h"
#include "partition/options.h"
#include "xmlcore/workload/workload.h"

namespace xylem::partition {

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

#endif  // XYLEM_PARTITION_FILE_PLAN_H_
