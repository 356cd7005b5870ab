// The stores that take no workload against the plain scan, which is free: every
// query as a whole process, on XMark and on real documents.

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "experiments/harness/directories.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr const char* kScan = "plain scan";
constexpr const char* kXylem = "cli/xylem";

// With the speed that it should have on XMark at 1 GB; 0 for any.
struct Racer {
  const char* command;
  double with_text;
  double with_count;
  bool must_win_on_all;  // Also on each query of the other documents.
};

constexpr Racer kRacers[] = {{"index", 10, 20, true}, {"xbw", 5, 0, false}};

struct Race {
  std::string id;
  Dataset dataset;
  std::string option;
  std::vector<std::string> labels = {};

  std::string Title() const { return Cat(dataset.Title(), ", ", option); }
  std::string MemoryGroup() const { return id + " memory"; }
};

// Against the scan, for each query; nothing unless all were run.
std::vector<double> SpeedsOf(const Experiment& experiment, const Race& race,
                             const Racer& racer) {
  std::vector<double> speeds;
  for (const std::string& label : race.labels) {
    const auto speed = experiment.Ratio(
        {race.id, kScan, label}, {race.id, racer.command, label}, Milliseconds);
    if (!speed.has_value()) return {};
    speeds.push_back(*speed);
  }
  return speeds;
}

std::vector<double> PeaksOf(const Experiment& experiment, const Race& race,
                            const Racer& racer) {
  std::vector<double> peaks;
  for (const std::string& label : race.labels) {
    const auto peak = experiment.Median(
        {race.MemoryGroup(), racer.command, label}, Megabytes);
    if (!peak.has_value()) return {};
    peaks.push_back(*peak);
  }
  return peaks;
}

double Least(std::span<const double> values) {
  return std::ranges::min(values);
}
double Most(std::span<const double> values) { return std::ranges::max(values); }

void AddTargets(Experiment& experiment, const Race& race, const Racer& racer) {
  const auto add = [&](const char* what, Target::Side side, double bound,
                       const char* unit, auto values_of, auto summary) {
    experiment.Add(Target{
        Cat(racer.command, " on ", race.Title(), ": ", what), side, bound, unit,
        [=, &experiment]() -> std::optional<double> {
          const std::vector<double> values = values_of(experiment, race, racer);
          return values.empty() ? std::nullopt : std::optional(summary(values));
        }});
  };
  const bool prints = race.option == "--text";
  const double wanted = prints ? racer.with_text : racer.with_count;
  // On less, starting a process is much of the time.
  const bool is_large = race.dataset.bytes >= 1e9;
  if (wanted == 0 || !(is_large || racer.must_win_on_all)) return;
  add("the least speed against the scan", Target::Side::kAtLeast, 1, "×",
      SpeedsOf, Least);
  if (!is_large) return;
  add("speed against the scan, geometric mean", Target::Side::kAtLeast, wanted,
      "×", SpeedsOf, GeometricMean);
  if (prints)
    add("the most private memory", Target::Side::kAtMost, 128, " MB", PeaksOf,
        Most);
}

absl::Status AddRace(Experiment& experiment, Race& race,
                     std::span<const std::string> stores) {
  XYLEM_ASSIGN_OR_RETURN(const auto queries,
                         QueriesOr(experiment, race.dataset.queries));
  for (const auto& [label, query] : queries) {
    if (race.option == "--count" && query.type() != Type::kNodeSet) continue;
    race.labels.push_back(label);
    const auto on = [&, &query = query](const std::string& input,
                                        Experiment::Memory memory) {
      return [&experiment, memory,
              arguments = std::vector<std::string>{"query", race.option, "--",
                                                   query.text(), input}] {
        return experiment.RunProcess(kXylem, arguments, memory);
      };
    };
    const auto scan = on(race.dataset.path, Experiment::Memory::kResident);
    XYLEM_ASSIGN_OR_RETURN(const Sample plain, scan());
    const auto add = [&, &label = label](const std::string& group,
                                         const char* series, auto run,
                                         int times) {
      experiment.Add(Case{.key = {group, series, label},
                          .run = run,
                          .expected = plain.answer,
                          .repetitions = times,
                          .min_seconds = 0.001});
    };

    const int times = experiment.ByScale(1, 3, 7);
    add(race.id, kScan, scan, times);
    for (size_t i = 0; i < stores.size(); ++i) {
      add(race.id, kRacers[i].command,
          on(stores[i], Experiment::Memory::kResident), times);
      if (race.option == "--text")
        add(race.MemoryGroup(), kRacers[i].command,
            on(stores[i], Experiment::Memory::kPrivate), 1);
    }
  }

  for (const Racer& racer : kRacers) AddTargets(experiment, race, racer);
  experiment.Add(
      {race.id, Figure::Kind::kColumns, race.Title(),
       "Shorter is better. Whole processes, with the files in the page cache.",
       "ms"},
      race.id, Milliseconds);
  return absl::OkStatus();
}

void AddSummary(Experiment& experiment, const std::vector<Race>& races,
                const Racer& racer) {
  experiment.Add(
      Table{racer.command,
            Cat("`xylem ", racer.command, "` against the plain scan"),
            "Speeds are the scan's time over the store's. Private memory "
            "leaves out the mapped store."},
      [&experiment, races, racer] {
        std::vector<std::vector<std::string>> rows = {
            {"documents", "queries", "speed, geometric mean", "least", "most",
             "most private memory (MB)"}};
        for (const Race& race : races) {
          const std::vector<double> speeds = SpeedsOf(experiment, race, racer);
          const std::vector<double> peaks = PeaksOf(experiment, race, racer);
          if (speeds.empty()) continue;
          rows.push_back({race.Title(), Cat(speeds.size()),
                          Rounded(GeometricMean(speeds)),
                          Rounded(Least(speeds)), Rounded(Most(speeds)),
                          peaks.empty() ? "" : Rounded(Most(peaks))});
        }
        return rows;
      });
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Stores against the plain scan");
  XYLEM_ASSIGN_OR_RETURN(
      std::vector<Dataset> datasets,
      experiment.Datasets(experiment.ByScale(0.002, 1.0, 10.0)));
  if (experiment.settings().input.empty()) {
    XYLEM_ASSIGN_OR_RETURN(datasets.emplace_back(), SoftwareLists(experiment));
  }

  std::vector<Race> races;
  for (const Dataset& dataset : datasets) {
    std::vector<std::string> stores;
    for (const Racer& racer : kRacers) {
      stores.push_back(experiment.ScratchPath());
      XYLEM_RETURN_IF_ERROR(
          experiment
              .RunProcess(kXylem, {racer.command, "-o", stores.back(), "--",
                                   dataset.path})
              .status());
    }
    const bool is_first = races.empty();
    races.push_back({Cat("text", races.size()), dataset, "--text"});
    XYLEM_RETURN_IF_ERROR(AddRace(experiment, races.back(), stores));
    if (!is_first) continue;
    races.push_back({"count", dataset, "--count"});
    XYLEM_RETURN_IF_ERROR(AddRace(experiment, races.back(), stores));
  }
  for (const Racer& racer : kRacers) AddSummary(experiment, races, racer);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
