// Files of the XMark project's own generator, in place of ours.

#ifndef XYLEM_EXPERIMENTS_DATA_ORIGINALS_H_
#define XYLEM_EXPERIMENTS_DATA_ORIGINALS_H_

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"

namespace xylem::experiments {

// For each of `factors`, the file of `directory` that stands in for it, if any.
// A file stands in for the factor that its size is nearest to, by ratio, unless
// another file is nearer or the ratio is four or more.
//
// The files end in .xml, .xml.gz, .xml.zst or .xml.xz. Packed ones are unpacked
// into the cache.
absl::StatusOr<std::vector<std::optional<Dataset>>> OriginalXMarks(
    const std::string& directory, std::span<const double> factors);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_DATA_ORIGINALS_H_
