#include "experiments/report/grid.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

absl::StatusOr<Grid> Choose(const Grid& grid, const char* what,
                            const std::vector<std::string>& names) {
  if (names.empty()) return grid;
  Grid chosen = {grid[0]};
  for (const std::string& name : names) {
    const size_t before = chosen.size();
    std::string others;
    for (size_t i = 1; i < grid.size(); ++i) {
      if (grid[i][0] == name || (name == "(first)" && i == 1) ||
          (name == "(last)" && i + 1 == grid.size()))
        chosen.push_back(grid[i]);
      others += Cat(i == 1 ? "" : ", ", Quoted(grid[i][0]));
    }
    if (chosen.size() == before)
      return BadData("there is no ", what, " ", Quoted(name), " among ",
                     others.empty() ? "none" : others);
  }
  return chosen;
}

}  // namespace

Grid Squared(Grid rows) {
  size_t width = 1;
  for (const auto& row : rows) width = std::max(width, row.size());
  for (auto& row : rows) row.resize(width);
  return rows;
}

Grid Transposed(const Grid& grid) {
  Grid turned(grid[0].size());
  for (const auto& row : grid) {
    for (size_t i = 0; i < row.size(); ++i) turned[i].push_back(row[i]);
  }
  return turned;
}

Grid Medians(const std::vector<const Figure*>& figures) {
  Grid grid = {{figures[0]->x_label}};
  for (const Figure* figure : figures) {
    const size_t first_column = grid[0].size();
    for (const Point& point : figure->points) {
      const std::string x = figures.size() == 1
                                ? point.x
                                : Cat(point.x, " (", figure->value_label, ")");
      size_t column = first_column;
      while (column < grid[0].size() && grid[0][column] != x) ++column;
      if (column == grid[0].size()) grid[0].push_back(x);

      size_t row = 1;
      while (row < grid.size() && grid[row][0] != point.series) ++row;
      if (row == grid.size()) grid.push_back({point.series});

      grid[row].resize(grid[0].size());
      grid[row][column] =
          Cat(point.stopped ? "over " : "", Rounded(point.Median()));
    }
  }
  return Squared(std::move(grid));
}

absl::StatusOr<Grid> WithRows(const Grid& grid,
                              const std::vector<std::string>& names) {
  return Choose(grid, "row", names);
}

absl::StatusOr<Grid> WithColumns(const Grid& grid,
                                 const std::vector<std::string>& names) {
  XYLEM_ASSIGN_OR_RETURN(const Grid chosen,
                         Choose(Transposed(grid), "column", names));
  return Transposed(chosen);
}

}  // namespace xylem::experiments
