// One experiment's part of the report.

#ifndef XYLEM_EXPERIMENTS_REPORT_SECTION_H_
#define XYLEM_EXPERIMENTS_REPORT_SECTION_H_

#include <map>
#include <string>

#include "experiments/harness/results.h"

namespace xylem::experiments {

// The figures' SVG, by FigurePath.
using Svgs = std::map<std::string, std::string>;

// The path of a figure's files in the report, without an extension.
std::string FigurePath(const Results& results, const Figure& figure);
std::string TablePath(const Results& results, const Table& table);

std::string Image(const Results& results, const Figure& figure,
                  const Svgs& svgs);

// Each claim with the figure or table that shows it; then the others.
std::string Section(const Results& results, const Svgs& svgs);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_SECTION_H_
