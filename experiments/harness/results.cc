#include "experiments/harness/results.h"

#include <algorithm>

namespace xylem::experiments {

double MedianOf(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

double Point::Median() const { return MedianOf(samples); }
double Point::Min() const { return std::ranges::min(samples); }
double Point::Max() const { return std::ranges::max(samples); }

}  // namespace xylem::experiments
