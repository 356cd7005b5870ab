#ifndef XYLEM_EXPERIMENTS_XMLCORE_QUERY_CASE_H_
#define XYLEM_EXPERIMENTS_XMLCORE_QUERY_CASE_H_

#include <memory>
#include <string>

#include "experiments/harness/experiment.h"
#include "experiments/peers/engine.h"

namespace xylem::experiments {

// Times `xpath`, compiling included, on an engine that has loaded a document.
// Its answer is checked by the string-values of all its nodes, against `plain`.
absl::StatusOr<Case> QueryCase(Key key, const std::shared_ptr<Engine>& engine,
                               Engine& plain, const std::string& xpath,
                               double time_limit);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_XMLCORE_QUERY_CASE_H_
