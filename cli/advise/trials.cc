#include "cli/advise/trials.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <system_error>

#include "absl/cleanup/cleanup.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/footprint.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem::cli {
namespace {

constexpr size_t kWarmRuns = 3;

}  // namespace

absl::StatusOr<Costs> Trials::Measure(const Setup& setup) {
  const absl::Cleanup remove = [&] {
    std::error_code error;
    std::filesystem::remove_all(setup.product, error);
  };
  const std::vector<std::string> files = setup.Files();
  Costs costs = {std::string(setup.technique.name)};
  XYLEM_RETURN_IF_ERROR(Build(setup, costs));
  for (const std::string& file : files)
    costs.stored_bytes += static_cast<double>(StoredBytes(file));

  for (size_t number = 0; number < queries_.size(); ++number) {
    show_(Cat(costs.name, ": query ", number + 1, " of ", queries_.size()));
    std::ranges::for_each(files, DropFromPageCache);
    XYLEM_ASSIGN_OR_RETURN(const Trial cold, Ask(setup, number));

    std::array<double, kWarmRuns> warm = {};
    for (double& seconds : warm) {
      XYLEM_ASSIGN_OR_RETURN(const Trial trial, Ask(setup, number));
      seconds = trial.seconds;
      costs.query_peak_bytes =
          std::max(costs.query_peak_bytes, trial.peak_bytes);
    }
    std::ranges::sort(warm);
    costs.cold_seconds += queries_[number].frequency * cold.seconds;
    costs.warm_seconds += queries_[number].frequency * warm[kWarmRuns / 2];
  }
  if (std::ranges::any_of(files, IsInMemory)) costs.cold_seconds = std::nan("");
  return costs;
}

std::vector<std::string> Trials::EmptyQueries() const {
  std::vector<std::string> empty;
  for (size_t number = 0; number < first_answers_.size(); ++number) {
    if (first_answers_[number].printed_bytes == 0)
      empty.push_back(queries_[number].query.text());
  }
  return empty;
}

// A cache is built by asking each query once.
absl::Status Trials::Build(const Setup& setup, Costs& costs) {
  if (setup.technique.kind == Technique::Kind::kPlain) return absl::OkStatus();
  show_(Cat(costs.name, ": building"));
  LoadIntoPageCache(setup.document);

  const bool is_cache = setup.technique.kind == Technique::Kind::kCache;
  for (size_t step = 0; step < (is_cache ? queries_.size() : 1); ++step) {
    XYLEM_ASSIGN_OR_RETURN(
        const Trial trial,
        is_cache ? Ask(setup, step) : RunTrial(setup.BuildArguments()));
    costs.build_seconds += trial.seconds;
    costs.build_peak_bytes = std::max(costs.build_peak_bytes, trial.peak_bytes);
  }
  return absl::OkStatus();
}

absl::StatusOr<Trial> Trials::Ask(const Setup& setup, size_t number) {
  const Query& query = queries_[number].query;
  std::vector<std::string> request = query.type() == Type::kNodeSet
                                         ? output_options_
                                         : std::vector<std::string>();
  request.insert(request.end(), {"--", query.text()});
  XYLEM_ASSIGN_OR_RETURN(const Trial trial,
                         RunTrial(setup.QueryArguments(request)));

  if (number == first_answers_.size()) first_answers_.push_back(trial);
  if (trial.digest == first_answers_[number].digest) return trial;
  return absl::InternalError(Cat("its answer to ", Quoted(query.text()),
                                 " is not that of the plain document"));
}

}  // namespace xylem::cli
