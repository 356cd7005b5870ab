// The index with its default options on XMark, beside pugixml and BaseX.

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/peers/basex.h"
#include "index/index_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/footprint.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kQueries =
    "A1\t/site/closed_auctions/closed_auction/annotation/description/text/"
    "keyword\n"
    "T2\t//text[contains(., 'shepherd noble')]\n"
    "T3\t//person[@id = 'person1234']/name\n";

constexpr const char* kOurs = "Xylem, index";
constexpr const char* kLarger = "Xylem, ten times the size";

absl::Status AddBaseX(Experiment& experiment, const Dataset& dataset) {
  XYLEM_ASSIGN_OR_RETURN(
      const BaseX basex,
      BaseX::Prepare(experiment.ScratchPath(), dataset.path));
  const auto build = [&experiment, basex]() -> absl::StatusOr<Sample> {
    XYLEM_ASSIGN_OR_RETURN(
        Sample sample,
        experiment.RunProcess(BaseX::kLauncher,
                              basex.BuildArguments({"SET FTINDEX true"})));
    sample.answer.clear();
    sample.counters["stored"] =
        static_cast<double>(StoredBytes(basex.database()));
    return sample;
  };
  experiment.Add(
      Case{.key = {"build", "BaseX, with full text", dataset.Title()},
           .run = build,
           .expected = "",
           .repetitions = 1});
  return absl::OkStatus();
}

absl::Status AddBuilding(Experiment& experiment, const Dataset& dataset) {
  const Key ours = {"build", "Xylem", dataset.Title()};
  const auto build =
      [&experiment, dataset,
       path = experiment.ScratchPath()]() -> absl::StatusOr<Sample> {
    XYLEM_ASSIGN_OR_RETURN(
        Sample sample,
        experiment.RunProcess("cli/xylem",
                              {"index", "-o", path, "--", dataset.path}));
    sample.counters["stored"] = static_cast<double>(fs::file_size(path));
    return sample;
  };
  experiment.Add(
      Case{.key = ours, .run = build, .expected = "", .repetitions = 3});
  if (experiment.settings().scale == Scale::kPaper && BaseX::IsInstalled())
    XYLEM_RETURN_IF_ERROR(AddBaseX(experiment, dataset));

  const Metric share =
      Counter("stored", 1 / static_cast<double>(dataset.bytes));
  experiment.Add({"build", Figure::Kind::kBars, "Building the index",
                  "Shorter is better. Whole processes. BaseX runs at paper "
                  "scale, if it is installed.",
                  "ms"},
                 "build", Milliseconds);
  experiment.Add({"size", Figure::Kind::kBars, "The size of the index",
                  "Shorter is better. The size includes the document, which "
                  "can then be deleted.",
                  "times the XML"},
                 "build", share);
  const std::string subject = Cat("The index of ", dataset.name, ": ");
  experiment.Add(
      Target{subject + "size against the XML", Target::Side::kAtMost, 0.75, "×",
             [=, &experiment] { return experiment.Median(ours, share); }});
  if (experiment.settings().scale != Scale::kPaper) return absl::OkStatus();
  experiment.Add(
      Target{subject + "speed of building against BaseX",
             Target::Side::kAtLeast, 4, "×", [=, &experiment] {
               return experiment.Ratio(
                   {"build", "BaseX, with full text", dataset.Title()}, ours,
                   Milliseconds);
             }});
  return absl::OkStatus();
}

// Both have their store open, and print string-values that are dropped.
absl::Status AddRunningBaseX(Experiment& experiment, const Dataset& dataset,
                             const std::string& path) {
  constexpr int kRuns = 5;
  static constexpr int kSeconds = 40;
  XYLEM_ASSIGN_OR_RETURN(
      const BaseX basex,
      BaseX::Prepare(experiment.ScratchPath(), dataset.path));
  XYLEM_RETURN_IF_ERROR(
      experiment
          .RunProcess(BaseX::kLauncher,
                      basex.BuildArguments({"SET CHOP false"}))
          .status());
  XYLEM_ASSIGN_OR_RETURN(const std::shared_ptr<const Store> store,
                         index::IndexStore::Open(path));
  XYLEM_ASSIGN_OR_RETURN(const auto queries,
                         QueriesOr(experiment, dataset.queries));

  for (const LabelledQuery& entry : queries) {
    XYLEM_ASSIGN_OR_RETURN(
        const Case count,
        CommandCase(experiment, {}, dataset, path, entry.query, true));
    const auto ours = [store,
                       xpath = entry.query.text()]() -> absl::StatusOr<Sample> {
      Output nowhere(
          [](std::string_view /*bytes*/) { return absl::OkStatus(); });
      ResultPrinter printer(nowhere, ResultPrinter::Format::kText);
      const auto run = [&]() -> absl::Status {
        XYLEM_ASSIGN_OR_RETURN(const Query query, Query::Compile(xpath));
        XYLEM_ASSIGN_OR_RETURN(const auto source, store->NewSource());
        return source->Run(query, printer);
      };
      absl::Status status;
      const double seconds = SecondsOf([&] { status = run(); });
      XYLEM_RETURN_IF_ERROR(status);
      return Sample{seconds, 0, Cat(printer.items())};
    };
    const auto theirs =
        [&experiment,
         arguments = basex.TimingArguments(
             entry.query.text(), kRuns, kSeconds)]() -> absl::StatusOr<Sample> {
      const absl::StatusOr<Sample> run =
          experiment.RunProcess(BaseX::kLauncher, arguments);
      if (!run.ok())
        return absl::CancelledError(
            Cat("no answer, ", 2 * kRuns, " times, within ", kSeconds, " s"));
      XYLEM_ASSIGN_OR_RETURN(const BaseX::Timing timing,
                             BaseX::TimingIn(run->answer));
      return Sample{timing.seconds, 0, timing.items};
    };
    experiment.Add(Case{{"running", kOurs, entry.label}, ours, count.expected});
    experiment.Add(Case{.key = {"running", "BaseX", entry.label},
                        .run = theirs,
                        .expected = count.expected,
                        .repetitions = 1,
                        .min_seconds = 1e-6});
  }

  experiment.Add({"running", Figure::Kind::kDots,
                  Cat("Queries on ", dataset.Title(), ", with the store open"),
                  "Shorter is better. Compiling, evaluating and printing "
                  "string-values. BaseX's times are "
                  "its own, after as many runs to warm up.",
                  "ms"},
                 "running", Milliseconds);
  experiment.Add(Target{Cat("The index of ", dataset.name,
                            ", open: the least speed against a running BaseX"),
                        Target::Side::kAtLeast, 1, "×", [&experiment, queries] {
                          std::optional<double> least;
                          for (const LabelledQuery& entry : queries) {
                            const auto speed = experiment.Ratio(
                                {"running", "BaseX", entry.label},
                                {"running", kOurs, entry.label}, Milliseconds);
                            if (speed.has_value())
                              least = std::min(*speed, least.value_or(*speed));
                          }
                          return least;
                        }});
  return absl::OkStatus();
}

absl::Status AddQueries(Experiment& experiment, const Dataset& dataset,
                        const char* series,
                        const std::vector<LabelledQuery>& queries) {
  const std::string store = experiment.ScratchPath();
  XYLEM_RETURN_IF_ERROR(
      experiment
          .RunProcess("cli/xylem", {"index", "-o", store, "--", dataset.path})
          .status());
  for (const auto& [label, query] : queries) {
    XYLEM_ASSIGN_OR_RETURN(Case measured,
                           CommandCase(experiment, {"query", series, label},
                                       dataset, store, query, false));
    experiment.Add(std::move(measured));
  }
  if (std::string_view(series) == kOurs &&
      experiment.settings().scale == Scale::kPaper && BaseX::IsInstalled())
    return AddRunningBaseX(experiment, dataset, store);
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("The index on XMark");
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> datasets,
      experiment.XMarks(
          experiment.ByScale<std::vector<double>>({0.002}, {0.5}, {1, 10})));
  XYLEM_ASSIGN_OR_RETURN(const std::vector<LabelledQuery> queries,
                         QueriesOr(experiment, kQueries));
  XYLEM_RETURN_IF_ERROR(AddBuilding(experiment, datasets[0]));
  XYLEM_RETURN_IF_ERROR(AddQueries(experiment, datasets[0], kOurs, queries));
  if (datasets.size() > 1)
    XYLEM_RETURN_IF_ERROR(
        AddQueries(experiment, datasets[1], kLarger, queries));

  for (const LabelledQuery& entry : queries) {
    const Key peer = {"query", "pugixml", entry.label};
    XYLEM_ASSIGN_OR_RETURN(
        Case measured, PugixmlCase(experiment, peer, datasets[0], entry.query));
    experiment.Add(std::move(measured));
    experiment.Add(
        Target{Cat(entry.label, " on the index of ", datasets[0].name,
                   ", whole process: speed against pugixml"),
               Target::Side::kAtLeast, 30, "×", [=, &experiment] {
                 return experiment.Ratio(peer, {"query", kOurs, entry.label},
                                         Milliseconds);
               }});
  }
  if (datasets.size() > 1) {
    const std::string label = queries.back().label;
    experiment.Add(
        Target{Cat(label, " at ten times the size: time against that"),
               Target::Side::kAtMost, 2, "×", [=, &experiment] {
                 return experiment.Ratio({"query", kLarger, label},
                                         {"query", kOurs, label}, Milliseconds);
               }});
  }
  experiment.Add(
      {"query", Figure::Kind::kBars,
       Cat("Queries on ", datasets[0].Title(), ", whole process"),
       "The index's bars should hardly grow with the document, unless the "
       "result does. Xylem opens the index and prints the nodes; pugixml loads "
       "the XML and only counts them.",
       "ms"},
      "query", Milliseconds);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
