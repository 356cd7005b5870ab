#include "experiments/harness/results.h"

#include <algorithm>

namespace xylem::experiments {

double Point::Median() const {
  std::vector<double> sorted = samples;
  std::ranges::sort(sorted);
  return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
}

double Point::Min() const { return std::ranges::min(samples); }
double Point::Max() const { return std::ranges::max(samples); }

}  // namespace xylem::experiments
