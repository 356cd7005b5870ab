#ifndef XYLEM_EXPERIMENTS_REPORT_CLAIMS_H_
#define XYLEM_EXPERIMENTS_REPORT_CLAIMS_H_

#include <span>
#include <string>

#include "experiments/harness/results.h"

namespace xylem::experiments {

// The tables of the papers' claims and of our own targets, as HTML.
std::string Claims(std::span<const Results> experiments);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_CLAIMS_H_
