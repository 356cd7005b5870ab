// Figure 4.10, the readings of the thesis's rule, and a sweep of alpha.

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "compress/compress.h"
#include "compress/compressed_document.h"
#include "compress/options.h"
#include "experiments/compress/setup.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using compress::AncestorShare;

// The smallest step of a frequency: with it, "below alpha" means "at most".
constexpr double kHair = 1e-9;

class Sizes {
 public:
  explicit Sizes(Experiment& experiment) : path_(experiment.ScratchPath()) {}

  // In per cent of the original. The file must give the document back.
  absl::StatusOr<double> Of(const Dataset& dataset, const Workload& workload,
                            const compress::Options& options) {
    Queries queries;
    for (const WorkloadQuery& entry : workload)
      queries.emplace_back(entry.frequency, entry.query.text());
    double& percent =
        known_[{dataset.path, std::move(queries), options.alpha,
                options.ancestors, options.block_bytes, options.codec}];
    if (percent != 0) return percent;

    XYLEM_ASSIGN_OR_RETURN(
        const compress::Report report,
        compress::Compress(XmlFile(dataset.path), workload, path_, options));
    XYLEM_ASSIGN_OR_RETURN(const Query everything, Query::Compile("/"));
    std::string& expected = fingerprints_[dataset.path];
    if (expected.empty()) {
      XYLEM_ASSIGN_OR_RETURN(expected,
                             PlainFingerprint(dataset.path, everything));
    }

    XYLEM_ASSIGN_OR_RETURN(const auto document,
                           compress::CompressedDocument::Open(path_));
    XYLEM_ASSIGN_OR_RETURN(const auto source, document->NewSource());
    XYLEM_ASSIGN_OR_RETURN(const std::string actual,
                           PrintedFingerprint(*source, everything));
    if (actual != expected)
      return absl::InternalError(Cat(dataset.name, " does not come back"));
    return percent = 100 * static_cast<double>(report.bytes) /
                     static_cast<double>(dataset.bytes);
  }

 private:
  using Queries = std::vector<std::pair<double, std::string>>;

  // All that the experiment varies. Not as text, which would round kHair away.
  using Run = std::tuple<std::string, Queries, double, AncestorShare, uint64_t,
                         compress::Codec>;

  std::string path_;
  std::map<std::string, std::string> fingerprints_;
  std::map<Run, double> known_;
};

// The queries of workload B that reach into every region.
Workload WithoutQueriesOnAllItems(Workload workload) {
  std::erase_if(workload, [](const WorkloadQuery& entry) {
    const std::string& text = entry.query.text();
    return text == "//item" || text == "//name" || text == "//mail";
  });
  return workload;
}

absl::Status AddClaim(Experiment& experiment, const NamedWorkload& named,
                      double paper, const std::vector<Dataset>& datasets,
                      Sizes& sizes) {
  PaperClaim::Finding finding;
  std::vector<double> percents;
  for (const Dataset& dataset : datasets) {
    XYLEM_ASSIGN_OR_RETURN(percents.emplace_back(),
                           sizes.Of(dataset, named.workload, kAsPublished));
    finding.evidence.Add(InMegabytes(dataset.bytes),
                         Within(percents.back(), paper - 3, paper + 3),
                         SeedOf(dataset));
  }
  finding.measured = ShowRange(percents) + " %";
  const bool is_b = named.name == "B";
  XYLEM_ASSIGN_OR_RETURN(
      const double control,
      sizes.Of(datasets.back(),
               is_b ? WithoutQueriesOnAllItems(named.workload) : named.workload,
               is_b ? kAsPublished : compress::Options{.block_bytes = 0}));
  finding.why =
      is_b ? Cat("//item, //name and //mail keep every region at α or above; "
                 "if the four regions that no other query names are cold, the "
                 "size is ",
                 Rounded(control), " %.")
           : Cat("Shares by size make many auctions cold; if parents too get "
                 "the whole frequency, the size is ",
                 Rounded(control), " %.");
  experiment.Add(PaperClaim{
      Cat("Figure 4.10: the size with workload ", named.name),
      Cat("about ", paper, " %"), "A point for each document: within 3 points.",
      "4-10", [finding] { return finding; }});
  return absl::OkStatus();
}

absl::Status AddFigure410(Experiment& experiment,
                          const std::vector<Dataset>& datasets,
                          const std::vector<NamedWorkload>& workloads,
                          Sizes& sizes) {
  Figure figure = {"4-10",
                   Figure::Kind::kColumns,
                   "Figure 4.10: size after partial compression",
                   "As published, with α = 0.1 and β = 0.3. Workload A touches "
                   "half of the document, and the rest shrinks; workload B "
                   "touches nearly all of it.",
                   "% of the original",
                   "XMark",
                   {},
                   100};
  XYLEM_ASSIGN_OR_RETURN(
      std::vector<Dataset> judged,
      experiment.XMarkOfEachSeed(experiment.ByScale(0.002, 0.05, 0.05)));
  judged.erase(judged.begin());  // It is among the datasets.
  judged.insert(judged.begin(), datasets.begin(), datasets.end());

  for (const NamedWorkload& named : workloads) {
    const std::string series = Cat("workload ", named.name);
    const double stated = named.name == "A" ? 70 : named.name == "B" ? 92 : 0;
    for (const Dataset& dataset : datasets) {
      XYLEM_ASSIGN_OR_RETURN(const double percent,
                             sizes.Of(dataset, named.workload, kAsPublished));
      figure.points.push_back({series, InMegabytes(dataset.bytes), {percent}});
      if (stated != 0)
        figure.stated.push_back({series, InMegabytes(dataset.bytes), {stated}});
    }
    if (stated != 0)
      XYLEM_RETURN_IF_ERROR(AddClaim(experiment, named, stated, judged, sizes));
  }
  figure.leads = true;
  experiment.Add(figure, [points = figure.points] { return points; });
  return absl::OkStatus();
}

absl::Status AddReadings(Experiment& experiment, const Dataset& dataset,
                         const std::vector<NamedWorkload>& workloads,
                         Sizes& sizes) {
  const std::pair<const char*, compress::Options> readings[] = {
      {"the parent by size, the others all (as published)", kAsPublished},
      {"all", {.block_bytes = 0}},
      {"a share by size",
       {.ancestors = AncestorShare::kBySize, .block_bytes = 0}},
      {"as published, but cold at α too",
       {.alpha = 0.1 + kHair,
        .ancestors = kAsPublished.ancestors,
        .block_bytes = 0}},
      {"Xylem's default: all, cut into blocks", {}},
      {"the same in zstd", {.codec = compress::Codec::kZstd}}};

  Table table = {
      "readings",
      Cat("The size under each reading of the rule, on ", dataset.Title()),
      "Of a query's frequency. Most frequencies of workload B equal α. By "
      "size, the root is exempt: it would be cold, as in the last row.",
      {{"ancestors get"}}};
  for (const NamedWorkload& workload : workloads)
    table.rows[0].push_back(Cat("workload ", workload.name, ", %"));
  for (const auto& [reading, options] : readings) {
    table.rows.push_back({reading});
    for (const NamedWorkload& workload : workloads) {
      XYLEM_ASSIGN_OR_RETURN(const double percent,
                             sizes.Of(dataset, workload.workload, options));
      table.rows.back().push_back(Rounded(percent));
    }
  }

  XYLEM_ASSIGN_OR_RETURN(const double all, sizes.Of(dataset, {}, kAsPublished));
  table.rows.emplace_back(table.rows[0].size(), Rounded(all))[0] =
      "everything cold";
  experiment.Add(std::move(table));
  return absl::OkStatus();
}

absl::Status AddSweep(Experiment& experiment, const Dataset& dataset,
                      const std::vector<NamedWorkload>& workloads,
                      Sizes& sizes) {
  const std::vector<double> alphas = {0,    0.05, 0.1,  0.11, 0.15,
                                      0.16, 0.2,  0.21, 0.25, 0.26,
                                      0.3,  0.31, 0.4,  0.41, 0.5};
  std::vector<Point> points;
  for (const auto& [name, workload] : workloads) {
    for (const AncestorShare share :
         {AncestorShare::kWhole, AncestorShare::kParentBySize}) {
      for (const double alpha :
           experiment.ByScale<std::vector<double>>({0, 0.3}, alphas, alphas)) {
        XYLEM_ASSIGN_OR_RETURN(
            const double percent,
            sizes.Of(dataset, workload,
                     {.alpha = alpha, .ancestors = share, .block_bytes = 0}));
        points.push_back(
            {Cat(name, share == AncestorShare::kWhole ? ", Xylem's default"
                                                      : ", as published"),
             Cat(alpha),
             {percent}});
      }
    }
  }
  experiment.Add(
      {"alpha", Figure::Kind::kCurves,
       Cat("Size against α, on ", dataset.Title()),
       "The size falls in steps, each time α passes the frequency of some part "
       "of the document. Above β it can rise again, as cold subtrees then hold "
       "hotspots. The thesis has no such figure.",
       "% of the original", "α"},
      [points] { return points; });
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Nakao, chapter 4: size after partial compression");
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Dataset> datasets,
                         CompressionDatasets(experiment));
  XYLEM_ASSIGN_OR_RETURN(const std::vector<NamedWorkload> workloads,
                         CompressionWorkloads(experiment));
  Sizes sizes(experiment);
  const Dataset& middle = datasets[datasets.size() / 2];
  XYLEM_RETURN_IF_ERROR(AddFigure410(experiment, datasets, workloads, sizes));
  XYLEM_RETURN_IF_ERROR(AddReadings(experiment, middle, workloads, sizes));
  XYLEM_RETURN_IF_ERROR(AddSweep(
      experiment, datasets[datasets.size() > 1 ? 1 : 0], workloads, sizes));

  XYLEM_ASSIGN_OR_RETURN(const double percent,
                         sizes.Of(datasets.back(), workloads[0].workload, {}));
  experiment.Add(Target{Cat("Partial compression of ", datasets.back().name,
                            " for workload ", workloads[0].name, ": size"),
                        Target::Side::kAtMost, 72, " %",
                        [percent] { return percent; }});
  return absl::OkStatus();
}

}  // namespace xylem::experiments
