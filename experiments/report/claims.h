// The papers' claims and our own targets, as HTML.

#ifndef XYLEM_EXPERIMENTS_REPORT_CLAIMS_H_
#define XYLEM_EXPERIMENTS_REPORT_CLAIMS_H_

#include <span>
#include <string>
#include <vector>

#include "experiments/harness/results.h"

namespace xylem::experiments {

// A box with a paper's claim, its verdict and the reasons.
std::string ClaimBox(const Claim& claim);

// Such as "7 claims: 5 reproduced, 2 partly."; empty if there are none.
std::string TallyOfClaims(const std::vector<const Results*>& experiments);

// A chapter with a table; empty if there are none.
std::string Targets(std::span<const Results> experiments);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_CLAIMS_H_
