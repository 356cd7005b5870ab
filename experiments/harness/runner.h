#ifndef XYLEM_EXPERIMENTS_HARNESS_RUNNER_H_
#define XYLEM_EXPERIMENTS_HARNESS_RUNNER_H_

#include <string>

#include "absl/status/statusor.h"
#include "experiments/harness/experiment.h"

namespace xylem::experiments {

// Runs a case once, untimed, and fails if its answer is wrong. Returns the
// seconds that it took, or marks the case as stopped or given up.
absl::StatusOr<double> CheckCase(Case& measured);

// Checks and then times the cases that Google Benchmark's flags select, and
// fills in their samples. Returns Google Benchmark's JSON.
absl::StatusOr<std::string> RunCases(Experiment& experiment);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_RUNNER_H_
