// Writing the results of a run into the documentation.

#ifndef XYLEM_EXPERIMENTS_REPORT_RECORD_H_
#define XYLEM_EXPERIMENTS_REPORT_RECORD_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem::experiments {

// From the results in `directory`, rewrites the marked regions of README.md and
// of the pages in docs/ below `root`, and makes docs/figures/measured hold just
// the figures that they show. Returns the paths that changed, from `root`.
//
// It changes nothing unless the results are of one run, and have all that the
// pages ask for.
absl::StatusOr<std::vector<std::string>> Record(const std::string& directory,
                                                const std::string& root);

// Whether the markers are well formed, and the experiments in `directory` have
// what the pages ask of them. Others may be missing, and any run will do.
absl::Status CheckMarkers(const std::string& directory,
                          const std::string& root);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_RECORD_H_
