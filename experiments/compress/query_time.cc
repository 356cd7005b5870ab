// Figures 4.11 and 4.12, and Tables 4.6 and 4.7.

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_join.h"
#include "compress/compress.h"
#include "compress/compressed_document.h"
#include "experiments/compress/setup.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

using compress::Jump;
using Finding = PaperClaim::Finding;

constexpr std::string_view kTable46 =
    "a\t/site/people/person\n"
    "b\t/site/catgraph\n"
    "c\t/site/regions/asia\n"
    "d\t/site/closed_auctions/closed_auction/annotation\n"
    "e\t/site/open_auctions/open_auction/annotation/description/parlist/"
    "listitem/parlist\n";

constexpr const char* kPublished = "as published";
constexpr const char* kBlocks = "Xylem, jumping blocks only";
constexpr const char* kOurs = "Xylem";
constexpr const char* kDom = "as published, DOM";

WithSource OnCompressed(const std::string& path,
                        const compress::QueryOptions& options) {
  return [=](const auto& query, Sample& sample) -> absl::Status {
    XYLEM_ASSIGN_OR_RETURN(const auto document,
                           compress::CompressedDocument::Open(path, options));
    XYLEM_ASSIGN_OR_RETURN(const auto source, document->NewSource());
    XYLEM_RETURN_IF_ERROR(query(*source));
    sample.counters = {{"inflations", document->inflated().blocks},
                       {"inflated_bytes", document->inflated().bytes}};
    return absl::OkStatus();
  };
}

class QueryTime {
 public:
  explicit QueryTime(Experiment& experiment) : experiment_(experiment) {}

  absl::Status Define() {
    XYLEM_ASSIGN_OR_RETURN(datasets_, CompressionDatasets(experiment_));
    XYLEM_ASSIGN_OR_RETURN(workloads_, CompressionWorkloads(experiment_));
    XYLEM_ASSIGN_OR_RETURN(queries_, QueriesOr(experiment_, kTable46));
    for (const Dataset& dataset : datasets_)
      XYLEM_RETURN_IF_ERROR(AddCases(dataset));
    for (size_t w = 0; w < workloads_.size(); ++w)
      AddPublishedFigure(workloads_[w].name, Cat("4-1", w + 1),
                         Cat("Figure 4.1", w + 1));
    AddOurFigure();
    AddTables();
    if (experiment_.settings().workload.empty() &&
        experiment_.settings().queries.empty())
      AddClaims();
    experiment_.Add(Target{
        Cat("Query ", queries_[0].label, " on ", datasets_.back().name,
            " compressed for workload ", workloads_[0].name,
            ": speed against the plain file"),
        Target::Side::kAtLeast, 2, "×", [this] {
          return experiment_.Ratio(Plain(datasets_.back(), queries_[0].label),
                                   Of(workloads_[0].name, kOurs,
                                      datasets_.back(), queries_[0].label),
                                   Milliseconds);
        }});
    return absl::OkStatus();
  }

 private:
  static Key Plain(const Dataset& dataset, const std::string& label,
                   bool is_dom = false) {
    return {InMegabytes(dataset.bytes), is_dom ? "plain, DOM" : "plain", label};
  }
  static Key Of(const std::string& workload, const char* method,
                const Dataset& dataset, const std::string& label) {
    return {InMegabytes(dataset.bytes), Cat(workload, ", ", method), label};
  }

  double TimeRatio(const std::string& workload, const Dataset& dataset,
                   const std::string& label) const {
    return experiment_.Measured(Of(workload, kPublished, dataset, label)) /
           experiment_.Measured(Plain(dataset, label));
  }

  absl::Status AddCases(const Dataset& dataset) {
    const bool is_largest = &dataset == &datasets_.back();
    std::vector<std::pair<Key, WithSource>> methods = {
        {Plain(dataset, ""), OnPlainFile(dataset.path)}};
    for (const auto& [name, workload] : workloads_) {
      const std::string whole = experiment_.ScratchPath();
      XYLEM_RETURN_IF_ERROR(compress::Compress(XmlFile(dataset.path), workload,
                                               whole, kAsPublished)
                                .status());
      methods.emplace_back(Of(name, kPublished, dataset, ""),
                           OnCompressed(whole, {.jump = Jump::kNever}));
      if (!is_largest || name != workloads_[0].name) continue;

      const std::string cut = experiment_.ScratchPath();
      XYLEM_RETURN_IF_ERROR(
          compress::Compress(XmlFile(dataset.path), workload, cut).status());
      methods.emplace_back(Of(name, kBlocks, dataset, ""),
                           OnCompressed(cut, {.jump = Jump::kBlocks}));
      methods.emplace_back(Of(name, kOurs, dataset, ""), OnCompressed(cut, {}));
      methods.emplace_back(
          Of(name, kDom, dataset, ""),
          OnCompressed(whole, {.builds_tree = true, .jump = Jump::kNever}));
      methods.emplace_back(Plain(dataset, "", true),
                           OnPlainFile(dataset.path, true));
    }

    for (const auto& [label, query] : queries_) {
      XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                             PlainFingerprint(dataset.path, query));
      for (const auto& [key, with_source] : methods)
        experiment_.Add(SourceCase({key.group, key.series, label}, with_source,
                                   query, expected));
    }
    return absl::OkStatus();
  }

  void AddPublishedFigure(const std::string& workload, const std::string& id,
                          const std::string& number) {
    experiment_.Add(
        {id,
         Figure::Kind::kColumns,
         Cat(number, ": query time after compression for workload ", workload),
         "Below the line is faster than the plain file with the same reader. "
         "The thesis has the workload's own queries a little below it, and "
         "those that must inflate above. As published: streaming, with every "
         "byte scanned and no subtree cut. The time is for opening, querying "
         "and printing.",
         "time against the plain file",
         "query",
         {},
         1},
        [this, workload] {
          std::vector<Point> points;
          for (const Dataset& dataset : datasets_) {
            for (const auto& [label, query] : queries_) {
              experiment_.AddRatioPoint(
                  points, InMegabytes(dataset.bytes), label,
                  Of(workload, kPublished, dataset, label),
                  Plain(dataset, label));
            }
          }
          return points;
        });
  }

  void AddOurFigure() {
    const Dataset& dataset = datasets_.back();
    experiment_.Add(
        {"jumps",
         Figure::Kind::kColumns,
         Cat("Cutting and jumping, on ", dataset.Title(), " with workload ",
             workloads_[0].name),
         "Xylem cuts large subtrees into blocks, and jumps over the blocks and "
         "the plain stretches that a query does not need. "
         "The DOM mode (Figure 4.8) is held against building the whole tree of "
         "the plain file.",
         "time against the plain file",
         "query",
         {},
         1},
        [this, &dataset] {
          std::vector<Point> points;
          for (const char* method : {kOurs, kBlocks, kPublished, kDom}) {
            for (const auto& [label, query] : queries_) {
              experiment_.AddRatioPoint(
                  points, method, label,
                  Of(workloads_[0].name, method, dataset, label),
                  Plain(dataset, label, method == kDom));
            }
          }
          return points;
        });
  }

  double Inflated(const std::string& workload, const char* method,
                  const std::string& label, const char* what) const {
    return experiment_.Measured(Of(workload, method, datasets_.back(), label),
                                Counter(what));
  }

  void AddTables() {
    Table table = {"4-6",
                   Cat("Tables 4.6 and 4.7: what each query inflates, on ",
                       datasets_.back().Title()),
                   "Blocks, and their bytes after inflating. The thesis says "
                   "only: a needs none; b few and small; c few and large; d "
                   "many and small; e many and "
                   "large. But d is a query of workload A itself, above α, so "
                   "what it selects is never compressed.",
                   {{"query"}}};
    std::vector<std::pair<std::string, const char*>> columns;
    columns.reserve(workloads_.size() + 1);
    for (const NamedWorkload& workload : workloads_)
      columns.emplace_back(workload.name, kPublished);
    columns.emplace_back(workloads_[0].name, kOurs);
    for (const auto& [workload, method] : columns)
      table.rows[0].push_back(Cat(workload, ", ", method));

    experiment_.Add(std::move(table), [this, columns] {
      std::vector<std::vector<std::string>> rows;
      for (const auto& [label, query] : queries_) {
        rows.push_back({label});
        for (const auto& [workload, method] : columns) {
          const double blocks = Inflated(workload, method, label, "inflations");
          rows.back().push_back(
              blocks == 0 ? "none"
                          : Cat(blocks, "; ",
                                InMegabytes(Inflated(workload, method, label,
                                                     "inflated_bytes"))));
        }
      }
      return rows;
    });
  }

  // Of these queries, on the documents of at least `least` and under `most`
  // bytes.
  std::vector<double> Ratios(const std::string& workload,
                             std::string_view labels, double least,
                             double most = 1e18) const {
    std::vector<double> ratios;
    for (const Dataset& dataset : datasets_) {
      if (dataset.megabytes() * 1e6 < least ||
          dataset.megabytes() * 1e6 >= most)
        continue;
      for (const char label : labels)
        ratios.push_back(TimeRatio(workload, dataset, std::string(1, label)));
    }
    return ratios;
  }

  void AddClaim(std::string text, std::string paper, std::string rule,
                std::function<std::vector<double>()> ratios,
                bool (*agrees)(double)) {
    experiment_.Add(PaperClaim{
        std::move(text), std::move(paper), std::move(rule),
        [ratios = std::move(ratios), agrees]() -> Finding {
          const std::vector<double> all = ratios();
          return {Cat("time ratio ", ShowRange(all)),
                  ByShare(std::ranges::count_if(all, agrees), all.size())};
        }});
  }

  void AddClaims() {
    constexpr double kSmall = 4e6;
    const auto is_faster = [](double ratio) { return ratio < 1; };
    const auto is_slower = [](double ratio) { return ratio >= 1; };
    if (datasets_.back().megabytes() * 1e6 >= kSmall) {
      AddClaim(
          "Figure 4.11: query a, which inflates nothing, is faster from 5 MB "
          "on",
          "up to 22 % faster", "A ratio below 1 at each size; partly, at some.",
          [this] { return Ratios("A", "a", kSmall); }, is_faster);
      AddClaim(
          "Figure 4.11: query b, which inflates little, is faster too",
          "below 1", "The same.", [this] { return Ratios("A", "b", kSmall); },
          is_faster);
    }
    if (datasets_[0].megabytes() * 1e6 < kSmall) {
      AddClaim(
          "Figure 4.11: at 1 MB, the analysis eats up query a's gain",
          "not below 1", "A ratio of at least 1.",
          [this] { return Ratios("A", "a", 0, kSmall); }, is_slower);
    }
    AddClaim(
        "Figure 4.11: queries c, d and e are slower", "above 1",
        "A ratio of at least 1 for each query and size; partly, for some.",
        [this] { return Ratios("A", "cde", 0); }, is_slower);
    AddClaim(
        "Figure 4.12: with workload B hardly anything is faster",
        "mostly above 1",
        "A ratio of at least 0.9 for each query and size; partly, for some.",
        [this] { return Ratios("B", "abcde", 0); },
        [](double ratio) { return ratio >= 0.9; });

    experiment_.Add(PaperClaim{
        "Tables 4.6 and 4.7: how much each query inflates, with workload A",
        "a none; b few, small; c few, large; d many, small; e many, large",
        "Many is over 100 blocks, and large over 1 % of the document. All five "
        "agree; partly, some.",
        [this]() -> Finding {
          const char* const published[] = {"none", "few, small", "few, large",
                                           "many, small", "many, large"};
          std::vector<std::string> found;
          size_t agreeing = 0;
          for (size_t i = 0; i < queries_.size(); ++i) {
            const std::string& label = queries_[i].label;
            const double blocks =
                Inflated("A", kPublished, label, "inflations");
            const bool is_large =
                Inflated("A", kPublished, label, "inflated_bytes") >
                datasets_.back().megabytes() * 1e4;
            const std::string kind =
                blocks == 0 ? "none"
                            : Cat(blocks > 100 ? "many" : "few",
                                  is_large ? ", large" : ", small");
            agreeing += kind == published[i] ? 1 : 0;
            found.push_back(Cat(label, " ", kind));
          }
          return {absl::StrJoin(found, "; "),
                  ByShare(agreeing, queries_.size())};
        }});
  }

  Experiment& experiment_;
  std::vector<Dataset> datasets_;
  std::vector<NamedWorkload> workloads_;
  std::vector<LabelledQuery> queries_;
};

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Nakao, chapter 4: query time after partial compression");
  return experiment.Keep<QueryTime>(experiment).Define();
}

}  // namespace xylem::experiments
