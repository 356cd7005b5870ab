// One large file on one thread and on two, and how much of the work no second
// thread could take.

#include <ctime>
#include <optional>
#include <string>
#include <vector>

#include "experiments/harness/experiment.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/reader/range_consumer.h"

namespace xylem::experiments {
namespace {

constexpr const char* kGroup = "threads";
constexpr const char* kOne = "1 thread";
constexpr const char* kTwo = "2 threads";

absl::StatusOr<bool> Streams(const Dataset& dataset, const Query& query) {
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(dataset.path));
  XYLEM_ASSIGN_OR_RETURN(const auto source, XmlSource::Open(std::move(input)));
  Output nowhere(nullptr, 1);
  XYLEM_ASSIGN_OR_RETURN(
      const std::string plan,
      source->Explain(query,
                      ResultPrinter(nowhere, ResultPrinter::Format::kXml)));
  return plan.starts_with("input: streamed");
}

// All that is outside the ranges counts as serial, too.
WithSource OnThreads(const std::string& path, int threads) {
  return [path, threads](const auto& query, Sample& sample) {
    RangeStatistics ranges;
    const std::clock_t start = std::clock();
    absl::Status status;
    const double seconds = SecondsOf([&] {
      status = OnPlainFile(path, {{.threads = threads, .statistics = &ranges}})(
          query, sample);
    });
    const double processor =
        static_cast<double>(std::clock() - start + 1) / CLOCKS_PER_SEC;
    const std::chrono::duration<double> shared =
        ranges.time - ranges.serial_time;
    sample.counters["serial"] = 100 * (seconds - shared.count()) / processor;
    return status;
  };
}

struct Summary {
  double speed_up = 0;  // The geometric mean.
  double serial = 0;    // The mean.
};

std::optional<Summary> Summarize(const Experiment& experiment,
                                 const std::vector<std::string>& labels) {
  std::vector<double> ratios;
  double serial = 0;
  for (const std::string& label : labels) {
    const Key two = {kGroup, kTwo, label};
    const auto ratio =
        experiment.Ratio({kGroup, kOne, label}, two, Milliseconds);
    if (!ratio.has_value()) return std::nullopt;
    ratios.push_back(*ratio);
    serial += experiment.Measured(two, Counter("serial"));
  }
  if (labels.empty()) return std::nullopt;
  const auto count = static_cast<double>(labels.size());
  return Summary{GeometricMean(ratios), serial / count};
}

void AddConclusions(Experiment& experiment, const Dataset& dataset,
                    const std::vector<std::string>& labels) {
  experiment.Add(
      {"time", Figure::Kind::kColumns,
       Cat("The queries that stream, on ", dataset.Title()),
       "Shorter is better. Opening the file, and printing the result "
       "as XML, inside the process.",
       "ms"},
      kGroup, Milliseconds);
  experiment.Add(
      Table{
          "summary", "Two threads beside one",
          "The serial part is what only one thread can do at a time: opening "
          "the file, finding the cuts between ranges, and passing on output."},
      [&experiment, labels, title = dataset.Title()] {
        std::vector<std::vector<std::string>> rows = {
            {"document", "queries", "speed-up (geometric mean)",
             "serial part, % of the CPU time"}};
        if (const auto summary = Summarize(experiment, labels)) {
          rows.push_back({title, Cat(labels.size()), Rounded(summary->speed_up),
                          Rounded(summary->serial)});
        }
        return rows;
      });

  const auto measure = [&experiment, labels](double Summary::*part) {
    return [&experiment, labels, part]() -> std::optional<double> {
      const auto summary = Summarize(experiment, labels);
      return summary.has_value() ? std::optional((*summary).*part)
                                 : std::nullopt;
    };
  };
  experiment.Add(Target{"The part that only one thread can do",
                        Target::Side::kAtMost, 5, " %",
                        measure(&Summary::serial)});
  if (dataset.bytes < 1e9) return;  // Starting the threads would weigh.
  experiment.Add(Target{Cat("Two threads beside one, on ", dataset.Title()),
                        Target::Side::kAtLeast, 1.85, "×",
                        measure(&Summary::speed_up)});
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Threads");
  XYLEM_ASSIGN_OR_RETURN(
      const auto datasets,
      experiment.XMarks({experiment.ByScale(0.01, 1.0, 10.0)}));
  const Dataset& dataset = datasets[0];
  XYLEM_ASSIGN_OR_RETURN(const auto queries,
                         QueriesOr(experiment, dataset.queries));
  XYLEM_ASSIGN_OR_RETURN(auto document, Document::Load(dataset.path));
  TreeSource plain(std::move(document));

  std::vector<std::string> labels;
  for (const auto& [label, query] : queries) {
    XYLEM_ASSIGN_OR_RETURN(const bool streams, Streams(dataset, query));
    if (!streams) continue;
    labels.push_back(label);
    XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                           PrintedFingerprint(plain, query));
    for (const int threads : {1, 2}) {
      Case timed =
          SourceCase({kGroup, threads == 1 ? kOne : kTwo, label},
                     OnThreads(dataset.path, threads), query, expected);
      timed.repetitions = experiment.ByScale(1, 3, 5);
      timed.min_seconds = 1e-3;
      experiment.Add(std::move(timed));
    }
  }
  AddConclusions(experiment, dataset, labels);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
