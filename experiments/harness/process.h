// Running other programs. No shell is involved, so arguments stay text.

#ifndef XYLEM_EXPERIMENTS_HARNESS_PROCESS_H_
#define XYLEM_EXPERIMENTS_HARNESS_PROCESS_H_

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem::experiments {

// The standard output of `command`, which is looked for on the PATH. An exit
// status other than 0 is an error.
absl::StatusOr<std::string> RunProgram(const std::vector<std::string>& command,
                                       std::string_view input = {});

// What `work` returns, computed in a copy of this process. DeadlineExceeded if
// it takes more than `seconds`.
absl::StatusOr<std::string> RunForked(
    double seconds, const std::function<absl::StatusOr<std::string>()>& work);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_PROCESS_H_
