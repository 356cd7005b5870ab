// Figures 5.9 to 5.11, and our own ways beside them.

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/partition/setup.h"
#include "partition/options.h"
#include "partition/partition.h"
#include "partition/partitioned_document.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

using partition::Method;
using Finding = PaperClaim::Finding;

constexpr const char* kPlain = "plain";
// The thesis's parser has one thread, and so has its baseline here.
constexpr const char* kPlainAlone = "plain, one thread";
constexpr const char* kPublished = "as published";
constexpr const char* kMerging = "Xylem, parsing all results";
constexpr const char* kOurs = "Xylem";

WithSource OnPartition(const std::string& path, Method method) {
  return [=](const auto& query, Sample& sample) -> absl::Status {
    XYLEM_ASSIGN_OR_RETURN(
        const auto document,
        partition::PartitionedDocument::Open(
            path,
            {.method = method,
             .reader = {.threads = method == Method::kPublished ? 1 : 0}}));
    XYLEM_ASSIGN_OR_RETURN(const auto source, document->NewSource());
    XYLEM_RETURN_IF_ERROR(query(*source));
    if (method != Method::kPublished) return absl::OkStatus();
    sample.counters = {
        {"evaluation", document->published_phases().evaluation},
        {"integration", document->published_phases().integration}};
    return absl::OkStatus();
  };
}

// Opening the guide counts with the analysis.
double Analysis(const Case& measured, const Sample& sample) {
  return Milliseconds(measured, sample) -
         Counter("evaluation", 1e3)(measured, sample) -
         Counter("integration", 1e3)(measured, sample);
}

class QueryTime {
 public:
  explicit QueryTime(Experiment& experiment) : experiment_(experiment) {}

  absl::Status Define() {
    XYLEM_ASSIGN_OR_RETURN(
        datasets_, experiment_.XMarks(experiment_.ByScale<std::vector<double>>(
                       {0.002}, {0.01, 0.05, 0.1, 0.5}, {0.01, 0.05, 0.1, 1})));
    XYLEM_ASSIGN_OR_RETURN(workload_, WorkloadOr(experiment_, kTable55));
    for (size_t i = 0; i < datasets_.size(); ++i) {
      XYLEM_RETURN_IF_ERROR(AddCases(datasets_[i]));
      AddPublishedFigure(
          datasets_[i], i < 3 ? Cat("5-", 9 + i) : "largest",
          i < 3 ? Cat("Figure 5.", 9 + i) : "Beyond Figure 5.11");
    }
    AddOurFigure();
    if (experiment_.settings().workload.empty()) AddClaims();

    const std::string subject =
        Cat(datasets_.back().name, " in three fragments: ");
    experiment_.Add(Target{
        subject + "speed against the plain file, weighted by frequency",
        Target::Side::kAtLeast, 8, "×", [this]() -> std::optional<double> {
          const double gain = Weighted(kPlain) / Weighted(kOurs);
          return std::isnan(gain) ? std::nullopt : std::optional(gain);
        }});
    experiment_.Add(Target{subject + "size against the original",
                           Target::Side::kAtMost, 1.1, "×",
                           [this] { return growth_; }});
    return absl::OkStatus();
  }

 private:
  static Key Of(const char* method, const Dataset& dataset, size_t query) {
    return {InMegabytes(dataset.bytes), method, Cat("q", query + 1)};
  }

  double Weighted(const char* method) const {
    double sum = 0;
    for (size_t q = 0; q < workload_.size(); ++q)
      sum += workload_[q].frequency *
             experiment_.Measured(Of(method, datasets_.back(), q));
    return sum;
  }

  absl::Status AddCases(const Dataset& dataset) {
    const std::string published = experiment_.ScratchPath();
    XYLEM_RETURN_IF_ERROR(
        partition::Partition(XmlFile(dataset.path), workload_, published,
                             {.measure = partition::Measure::kEvents,
                              .optimizer = partition::Optimizer::kGreedy})
            .status());
    std::vector<std::pair<const char*, WithSource>> methods = {
        {kPlainAlone, OnPlainFile(dataset.path, {{.threads = 1}})},
        {kPublished, OnPartition(published, Method::kPublished)}};
    for (size_t fragment = 0; fragment < shares_.size(); ++fragment) {
      std::error_code error;
      const auto bytes = std::filesystem::file_size(
          Cat(published, "/fragment-", fragment + 1, ".xml"), error);
      shares_[fragment].push_back(
          error ? 0 : static_cast<double>(bytes) / 1e4 / dataset.megabytes());
    }

    if (&dataset == &datasets_.back()) {
      const std::string ours = experiment_.ScratchPath();
      XYLEM_ASSIGN_OR_RETURN(
          const partition::Report report,
          partition::Partition(XmlFile(dataset.path), workload_, ours));
      growth_ = static_cast<double>(report.bytes) /
                static_cast<double>(dataset.bytes);
      methods.emplace_back(kPlain, OnPlainFile(dataset.path));
      methods.emplace_back(kMerging, OnPartition(ours, Method::kMerging));
      methods.emplace_back(kOurs, OnPartition(ours, Method::kCopying));
    }
    for (size_t q = 0; q < workload_.size(); ++q) {
      XYLEM_ASSIGN_OR_RETURN(
          const std::string expected,
          PlainFingerprint(dataset.path, workload_[q].query));
      for (const auto& [method, with_source] : methods)
        experiment_.Add(SourceCase(Of(method, dataset, q), with_source,
                                   workload_[q].query, expected));
    }
    return absl::OkStatus();
  }

  void AddPublishedFigure(const Dataset& dataset, const std::string& id,
                          const std::string& number) {
    experiment_.Add(
        {id,
         Figure::Kind::kStacked,
         Cat(number, ": query time after partitioning, at ",
             InMegabytes(dataset.bytes)),
         "Below the line is faster than the plain file with the same reader. "
         "The thesis has nearly all queries there, and lowest those that read "
         "one small fragment. As published: three fragments, merged greedily "
         "by events, and each that is needed parsed whole, on one thread.",
         "time against the plain file",
         "query",
         {},
         1},
        [this, &dataset] {
          std::vector<Point> points;
          const std::pair<const char*, Metric> phases[] = {
              {"analysis", Analysis},
              {"evaluation", Counter("evaluation", 1e3)},
              {"integration", Counter("integration", 1e3)}};
          for (const auto& [phase, metric] : phases) {
            for (size_t q = 0; q < workload_.size(); ++q) {
              experiment_.AddRatioPoint(points, phase, Cat("q", q + 1),
                                        Of(kPublished, dataset, q),
                                        Of(kPlainAlone, dataset, q), metric);
            }
          }
          return points;
        });
  }

  void AddOurFigure() {
    experiment_.Add(
        {"ours", Figure::Kind::kDots,
         Cat("Xylem's partition of ", datasets_.back().Title()),
         "Lower is better. Xylem takes the optimal three fragments by bytes, "
         "jumps within them, merges them as streams, and copies results that "
         "are cut subtrees without parsing them. The time is for opening, "
         "querying and printing.",
         "ms", "query"},
        [this] {
          std::vector<Point> points;
          for (const char* method : {kOurs, kMerging, kPublished, kPlain}) {
            for (size_t q = 0; q < workload_.size(); ++q)
              experiment_.AddPoint(points, method, Cat("q", q + 1),
                                   Of(method, datasets_.back(), q));
          }
          return points;
        });
    experiment_.Add(
        Table{"weighted",
              Cat("Query time weighted by frequency, on ",
                  datasets_.back().Title()),
              "From the medians.",
              {{"", "ms", "speed against the plain file"}}},
        [this] {
          std::vector<std::vector<std::string>> rows;
          for (const char* method :
               {kPlainAlone, kPublished, kPlain, kMerging, kOurs})
            rows.push_back({method, Rounded(Weighted(method)),
                            Rounded(Weighted(kPlain) / Weighted(method))});
          return rows;
        });
  }

  // The thesis's are the first three.
  std::span<const Dataset> PapersSizes() const {
    return std::span(datasets_).first(std::min<size_t>(datasets_.size(), 3));
  }

  Spread Ratio(const Dataset& dataset, size_t query) const {
    return experiment_.Timed(Of(kPublished, dataset, query)) /
           experiment_.Timed(Of(kPlainAlone, dataset, query));
  }

  Spread MeanOverQueries(const std::function<Spread(size_t)>& value) const {
    Spread sum;
    for (size_t q = 0; q < workload_.size(); ++q) sum = sum + value(q);
    return sum / static_cast<double>(workload_.size());
  }

  Finding MostAreFaster() const {
    Finding finding = {"", Evidence::Needing(0.8)};
    std::vector<double> ratios;
    for (const Dataset& dataset : PapersSizes()) {
      for (size_t q = 0; q < workload_.size(); ++q) {
        const Spread ratio = Ratio(dataset, q);
        ratios.push_back(ratio.median);
        finding.evidence.Add(
            Cat("q", q + 1, " at ", InMegabytes(dataset.bytes)),
            Below(ratio, 1));
      }
    }
    finding.measured = Cat("time ratio ", ShowRange(ratios));
    finding.why = Cat(
        finding.evidence.Exceptions(), " Integrating takes ",
        Rounded(experiment_.Measured(Of(kPublished, PapersSizes().back(), 5),
                                     Counter("integration", 1e3))),
        " ms for q6 at the last size, where the plain file takes ",
        Rounded(experiment_.Measured(Of(kPlainAlone, PapersSizes().back(), 5))),
        ".");
    return finding;
  }

  Finding FragmentSizes() const {
    constexpr double kStated[] = {17, 6};
    Finding finding = {
        Cat(ShowRange(shares_[0]), " % and ", ShowRange(shares_[1]), " %"), {}};
    for (size_t f = 0; f < shares_.size(); ++f) {
      for (size_t i = 0; i < datasets_.size(); ++i)
        finding.evidence.Add(
            Cat("fragment ", f + 1, " at ", InMegabytes(datasets_[i].bytes)),
            Within(shares_[f][i], kStated[f] - 3, kStated[f] + 3));
    }
    return finding;
  }

  Finding GainGrows() const {
    const auto mean = [&](const Dataset& dataset) {
      return MeanOverQueries([&](size_t q) { return Ratio(dataset, q); });
    };
    const Spread first = mean(datasets_[0]);
    const Spread third = mean(datasets_[2]);
    return {Cat(Rounded(first.median), ", then ", Rounded(third.median)),
            Evidence(Below(third, first)),
            Cat("The fixed cost that the thesis names as the cause is small "
                "here: the analysis takes ",
                Rounded(MeanAnalysis(datasets_[0]).median), " ms at 1 MB.")};
  }

  Spread MeanAnalysis(const Dataset& dataset) const {
    return MeanOverQueries([&](size_t q) {
      return experiment_.Timed(Of(kPublished, dataset, q), Analysis);
    });
  }

  Finding AnalysisIsConstant() const {
    const Spread first = MeanAnalysis(datasets_[0]);
    const Spread third = MeanAnalysis(datasets_[2]);
    return {Cat(Rounded(first.median), " ms, then ", Rounded(third.median)),
            Evidence(Within(third / first, 0.5, 2)),
            "It includes reading the guide, which has a row for each path and "
            "for each stretch of a fragment."};
  }

  void AddClaims() {
    experiment_.Add(PaperClaim{
        "Figures 5.9 to 5.11: partitioning makes most queries faster",
        "nearly all below 1",
        "A point for each query and size: a time ratio below 1. Four in five "
        "must agree.",
        "5-9", [this] { return MostAreFaster(); }});
    experiment_.Add(
        PaperClaim{"Section 5.5.3: the sizes of the two small fragments",
                   "about 17 % and 6 %",
                   "A point for each fragment and size: within 3 points.",
                   "5-9", [this] { return FragmentSizes(); }});
    if (datasets_.size() == 1) return;

    experiment_.Add(PaperClaim{
        "Section 5.5.3: the gain grows with the document", "from 1 to 10 MB",
        "The mean time ratio is lower at 10 MB than at 1.", "5-11",
        [this] { return GainGrows(); }});
    experiment_.Add(PaperClaim{
        "Section 5.5.3: the analysis takes the same time at every size",
        "nearly constant from 1 to 10 MB",
        "Its mean, with opening the guide, changes less than twofold.", "5-11",
        [this] { return AnalysisIsConstant(); }});
  }

  Experiment& experiment_;
  std::vector<Dataset> datasets_;
  Workload workload_;
  // Of the first two fragments, in per cent.
  std::array<std::vector<double>, 2> shares_;
  double growth_ = 0;
};

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Nakao, chapter 5: query time after partitioning");
  return experiment.Keep<QueryTime>(experiment).Define();
}

}  // namespace xylem::experiments
