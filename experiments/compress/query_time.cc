// Figures 4.11 and 4.12, and Tables 4.6 and 4.7.

#include <algorithm>
#include <functional>
#include <memory>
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
#include "xmlcore/base/rounded.h"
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

// Of query a, at best.
constexpr double kStatedGain = 0.22;

constexpr const char* kPublished = "as published";
constexpr const char* kBlocks = "Xylem, jumping blocks only";
constexpr const char* kOurs = "Xylem";
constexpr const char* kDom = "as published, DOM";

constexpr const char* kPlain = "plain";

// The baseline of the published method is a file in which nothing is cold, on
// one thread. So our checksums, which the thesis has not, cost both the same.
constexpr const char* kPlainAlone = "uncompressed";
constexpr const char* kPlainDom = "plain, DOM";

// An uncompressed file needs no analysis.
double BaselineTime(const Case& measured, const Sample& sample) {
  return Milliseconds(measured, sample) -
         Counter("opening", 1e3)(measured, sample);
}

const char* BaselineOf(const char* method) {
  if (method == kPublished) return kPlainAlone;
  return method == kDom ? kPlainDom : kPlain;
}

WithSource OnCompressed(const std::string& path,
                        const compress::QueryOptions& options) {
  return [=](const auto& query, Sample& sample) -> absl::Status {
    absl::StatusOr<std::unique_ptr<compress::CompressedDocument>> opened;
    const double opening = SecondsOf(
        [&] { opened = compress::CompressedDocument::Open(path, options); });
    XYLEM_ASSIGN_OR_RETURN(const auto document, std::move(opened));
    XYLEM_ASSIGN_OR_RETURN(const auto source, document->NewSource());
    XYLEM_RETURN_IF_ERROR(query(*source));
    sample.counters = {{"opening", opening},
                       {"inflations", document->inflated().blocks},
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
    experiment_.Add(
        Target{Cat("Query ", queries_[0].label, " on ", datasets_.back().name,
                   " compressed for workload ", workloads_[0].name,
                   ": speed against the plain file"),
               Target::Side::kAtLeast, 2, "×", [this] {
                 return experiment_.Ratio(
                     Plain(kPlain, datasets_.back(), queries_[0].label),
                     Of(workloads_[0].name, kOurs, datasets_.back(),
                        queries_[0].label),
                     Milliseconds);
               }});
    return absl::OkStatus();
  }

 private:
  static Key Plain(const char* baseline, const Dataset& dataset,
                   const std::string& label) {
    return {InMegabytes(dataset.bytes), baseline, label};
  }
  static Key Of(const std::string& workload, const char* method,
                const Dataset& dataset, const std::string& label) {
    return {InMegabytes(dataset.bytes), Cat(workload, ", ", method), label};
  }

  Spread TimeRatio(const std::string& workload, const Dataset& dataset,
                   const std::string& label) const {
    return experiment_.Timed(Of(workload, kPublished, dataset, label)) /
           experiment_.Timed(Plain(kPlainAlone, dataset, label), BaselineTime);
  }

  absl::Status AddCases(const Dataset& dataset) {
    const bool is_largest = &dataset == &datasets_.back();
    const compress::QueryOptions as_published = {.jump = Jump::kNever,
                                                 .reader = {.threads = 1}};
    const std::string uncompressed = experiment_.ScratchPath();
    XYLEM_RETURN_IF_ERROR(compress::Compress(XmlFile(dataset.path), {},
                                             uncompressed, {.alpha = 0})
                              .status());
    std::vector<std::pair<Key, WithSource>> methods = {
        {Plain(kPlainAlone, dataset, ""),
         OnCompressed(uncompressed, as_published)}};
    for (const auto& [name, workload] : workloads_) {
      const std::string whole = experiment_.ScratchPath();
      XYLEM_RETURN_IF_ERROR(compress::Compress(XmlFile(dataset.path), workload,
                                               whole, kAsPublished)
                                .status());
      methods.emplace_back(Of(name, kPublished, dataset, ""),
                           OnCompressed(whole, as_published));
      if (!is_largest || name != workloads_[0].name) continue;

      const std::string cut = experiment_.ScratchPath();
      XYLEM_RETURN_IF_ERROR(
          compress::Compress(XmlFile(dataset.path), workload, cut).status());
      methods.emplace_back(Of(name, kBlocks, dataset, ""),
                           OnCompressed(cut, {.jump = Jump::kBlocks}));
      methods.emplace_back(Of(name, kOurs, dataset, ""), OnCompressed(cut, {}));
      methods.emplace_back(Plain(kPlain, dataset, ""),
                           OnPlainFile(dataset.path));
      methods.emplace_back(Of(name, kDom, dataset, ""),
                           OnCompressed(whole, {.builds_tree = true,
                                                .jump = Jump::kNever,
                                                .reader = {.threads = 1}}));
      methods.emplace_back(Plain(kPlainDom, dataset, ""),
                           OnPlainFile(dataset.path, {.reader = {.threads = 1},
                                                      .builds_tree = true}));
    }

    for (const auto& [label, query] : queries_) {
      XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                             PlainFingerprint(dataset.path, query));
      for (const auto& [key, with_source] : methods) {
        Case measured = SourceCase({key.group, key.series, label}, with_source,
                                   query, expected);
        if (key.series.ends_with("DOM")) measured.repetitions = 3;
        experiment_.Add(std::move(measured));
      }
    }
    return absl::OkStatus();
  }

  void AddPublishedFigure(const std::string& workload, const std::string& id,
                          const std::string& number) {
    std::vector<Point> stated;
    if (workload == "A") stated = {{"", "a", {1 - kStatedGain}}};
    experiment_.Add(
        {id,
         Figure::Kind::kColumns,
         Cat(number, ": query time after compression for workload ", workload),
         "Below the line is faster than the same reader on the uncompressed "
         "document. The thesis has the workload's own queries a little below "
         "it, and those that must inflate above. As published: streaming, with "
         "every byte scanned on one thread and no subtree cut. The time is for "
         "opening, querying and printing.",
         "time against the plain file",
         "query",
         {},
         1,
         std::move(stated)},
        [this, workload] {
          std::vector<Point> points;
          for (const Dataset& dataset : datasets_) {
            for (const auto& [label, query] : queries_) {
              experiment_.AddRatioPoint(
                  points, InMegabytes(dataset.bytes), label,
                  Of(workload, kPublished, dataset, label),
                  Plain(kPlainAlone, dataset, label), Milliseconds,
                  BaselineTime);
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
         "Each is held against the plain file on as many threads, and the DOM "
         "mode (Figure 4.8) against building its whole tree.",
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
                  Plain(BaselineOf(method), dataset, label), Milliseconds,
                  BaselineTime);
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
                   "Blocks, and their bytes after inflating. Query d is one of "
                   "workload A, but where its result is a small part of its "
                   "parent, that parent is cold.",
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

  using Rule = std::function<Outcome(Spread ratio, double blocks)>;

  // A point for each of these queries, on each document of at least `least` and
  // under `most` megabytes.
  Finding Ratios(const std::string& workload, std::string_view labels,
                 const Rule& rule, double least = 0, double most = 1e18) const {
    Finding finding;
    std::vector<double> ratios;
    for (const Dataset& dataset : datasets_) {
      if (dataset.megabytes() < least || dataset.megabytes() >= most) continue;
      for (const char letter : labels) {
        const std::string label(1, letter);
        const Spread ratio = TimeRatio(workload, dataset, label);
        ratios.push_back(ratio.median);
        finding.evidence.Add(
            Cat(label, " at ", InMegabytes(dataset.bytes)),
            rule(ratio,
                 experiment_.Measured(Of(workload, kPublished, dataset, label),
                                      Counter("inflations"))));
      }
    }
    finding.measured = Cat("time ratio ", ShowRange(ratios));
    return finding;
  }

  static Outcome IsFaster(Spread ratio, double /*blocks*/) {
    return Below(ratio, 1);
  }
  static Outcome IsNotFaster(Spread ratio, double /*blocks*/) {
    return AtMost(1, ratio);
  }
  static Outcome IsSlowerByInflating(Spread ratio, double blocks) {
    return Both(Is(blocks > 0), Below(1, ratio));
  }

  Finding SmallestDocument() const {
    Finding finding = Ratios("A", "a", IsNotFaster, 0, kSmall);
    const double opening = experiment_.Measured(
        Of("A", kPublished, datasets_[0], "a"), Counter("opening", 1e3));
    finding.why = Cat(
        "Opening the file and reading its structure table take ",
        Rounded(opening), " ms, which is ",
        Rounded(100 * opening /
                experiment_.Measured(Plain(kPlainAlone, datasets_[0], "a"))),
        " % of the query on the plain file.");
    return finding;
  }

  Finding MustInflate() const {
    Finding finding = Ratios("A", "cde", IsSlowerByInflating);
    const auto ratio = [&](const char* label) {
      return TimeRatio("A", datasets_.back(), label).median;
    };
    finding.why = Cat(
        finding.evidence.Exceptions(), " On the largest document, d inflates ",
        Inflated("A", kPublished, "d", "inflations"), " blocks and e ",
        Inflated("A", kPublished, "e", "inflations"),
        ", which raises their ratios only from the ", Rounded(ratio("b")),
        " of b to ", Rounded(ratio("d")), " and ", Rounded(ratio("e")), ".");
    return finding;
  }

  Finding WorkloadB() const {
    Finding finding = Ratios("B", "bcde", IsSlowerByInflating);
    std::vector<std::string> idle;
    for (const char* label : {"b", "c", "d", "e"}) {
      if (Inflated("B", kPublished, label, "inflations") == 0)
        idle.emplace_back(label);
    }
    if (!idle.empty())
      finding.why = Cat("Workload B keeps nearly all at α or above, so ",
                        absl::StrJoin(idle, ", "), " inflate no block.");
    return finding;
  }

  Finding Classes() const {
    const char* const published[] = {"none", "few, small", "few, large",
                                     "many, small", "many, large"};
    Finding finding;
    for (size_t i = 0; i < queries_.size(); ++i) {
      const std::string& label = queries_[i].label;
      const double blocks = Inflated("A", kPublished, label, "inflations");
      const bool is_large = Inflated("A", kPublished, label, "inflated_bytes") >
                            datasets_.back().megabytes() * 1e4;
      const std::string kind = blocks == 0
                                   ? "none"
                                   : Cat(blocks > 100 ? "many" : "few",
                                         is_large ? ", large" : ", small");
      finding.evidence.Add(label, Is(kind == published[i]));
      finding.measured += Cat(i == 0 ? "" : "; ", label, " ", kind);
    }
    return finding;
  }

  void AddClaims() {
    if (datasets_.back().megabytes() >= kSmall) {
      experiment_.Add(PaperClaim{
          "Figure 4.11: query a, which inflates nothing, is faster from 5 MB "
          "on",
          "up to 22 % faster", "A point for each size: a ratio below 1.",
          "4-11", [this] { return Ratios("A", "a", IsFaster, kSmall); }});
      experiment_.Add(PaperClaim{
          "Figure 4.11: query b, which inflates little, is faster too",
          "below 1", "A point for each size from 5 MB on: a ratio below 1.",
          "4-11", [this] { return Ratios("A", "b", IsFaster, kSmall); }});
    }
    if (datasets_[0].megabytes() < kSmall) {
      experiment_.Add(PaperClaim{
          "Figure 4.11: at 1 MB, the analysis eats up query a's gain",
          "not below 1", "A ratio of at least 1.", "4-11",
          [this] { return SmallestDocument(); }});
    }
    experiment_.Add(PaperClaim{
        "Figure 4.11: queries c, d and e are slower, as they must inflate",
        "above 1",
        "A point for each query and size: it inflates, and its ratio is above "
        "1.",
        "4-11", [this] { return MustInflate(); }});
    experiment_.Add(PaperClaim{
        "Figure 4.12: with workload B, query a is not faster", "mostly above 1",
        "A point for each size: a ratio of at least 1.", "4-12",
        [this] { return Ratios("B", "a", IsNotFaster); }});
    experiment_.Add(PaperClaim{
        "Figure 4.12: queries b to e are slower, as they must inflate",
        "above 1",
        "A point for each query and size: it inflates, and its ratio is above "
        "1.",
        "4-12", [this] { return WorkloadB(); }});
    experiment_.Add(PaperClaim{
        "Tables 4.6 and 4.7: how much each query inflates, with workload A",
        "a none; b few, small; c few, large; d many, small; e many, large",
        "A point for each query. Many is over 100 blocks, and large over 1 % "
        "of the document.",
        "4-6", [this] { return Classes(); }});
  }

  static constexpr double kSmall = 4;  // Megabytes.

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
