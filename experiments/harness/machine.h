#ifndef XYLEM_EXPERIMENTS_HARNESS_MACHINE_H_
#define XYLEM_EXPERIMENTS_HARNESS_MACHINE_H_

#include <string>

namespace xylem::experiments {

// The processor, memory, system and compiler, in a line.
std::string DescribeMachine();

// Of the workspace that `bazel run` was called in; else "unknown".
std::string DescribeCommit();

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_MACHINE_H_
