// No command writes to its own input.

#ifndef XYLEM_CLI_INPUT_OUTPUT_CHECK_H_
#define XYLEM_CLI_INPUT_OUTPUT_CHECK_H_

#include <sys/stat.h>

#include <optional>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "xmlcore/io/input.h"

namespace xylem::cli {

// An error if writing `output` would destroy any of `inputs`, or lie inside a
// store among them.
absl::Status CheckOutput(const std::string& output,
                         std::span<const std::string> inputs);

// An error if standard output has been redirected to `input`.
absl::Status CheckNotStandardOutput(const std::string& input);

// CheckOutput, for many inputs that come one by one.
class OutputGuard {
 public:
  explicit OutputGuard(std::string output);

  absl::Status Check(const std::string& input) const;

 private:
  std::string output_;
  std::optional<struct stat> status_;
  std::optional<struct stat> directory_;  // That it is in.
};

// CheckNotStandardOutput, for inputs that are open.
class StandardOutput {
 public:
  StandardOutput();

  bool Is(const InputInfo& input) const {
    return S_ISREG(status_.st_mode) && status_.st_dev == input.device &&
           status_.st_ino == input.inode;
  }

 private:
  struct stat status_ = {};
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_OUTPUT_CHECK_H_
