#ifndef XYLEM_EXPERIMENTS_REPORT_CSV_H_
#define XYLEM_EXPERIMENTS_REPORT_CSV_H_

#include <string>

#include "experiments/harness/results.h"

namespace xylem::experiments {

std::string Csv(const Figure& figure);
std::string Csv(const Table& table);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_CSV_H_
