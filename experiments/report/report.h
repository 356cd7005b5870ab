#ifndef XYLEM_EXPERIMENTS_REPORT_REPORT_H_
#define XYLEM_EXPERIMENTS_REPORT_REPORT_H_

#include <string>

#include "absl/status/status.h"

namespace xylem::experiments {

// From the results in DIRECTORY/raw, writes DIRECTORY/index.html, and each
// figure as SVG, PDF, CSV and JSON in DIRECTORY/figures.
absl::Status WriteReport(const std::string& directory);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_REPORT_H_
