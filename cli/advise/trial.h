// Runs of the xylem command, measured from outside.

#ifndef XYLEM_CLI_ADVISE_TRIAL_H_
#define XYLEM_CLI_ADVISE_TRIAL_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem::cli {

struct Trial {
  double seconds = 0;
  double peak_bytes = 0;

  // Of the standard output.
  uint64_t printed_bytes = 0;
  uint64_t digest = 0;
};

// Runs this very program with `arguments`. If it fails, the error has what it
// said.
absl::StatusOr<Trial> RunTrial(const std::vector<std::string>& arguments);

// While this lives, a signal that asks the process to end makes trials and
// `status` fail instead, so that temporary files go first. The destructor then
// ends the process by that signal.
class Interruptions {
 public:
  Interruptions();
  Interruptions(const Interruptions&) = delete;
  Interruptions& operator=(const Interruptions&) = delete;
  ~Interruptions();

  static absl::Status status();
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_ADVISE_TRIAL_H_
