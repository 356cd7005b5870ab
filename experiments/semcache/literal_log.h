// The paper's access log with a row for every node, as a yardstick for ours.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_LITERAL_LOG_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_LITERAL_LOG_H_

#include "absl/status/statusor.h"
#include "experiments/semcache/trace.h"
#include "xmlcore/document/document.h"

namespace xylem::experiments {

struct LogComparison {
  double touched_nodes = 0;  // The rows that the paper's log would use.

  // Of the SAC of each query's result in the two logs, after the whole trace.
  double rank_correlation = 0;
  double median_error_percent = 0;
};

absl::StatusOr<LogComparison> CompareLogs(const Document& document,
                                          const Trace& trace);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_LITERAL_LOG_H_
