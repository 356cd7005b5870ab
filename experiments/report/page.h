#ifndef XYLEM_EXPERIMENTS_REPORT_PAGE_H_
#define XYLEM_EXPERIMENTS_REPORT_PAGE_H_

#include <map>
#include <span>
#include <string>

#include "experiments/harness/results.h"

namespace xylem::experiments {

// The path of a figure's files in the report, without an extension.
std::string FigurePath(const Results& results, const Figure& figure);

// The report as one HTML page that needs nothing else. `svgs` are by
// FigurePath.
std::string Page(std::span<const Results> experiments,
                 const std::map<std::string, std::string>& svgs);

std::string TablePath(const Results& results, const Table& table);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_PAGE_H_
