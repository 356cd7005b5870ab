// The results that experiments have left in a directory.

#ifndef XYLEM_EXPERIMENTS_REPORT_SAVED_RUN_H_
#define XYLEM_EXPERIMENTS_REPORT_SAVED_RUN_H_

#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/harness/results.h"

namespace xylem::experiments {

// All of DIRECTORY/raw, the papers' first. There is at least one.
absl::StatusOr<std::vector<Results>> ReadResults(const std::string& directory);

// Fails unless all are of the same commit, machine, peers, scale and seed, and
// anyone could make them again from that commit.
absl::Status CheckIsOneRun(std::span<const Results> experiments);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_SAVED_RUN_H_
