// What `xylem advise` prints.

#ifndef XYLEM_CLI_ADVISE_ADVICE_H_
#define XYLEM_CLI_ADVISE_ADVICE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "cli/advise/specimen.h"
#include "techniques/costs.h"
#include "techniques/setup.h"

namespace xylem::cli {

struct Findings {
  // As the user would name things. Its technique and product are not used.
  Setup users;
  Specimen specimen = {};
  size_t queries = 0;  // Distinct ones.
  size_t tried_queries = 0;

  // The plain document comes first.
  std::vector<Costs> costs = {};
};

// The table, and what to run for a user who expects so many queries.
std::string Advice(const Findings& findings, uint64_t expected_queries);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_ADVISE_ADVICE_H_
