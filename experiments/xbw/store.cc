// The store: its size beside general compressors, and queries on it.

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_join.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/process.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

constexpr std::string_view kQueries =
    "A1\t/site/closed_auctions/closed_auction/annotation/description/text/"
    "keyword\n"
    "A6\t/site/people/person[profile/gender and profile/age]/name\n"
    "T1\t//item[contains(description, 'gold')]/name\n";

absl::StatusOr<double> PercentBy(const std::vector<std::string>& compressor,
                                 const Dataset& dataset) {
  std::vector<std::string> command = compressor;
  command.insert(command.end(), {"-c", "--", dataset.path});
  XYLEM_ASSIGN_OR_RETURN(const std::string compressed, RunProgram(command));
  return static_cast<double>(compressed.size()) / 1e4 / dataset.megabytes();
}

absl::Status AddSizes(Experiment& experiment, const Dataset& dataset,
                      const std::string& path, bool has_targets,
                      std::vector<Point>& points, Table& table) {
  XYLEM_ASSIGN_OR_RETURN(const auto store, xbw::XbwStore::Open(path));
  XYLEM_ASSIGN_OR_RETURN(const xbw::XbwStore::Sizes sizes, store->sizes());
  const double ours =
      static_cast<double>(sizes.total_bytes) / 1e4 / dataset.megabytes();
  const double bits = 8 * static_cast<double>(sizes.structure_bytes) /
                      static_cast<double>(sizes.nodes);
  table.rows.push_back({dataset.Title(), Cat(sizes.nodes), Rounded(bits)});
  points.push_back({"Xylem: XBW store", dataset.Title(), {ours}});

  // On a large file, xz takes over a minute.
  std::vector<std::vector<std::string>> compressors = {{"gzip", "-6"},
                                                       {"zstd", "-3"}};
  if (experiment.settings().scale != Scale::kQuick || dataset.megabytes() < 20)
    compressors.push_back({"xz", "-6"});
  const size_t gzip = points.size();
  for (const std::vector<std::string>& compressor : compressors) {
    XYLEM_ASSIGN_OR_RETURN(const double percent,
                           PercentBy(compressor, dataset));
    points.push_back(
        {absl::StrJoin(compressor, " "), dataset.Title(), {percent}});
  }
  if (!has_targets) return absl::OkStatus();

  const std::string subject = Cat("The XBW store of ", dataset.name, ": ");
  experiment.Add(Target{subject + "bits of structure for each node",
                        Target::Side::kAtMost, 12, "",
                        [bits] { return bits; }});
  experiment.Add(
      Target{subject + "size against gzip -6", Target::Side::kAtMost, 1, "×",
             [ratio = ours / points[gzip].samples[0]] { return ratio; }});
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
       "text must "
       "decompress it.",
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
      const std::vector<Dataset> datasets,
      experiment.Datasets(experiment.ByScale(0.002, 0.5, 1.0)));
  std::vector<Point> points;
  Table table = {"bits",
                 "The structure",
                 "S_alpha and S_last, with their directories. Text nodes and "
                 "attributes count as nodes.",
                 {{"", "nodes", "bits a node"}}};
  for (const Dataset& dataset : datasets) {
    const std::string path = experiment.ScratchPath();
    const bool is_first = &dataset == datasets.data();
    XYLEM_ASSIGN_OR_RETURN(const auto reader, XmlFile(dataset.path)());
    XYLEM_RETURN_IF_ERROR(xbw::Build(*reader, path));
    XYLEM_RETURN_IF_ERROR(
        AddSizes(experiment, dataset, path, is_first, points, table));
    if (is_first) XYLEM_RETURN_IF_ERROR(AddQueries(experiment, dataset, path));
  }
  experiment.Add(
      {"size", Figure::Kind::kBars, "The store beside general compressors",
       "Only the store answers queries without decompressing it all. xz runs "
       "on the larger file only at paper scale.",
       "% of the XML"},
      [points] { return points; });
  experiment.Add(std::move(table));
  return absl::OkStatus();
}

}  // namespace xylem::experiments
