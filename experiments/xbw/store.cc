// The store beside general compressors, and queries on it.

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/directories.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/process.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kQueries =
    "A1\t/site/closed_auctions/closed_auction/annotation/description/text/"
    "keyword\n"
    "A6\t/site/people/person[profile/gender and profile/age]/name\n"
    "T1\t//item[contains(description, 'gold')]/name\n";

constexpr const char* kOurs = "Xylem: XBW store";
constexpr const char* kBest = "Xylem: XBW store, --best";
constexpr const char* kGzip = "gzip -6";
constexpr const char* kZstd = "zstd -3";
constexpr const char* kXz = "xz -6";

// What a general compressor gets: of a directory, a tar of its documents.
absl::StatusOr<std::string> AsOneFile(Experiment& experiment,
                                      const Dataset& dataset) {
  if (!fs::is_directory(dataset.path)) return dataset.path;
  std::set<std::string> names;
  for (const fs::directory_entry& file : fs::directory_iterator(dataset.path)) {
    if (file.path().extension() == ".xml") names.insert(file.path().filename());
  }
  std::string tar = experiment.ScratchPath();
  std::vector<std::string> command = {"tar", "-C", dataset.path,
                                      "-cf", tar,  "--"};
  command.insert(command.end(), names.begin(), names.end());
  XYLEM_RETURN_IF_ERROR(RunProgram(command).status());
  return tar;
}

// A process that writes `output`, or without one prints its bytes.
void AddPacking(Experiment& experiment, const Dataset& dataset,
                const char* series, std::vector<std::string> command,
                std::string output = "") {
  const auto run = [bytes = static_cast<double>(dataset.bytes),
                    command = std::move(command),
                    output = std::move(output)]() -> absl::StatusOr<Sample> {
    absl::StatusOr<std::string> printed;
    const double seconds = SecondsOf([&] { printed = RunProgram(command); });
    XYLEM_RETURN_IF_ERROR(printed.status());
    const uint64_t size =
        output.empty() ? printed->size() : fs::file_size(output);
    return Sample{
        .seconds = seconds,
        .counters = {{"percent", 100 * static_cast<double>(size) / bytes}}};
  };
  const bool is_slow = series == kBest || series == kXz;
  experiment.Add(Case{.key = {"pack", series, dataset.Title()},
                      .run = run,
                      .expected = "",
                      .bytes = static_cast<double>(dataset.bytes),
                      .repetitions = is_slow ? 1 : 3,
                      .min_seconds = 0.001});
}

absl::Status AddPackings(Experiment& experiment, const Dataset& dataset) {
  XYLEM_ASSIGN_OR_RETURN(const std::string file,
                         AsOneFile(experiment, dataset));
  const std::string xylem = Cat(experiment.settings().runfiles, "/cli/xylem");
  const std::string store = experiment.ScratchPath();
  const auto add_target = [&](const char* what, const char* ours,
                              const char* peer, const Metric& metric) {
    experiment.Add(Target{
        Cat(ours, ", of ", dataset.name, ": ", what, " against ", peer),
        Target::Side::kAtMost, 1, "×", [=, &experiment, x = dataset.Title()] {
          return experiment.Ratio({"pack", ours, x}, {"pack", peer, x}, metric);
        }});
  };

  AddPacking(experiment, dataset, kOurs,
             {xylem, "xbw", "-o", store, "--", dataset.path}, store);
  AddPacking(experiment, dataset, kGzip, {"gzip", "-6", "-c", "--", file});
  AddPacking(experiment, dataset, kZstd, {"zstd", "-3", "-c", "--", file});
  add_target("size", kOurs, kGzip, Counter("percent"));
  add_target("size", kOurs, kZstd, Counter("percent"));
  add_target("time", kOurs, kGzip, Milliseconds);

  // On a large file, these two take over a minute.
  if (experiment.settings().scale == Scale::kQuick && dataset.megabytes() > 25)
    return absl::OkStatus();
  AddPacking(experiment, dataset, kBest,
             {xylem, "xbw", "--best", "-o", store, "--", dataset.path}, store);
  AddPacking(experiment, dataset, kXz, {"xz", "-6", "-c", "--", file});
  add_target("size", kBest, kXz, Counter("percent"));
  return absl::OkStatus();
}

absl::Status AddStructure(Experiment& experiment, const Dataset& dataset,
                          const std::string& path, bool has_target,
                          Table& table) {
  XYLEM_ASSIGN_OR_RETURN(const auto store, xbw::XbwStore::Open(path));
  XYLEM_ASSIGN_OR_RETURN(const xbw::XbwStore::Sizes sizes, store->sizes());
  const double bits = 8 * static_cast<double>(sizes.structure_bytes) /
                      static_cast<double>(sizes.nodes);
  table.rows.push_back({dataset.Title(), Cat(sizes.nodes), Rounded(bits)});
  if (has_target) {
    experiment.Add(Target{Cat("The XBW store of ", dataset.name,
                              ": bits of structure for each node"),
                          Target::Side::kAtMost, 12, "",
                          [bits] { return bits; }});
  }
  return absl::OkStatus();
}

absl::Status AddQueries(Experiment& experiment, const Dataset& dataset,
                        const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<LabelledQuery> queries,
                         QueriesOr(experiment, kQueries));
  for (const auto& [label, query] : queries) {
    XYLEM_ASSIGN_OR_RETURN(
        Case counted,
        CommandCase(experiment, {"query", "Xylem: XBW, count", label}, dataset,
                    path, query, true));
    XYLEM_ASSIGN_OR_RETURN(
        Case printed,
        CommandCase(experiment, {"query", "Xylem: XBW, print", label}, dataset,
                    path, query, false));
    XYLEM_ASSIGN_OR_RETURN(
        Case plain,
        CommandCase(experiment, {"query", "Xylem: XML, print", label}, dataset,
                    dataset.path, query, false));
    XYLEM_ASSIGN_OR_RETURN(
        Case peer, PugixmlCase(experiment, {"query", "pugixml, count", label},
                               dataset, query));
    for (Case* measured : {&counted, &printed, &plain, &peer})
      experiment.Add(std::move(*measured));
  }
  experiment.Add(
      {"query", Figure::Kind::kBars,
       Cat("Queries on the store of ", dataset.Title(), ", whole process"),
       "A path without predicates is counted from the sizes of the paths. "
       "Other queries unfold the paths that they need, and a search of much "
       "text must decompress it.",
       "ms"},
      "query", Milliseconds);

  const std::string label = queries[0].label;
  experiment.Add(
      Target{Cat("Counting ", label, " on the XBW store of ", dataset.name,
                 ", whole process: speed against pugixml"),
             Target::Side::kAtLeast, 30, "×", [=, &experiment] {
               return experiment.Ratio({"query", "pugixml, count", label},
                                       {"query", "Xylem: XBW, count", label},
                                       Milliseconds);
             }});
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("The XBW store");
  XYLEM_ASSIGN_OR_RETURN(
      std::vector<Dataset> datasets,
      experiment.Datasets(experiment.ByScale(0.002, 0.5, 1.0)));
  if (experiment.settings().input.empty()) {
    XYLEM_ASSIGN_OR_RETURN(datasets.emplace_back(),
                           LargestSoftwareList(experiment));
    XYLEM_ASSIGN_OR_RETURN(datasets.emplace_back(), SoftwareLists(experiment));
  }
  Table table = {"bits",
                 "The structure",
                 "Text nodes and attributes count as nodes.",
                 {{"", "nodes", "bits a node"}}};
  for (const Dataset& dataset : datasets) {
    const std::string path = experiment.ScratchPath();
    XYLEM_RETURN_IF_ERROR(
        experiment
            .RunProcess("cli/xylem", {"xbw", "-o", path, "--", dataset.path})
            .status());
    const bool is_first = &dataset == datasets.data();
    XYLEM_RETURN_IF_ERROR(
        AddStructure(experiment, dataset, path, is_first, table));
    XYLEM_RETURN_IF_ERROR(AddPackings(experiment, dataset));
    if (is_first) XYLEM_RETURN_IF_ERROR(AddQueries(experiment, dataset, path));
  }
  experiment.Add(
      {"size", Figure::Kind::kBars, "The store beside general compressors",
       "Shorter is better. The compressors get a directory as a tar. xz and "
       "--best run on the larger inputs only at paper scale.",
       "% of the XML"},
      "pack", Counter("percent"));
  experiment.Add({"build", Figure::Kind::kBars, "The speed of compressing",
                  "Longer is better. Whole processes; Xylem uses all cores, "
                  "and the others one.",
                  "MB/s"},
                 "pack", MegabytesPerSecond);
  experiment.Add(std::move(table));
  return absl::OkStatus();
}

}  // namespace xylem::experiments
