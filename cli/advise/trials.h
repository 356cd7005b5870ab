// Trying a technique on a document and a workload.

#ifndef XYLEM_CLI_ADVISE_TRIALS_H_
#define XYLEM_CLI_ADVISE_TRIALS_H_

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/advise/trial.h"
#include "techniques/costs.h"
#include "techniques/setup.h"
#include "xmlcore/workload/workload.h"

namespace xylem::cli {

class Trials {
 public:
  // `output_options` say how nodes are printed. `show` is told what is going
  // on.
  Trials(Workload queries, std::vector<std::string> output_options,
         std::function<void(std::string_view)> show)
      : queries_(std::move(queries)),
        output_options_(std::move(output_options)),
        show_(std::move(show)) {}

  // Builds, asks each query cold and warm, and removes what it built. Every
  // answer must equal that of the first setup.
  absl::StatusOr<Costs> Measure(const Setup& setup);

  // Those that printed nothing.
  std::vector<std::string> EmptyQueries() const;

 private:
  absl::Status Build(const Setup& setup, Costs& costs);
  absl::StatusOr<Trial> Ask(const Setup& setup, size_t number);

  Workload queries_;
  std::vector<std::string> output_options_;
  std::function<void(std::string_view)> show_;
  std::vector<Trial> first_answers_;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_ADVISE_TRIALS_H_
