// How fast each engine reads XML, and builds its tree.

#include "experiments/harness/experiment.h"
#include "experiments/peers/engine.h"
#include "experiments/xmlcore/plain_answers.h"

namespace xylem::experiments {
namespace {

struct Scanner {
  const char* series;
  std::unique_ptr<Engine> (*make)(std::string_view);
  const char* variant = "";
};

constexpr Scanner kScanners[] = {{"Xylem", MakeXylem},
                                 {"Xylem, 1 thread", MakeXylem, "1-thread"},
                                 {"libxml2", MakeLibxml2},
                                 {"Expat", MakeExpat}};

struct Loader {
  const char* series;
  const char* engine;
  const char* variant = "";
};

constexpr Loader kLoaders[] = {{"Xylem", "xylem"},
                               {"Xylem, 1 thread", "xylem", "1-thread"},
                               {"Xylem, with index", "xylem", "indexed"},
                               {"pugixml", "pugixml"},
                               {"pugixml, defaults", "pugixml", "defaults"},
                               {"rapidxml", "rapidxml"},
                               {"libxml2", "libxml2"}};

absl::Status AddScans(Experiment& experiment, const Dataset& dataset,
                      const std::string& elements) {
  const auto xml = std::make_shared<std::string>();
  XYLEM_ASSIGN_OR_RETURN(*xml, ReadWholeFile(dataset.path));
  for (const Scanner& scanner : kScanners) {
    const auto run = [xml, scanner]() -> absl::StatusOr<Sample> {
      absl::StatusOr<uint64_t> count;
      const double seconds =
          SecondsOf([&] { count = scanner.make(scanner.variant)->Scan(*xml); });
      XYLEM_RETURN_IF_ERROR(count.status());
      return Sample{.seconds = seconds, .answer = Cat(*count)};
    };
    experiment.Add(Case{.key = {"scan", scanner.series, dataset.Title()},
                        .run = run,
                        .expected = elements,
                        .bytes = static_cast<double>(dataset.bytes)});
  }
  return absl::OkStatus();
}

void AddLoads(Experiment& experiment, const Dataset& dataset,
              const std::string& elements) {
  for (const Loader& loader : kLoaders) {
    const auto call = [&experiment, loader,
                       path = dataset.path](const char* mode) {
      return experiment.RunProcess(Cat("experiments/peers/run_", loader.engine),
                                   {mode, loader.variant, path});
    };
    const auto run = [call]() -> absl::StatusOr<Sample> {
      XYLEM_ASSIGN_OR_RETURN(const Sample process, call("load"));
      return Sample{std::stod(process.answer), process.peak_bytes};
    };
    experiment.Add(Case{.key = {"load", loader.series, dataset.Title()},
                        .run = run,
                        .expected = elements,
                        .check = [call] { return call("verify"); },
                        .bytes = static_cast<double>(dataset.bytes)});
  }
}

void AddFigures(Experiment& experiment) {
  experiment.Add(
      {"scan", Figure::Kind::kBars, "Reading and checking, without a tree",
       "Longer is better. The document is in memory, and each parser counts "
       "its elements. All three check "
       "well-formedness; Expat runs without namespaces.",
       "MB/s"},
      "scan", MegabytesPerSecond);
  experiment.Add({"load", Figure::Kind::kBars, "Building the whole tree",
                  "Longer is better. Each run is a new process that loads the "
                  "file from the page cache. \"pugixml\" keeps "
                  "every node, as Xylem does; with its defaults it drops text "
                  "that is only white space, and so does "
                  "rapidxml. Neither checks well-formedness in full.",
                  "MB/s"},
                 "load", MegabytesPerSecond);
  experiment.Add(
      {"memory", Figure::Kind::kBars, "Memory for the whole tree",
       "Shorter is better. The peak resident memory of the same processes.",
       "MB"},
      "load", Megabytes);
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Parsing");

  // Under a quarter, so that --xmark keeps the quick run off factor 1.
  XYLEM_ASSIGN_OR_RETURN(
      const auto datasets,
      experiment.Datasets(experiment.ByScale(0.002, 0.24, 1.0)));
  for (const Dataset& dataset : datasets) {
    XYLEM_ASSIGN_OR_RETURN(const std::string elements,
                           CountElements(dataset, "*"));
    XYLEM_RETURN_IF_ERROR(AddScans(experiment, dataset, elements));
    AddLoads(experiment, dataset, elements);
  }
  AddFigures(experiment);

  const Key ours = {"load", "Xylem", datasets[0].Title()};
  const Key peer = {"load", "pugixml", datasets[0].Title()};
  experiment.Add(Target{
      Cat("Building the tree of ", datasets[0].name, ": speed against pugixml"),
      Target::Side::kAtLeast, 2, "×",
      [=, &experiment] { return experiment.Ratio(peer, ours, Milliseconds); }});
  experiment.Add(Target{Cat("Building the tree of ", datasets[0].name,
                            ": peak memory against pugixml"),
                        Target::Side::kAtMost, 0.5, "×", [=, &experiment] {
                          return experiment.Ratio(ours, peer, Megabytes);
                        }});
  return absl::OkStatus();
}

}  // namespace xylem::experiments
