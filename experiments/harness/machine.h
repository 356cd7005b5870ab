#ifndef XYLEM_EXPERIMENTS_HARNESS_MACHINE_H_
#define XYLEM_EXPERIMENTS_HARNESS_MACHINE_H_

#include <string>

namespace xylem::experiments {

// The processor, memory, system and compiler, in a line.
std::string DescribeMachine();

// The installed peers and their versions, in a line; "unknown" without dpkg.
std::string DescribePeers();

// Of the workspace that `bazel run` was called in, with "-dirty" if a tracked
// file has changed; else "unknown".
std::string DescribeCommit();

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_MACHINE_H_
