// Tables of text, and choosing from them.

#ifndef XYLEM_EXPERIMENTS_REPORT_GRID_H_
#define XYLEM_EXPERIMENTS_REPORT_GRID_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/harness/results.h"

namespace xylem::experiments {

// Rows of equal length. The first row names the columns, and the first column
// names the rows; so there is at least one cell.
using Grid = std::vector<std::vector<std::string>>;

// The rows, of which there must be one, filled up to the longest.
Grid Squared(Grid rows);

Grid Transposed(const Grid& grid);

// A row for each series, and a column for each x of each figure. With several
// figures, the name of a column ends with its unit.
Grid Medians(const std::vector<const Figure*>& figures);

// Only the rows or columns of these names, in this order; all if there are no
// names. "(first)" and "(last)" choose by place. A name that is not there is an
// error.
absl::StatusOr<Grid> WithRows(const Grid& grid,
                              const std::vector<std::string>& names);
absl::StatusOr<Grid> WithColumns(const Grid& grid,
                                 const std::vector<std::string>& names);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_GRID_H_
