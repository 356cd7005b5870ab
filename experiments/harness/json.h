// All JSON that the experiments read or write. It is in one place because the
// JSON library is slow to compile.

#ifndef XYLEM_EXPERIMENTS_HARNESS_JSON_H_
#define XYLEM_EXPERIMENTS_HARNESS_JSON_H_

#include <map>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "experiments/harness/results.h"

namespace xylem::experiments {

std::string ToJson(const Results& results);

// One figure, with where it comes from.
std::string ToJson(const Results& results, const Figure& figure);

absl::StatusOr<Results> ResultsFromJson(const std::string& json);

// The members of a JSON object that are numbers. Empty for any other text.
std::map<std::string, double> NumbersOfObject(std::string_view json);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_JSON_H_
