#ifndef XYLEM_EXPERIMENTS_REPORT_PLOT_H_
#define XYLEM_EXPERIMENTS_REPORT_PLOT_H_

#include <string>

#include "absl/status/statusor.h"
#include "experiments/harness/results.h"
#include "experiments/report/palette.h"

namespace xylem::experiments {

enum class ImageFormat : uint8_t { kSvg, kPdf };

// Draws a figure with gnuplot. Marks are medians, and whiskers span all
// samples.
absl::StatusOr<std::string> Plot(const Figure& figure, ImageFormat format,
                                 Palette& palette);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_PLOT_H_
