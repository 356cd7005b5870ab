#ifndef XYLEM_EXPERIMENTS_REPORT_PAGE_H_
#define XYLEM_EXPERIMENTS_REPORT_PAGE_H_

#include <span>
#include <string>

#include "experiments/harness/results.h"
#include "experiments/report/section.h"

namespace xylem::experiments {

// The report as one HTML page that needs nothing else: a line and a picture for
// each paper, a chapter for each, our own targets, and the other experiments.
std::string Page(std::span<const Results> experiments, const Svgs& svgs);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_PAGE_H_
