// A region of a Markdown page that is written from results stands between a
// marker and an end, each of which starts a line:
//
//   <!-- results: table compress:ratio readings
//   columns: workload A, % | workload B, %
//   -->
//   ...
//   <!-- end of results -->
//
// A marker without options fits on one line. One in a fenced block of code is
// only text. docs/experiments.md lists the kinds and their options.

#ifndef XYLEM_EXPERIMENTS_REPORT_MARKER_H_
#define XYLEM_EXPERIMENTS_REPORT_MARKER_H_

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem::experiments {

struct Marker {
  struct Option {
    std::string name;
    std::vector<std::string> values;  // At least one.
  };

  std::string kind;
  std::vector<std::string> arguments;
  std::vector<Option> options;
};

using RegionWriter = std::function<absl::StatusOr<std::string>(const Marker&)>;

// `page` with each region replaced by the lines that `write` gives for its
// marker. An error starts with `name` and the marker's line.
absl::StatusOr<std::string> RewriteRegions(const std::string& name,
                                           std::string_view page,
                                           const RegionWriter& write);

// The pieces between the separators, without the white space around them.
std::vector<std::string> SplitAndTrim(std::string_view text, char separator);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_MARKER_H_
