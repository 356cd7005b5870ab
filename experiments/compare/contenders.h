// Xylem's techniques and its peers, each as processes that print string-values.

#ifndef XYLEM_EXPERIMENTS_COMPARE_CONTENDERS_H_
#define XYLEM_EXPERIMENTS_COMPARE_CONTENDERS_H_

#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/compare/subjects.h"
#include "experiments/harness/experiment.h"

namespace xylem::experiments {

struct Contender {
  std::string name;
  std::string program;  // As Experiment::RunProcess takes it.

  // The arguments of the processes that build it; none if nothing is built.
  std::vector<std::vector<std::string>> building = {};
  std::string product = {};

  // The arguments of a process that answers these queries.
  std::function<absl::StatusOr<std::vector<std::string>>(
      const std::vector<std::string>&)>
      asking = nullptr;

  // What queries read.
  std::vector<std::string> files = {};
  bool is_peer = false;
};

// The plain document comes first. BaseX, which takes a second to start, is
// among them at paper scale, if it is installed.
absl::StatusOr<std::vector<Contender>> ContendersFor(Experiment& experiment,
                                                     const Subject& subject);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_COMPARE_CONTENDERS_H_
