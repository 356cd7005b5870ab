// The cost of a lookup against the number of entries. All the views share one
// prefix, which is the hard case for a prefix index.

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "semcache/answerability/normal_form.h"
#include "semcache/catalog/catalog.h"
#include "semcache/options.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using semcache::Match;

absl::StatusOr<Query> PersonQuery(uint64_t number, std::string_view rest = "") {
  return Query::Compile(
      Cat("/site/people/person[@id = 'person", number, "']", rest));
}

absl::StatusOr<std::shared_ptr<const semcache::Catalog>> Filled(
    uint64_t entries) {
  const auto catalog = std::make_shared<semcache::Catalog>(
      semcache::Options{.capacity = uint64_t{1} << 30});
  for (uint64_t i = 0; i < entries; ++i) {
    XYLEM_ASSIGN_OR_RETURN(const Query query, PersonQuery(i));
    catalog->Store({*semcache::Normalize(query, {})}, {});
  }
  return catalog;
}

// The time of one lookup, from the compiled query. The answer is the number
// that match as `wanted`.
absl::StatusOr<Case> LookupCase(
    const std::shared_ptr<const semcache::Catalog>& catalog, Match wanted,
    size_t probes, Random& random) {
  std::vector<Query> queries;
  for (size_t i = 0; i < probes; ++i) {
    const uint64_t number = random.Below(catalog->size()) +
                            (wanted == Match::kMiss ? catalog->size() : 0);
    XYLEM_ASSIGN_OR_RETURN(
        const Query query,
        PersonQuery(number,
                    wanted == Match::kComplete ? "" : "[address]/name"));
    queries.push_back(query);
  }
  const auto run = [=]() -> absl::StatusOr<Sample> {
    size_t found = 0;
    const double seconds = SecondsOf([&] {
      for (const Query& query : queries)
        found += catalog->Find(*semcache::Normalize(query, {})).match == wanted
                     ? 1
                     : 0;
    });
    return Sample{
        seconds, 0, Cat(found), {{"microseconds", 1e6 * seconds / probes}}};
  };
  return Case{{"lookup", std::string(MatchName(wanted)), Cat(catalog->size())},
              run,
              Cat(probes)};
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("The semantic cache: the cost of a lookup");
  const std::vector<uint64_t> all = {100, 1000, 10'000, 100'000};
  const auto sizes =
      experiment.ByScale<std::vector<uint64_t>>({10, 100}, all, all);
  constexpr Match kMatches[] = {Match::kComplete, Match::kContained,
                                Match::kMiss};
  Random random(experiment.settings().seed);
  for (const uint64_t entries : sizes) {
    XYLEM_ASSIGN_OR_RETURN(const auto catalog, Filled(entries));
    for (const Match match : kMatches) {
      XYLEM_ASSIGN_OR_RETURN(
          Case measured,
          LookupCase(catalog, match, experiment.ByScale(10, 10'000, 10'000),
                     random));
      experiment.Add(std::move(measured));
    }
  }

  experiment.Add(
      {"lookup", Figure::Kind::kLines, "The time of a lookup",
       "A flat line means that the number of entries does not matter. A lookup "
       "normalises a random query and finds what answers it. All views differ "
       "only in the value of one predicate.",
       "µs", "entries"},
      "lookup", Counter("microseconds"));
  for (const Match match : kMatches) {
    const Key most = {"lookup", std::string(MatchName(match)),
                      Cat(sizes.back())};
    const Key fewest = {"lookup", most.series, Cat(sizes.front())};
    experiment.Add(Target{Cat("A lookup (", most.series, ") among ", most.x,
                              " entries against ", fewest.x),
                          Target::Side::kAtMost, 2, " times", [=, &experiment] {
                            return experiment.Ratio(most, fewest, Milliseconds);
                          }});
  }
  return absl::OkStatus();
}

}  // namespace xylem::experiments
