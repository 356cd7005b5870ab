// The Markdown that each kind of marker stands for.

#ifndef XYLEM_EXPERIMENTS_REPORT_REGIONS_H_
#define XYLEM_EXPERIMENTS_REPORT_REGIONS_H_

#include <map>
#include <set>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "experiments/harness/results.h"
#include "experiments/report/marker.h"

namespace xylem::experiments {

struct Recording {
  std::span<const Results> experiments;  // At least one.

  // Whether what comes from other experiments is skipped, or an error.
  bool is_partial = false;

  // From the page that is being written to the figures' files.
  std::string figure_directory = {};

  // What the regions have shown so far: the figures, by the names of their
  // files, and the experiments whose papers' claims are listed.
  std::map<std::string, const Figure*> figures = {};
  std::set<std::string> listed_claims = {};
};

absl::StatusOr<std::string> WriteRegion(const Marker& marker,
                                        Recording& recording);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_REGIONS_H_
