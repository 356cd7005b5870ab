#include "experiments/semcache/sweep.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <span>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_format.h"
#include "experiments/semcache/all_pairs.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

// Table 4's patterns have no `//`; section 5.1.2 has three kinds of query.
constexpr double kDescendingShares[] = {0, 0.1, 1.0 / 3};
constexpr size_t kSeeds = 3;

void AddUpResults(const Trace& trace, const Tracer& tracer, Setting& setting) {
  std::vector<double> sizes;
  sizes.reserve(trace.queries.size());
  for (const auto& query : trace.queries)
    sizes.push_back(1.0 * query->xml_bytes / tracer.Scaled(1));
  std::ranges::sort(sizes);
  setting.result_megabytes = std::reduce(sizes.begin(), sizes.end());
  setting.largest_megabytes =
      std::reduce(sizes.end() - sizes.size() / 20, sizes.end());
}

absl::Status Run(const Replayer& replayer, const Trace& trace, size_t id,
                 size_t size, uint64_t capacity, Setting& setting) {
  if (id >= kLru && !setting.has_our_systems) return absl::OkStatus();
  CacheSystem system = kSystems[id];
  if (id == kSac || id == kSacReorg) {
    system.allows_duplicates = setting.allows_duplicates;
    system.counts_matching_branches = setting.counts_matching_branches;
  }

  absl::Status status;
  setting.runs[size][id] = replayer.Replay(
      trace, system, capacity, [&](const semcache::Catalog& catalog) {
        if (id != kSacReorg) return;
        const absl::StatusOr<double> seconds =
            SecondsToCompareAllPairs(catalog);
        status = seconds.status();
        setting.reorganizing[size] = {static_cast<double>(catalog.size()),
                                      1e3 * seconds.value_or(0)};
      });
  return status;
}

}  // namespace

Choices Setting::WorkloadChoices() const {
  return {{"the seed", Cat(seed)},
          {"the share of // queries",
           absl::StrFormat("%.0f %%", 100 * descending_share)},
          {"the number of predicates",
           has_full_predicates ? "all that Table 4 shows" : "up to those"}};
}

Choices Setting::AllChoices() const {
  Choices choices = WorkloadChoices();
  choices.emplace_back("what a predicate counts for", counts_matching_branches
                                                          ? "matching nodes"
                                                          : "its whole path");
  choices.emplace_back("duplicates", allows_duplicates ? "with" : "without");
  return choices;
}

size_t Sweep::IndexOf(double size) const {
  return std::ranges::find(plan.sizes, size) - plan.sizes.begin();
}

std::vector<double> Sweep::Values(const Quantity& quantity) const {
  std::vector<double> values;
  std::ranges::transform(settings, std::back_inserter(values), quantity);
  return values;
}

absl::StatusOr<Sweep> RunSweep(const SweepPlan& plan, const Tracer& tracer) {
  Sweep sweep = {plan};
  const Replayer replayer(tracer);
  const size_t sizes = plan.sizes.size();
  for (size_t workload = 0; workload < 2 * kSeeds; ++workload) {
    const size_t seed = workload / 2;
    const bool is_full = workload % 2 == 1;
    TracePlan seeded = plan.trace;
    seeded.seed += seed;
    seeded.has_full_predicates = is_full;
    const size_t turn = seed + (is_full ? 2 : 0);
    const std::array shares = {kDescendingShares[turn % 3],
                               kDescendingShares[(turn + 1) % 3]};
    XYLEM_ASSIGN_OR_RETURN(const std::vector<Trace> traces,
                           tracer.Make(seeded, shares));
    if (workload == 0) {
      XYLEM_ASSIGN_OR_RETURN(sweep.logs,
                             CompareLogs(*tracer.document(), traces[1]));
    }

    std::array<Setting, 2> settings;
    for (size_t i = 0; i < settings.size(); ++i) {
      settings[i] = {.seed = seeded.seed,
                     .descending_share = shares[i],
                     .has_full_predicates = is_full,
                     .counts_matching_branches = (i == 1) != is_full,
                     .allows_duplicates = i == 1,
                     .has_our_systems = i == 0 && is_full == (seed == 1)};
      settings[i].runs.resize(sizes);
      settings[i].reorganizing.resize(sizes);
      AddUpResults(traces[i], tracer, settings[i]);
    }
    XYLEM_RETURN_IF_ERROR(
        InParallel(settings.size() * sizes * kSystemCount, [&](size_t job) {
          const size_t size = job / kSystemCount % sizes;
          const size_t i = job / kSystemCount / sizes;
          return Run(replayer, traces[i], job % kSystemCount, size,
                     tracer.Scaled(plan.sizes[size]), settings[i]);
        }));
    std::ranges::move(settings, std::back_inserter(sweep.settings));
  }
  return sweep;
}

}  // namespace xylem::experiments
