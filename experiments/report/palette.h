#ifndef XYLEM_EXPERIMENTS_REPORT_PALETTE_H_
#define XYLEM_EXPERIMENTS_REPORT_PALETTE_H_

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace xylem::experiments {

// Numbers the styles of series, so that a series looks the same in all figures
// of an experiment.
class Palette {
 public:
  // For the series of one figure; no two get the same. Where two had the same
  // before, the second changes.
  std::vector<size_t> StylesOf(std::span<const std::string> series);

 private:
  std::map<std::string, size_t> styles_;
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_PALETTE_H_
