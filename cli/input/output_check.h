// No command writes to its own input.

#ifndef XYLEM_CLI_INPUT_OUTPUT_CHECK_H_
#define XYLEM_CLI_INPUT_OUTPUT_CHECK_H_

#include <span>
#include <string>

#include "absl/status/status.h"

namespace xylem::cli {

// An error if writing `output` would destroy any of `inputs`, or lie inside a
// store among them.
absl::Status CheckOutput(const std::string& output,
                         std::span<const std::string> inputs);

// An error if standard output has been redirected to `input`.
absl::Status CheckNotStandardOutput(const std::string& input);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_OUTPUT_CHECK_H_
