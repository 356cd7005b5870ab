// Figure 7, Join against Cascade, and search-key mapping on and off.

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/index/setup.h"
#include "index/index_store.h"
#include "index/options.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/footprint.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using index::Approach;
using Finding = PaperClaim::Finding;

// The paper's contains() is our contains-phrase().
constexpr std::string_view kTable2 =
    "Q1\t/books/journal/title\n"
    "Q2\t//sec/st\n"
    "Q3\t//article/fm/abs/p[contains-phrase(., 'software process')]\n"
    "Q4\t//article[contains-phrase(./fm/abs/p, 'software process')]\n"
    "Q5\t//sec[contains-phrase(./st, 'animation')]\n"
    "Q6\t/books/journal/article/bdy/sec[contains-phrase(.//*, 'stemming')]\n"
    "Q7\t/books/journal/article/bdy/sec[contains-phrase(.//*, 'information "
    "integration')]\n";

constexpr const char* kWarm = "as published: Join";
constexpr const char* kCold = "as published, cold";
constexpr const char* kNormal = "as published: Normal";
constexpr const char* kNormalCold = "as published: Normal, cold";
constexpr const char* kCascade = "as published: Cascade";
constexpr const char* kOurs = "Xylem";
constexpr const char* kOursCold = "Xylem, cold";

// As in the paper, the time is for finding the nodes, and not for reading them.
absl::StatusOr<Sample> Ask(const std::string& path, Approach approach,
                           const Query& query, bool checks) {
  Sample sample;
  std::string fingerprints;
  const auto run = [&]() -> absl::Status {
    XYLEM_ASSIGN_OR_RETURN(const auto store,
                           index::IndexStore::Open(path, {approach}));
    for (size_t document = 0; document < store->document_count(); ++document) {
      XYLEM_ASSIGN_OR_RETURN(const auto tree, store->NewTree(document));
      if (checks) {
        XYLEM_ASSIGN_OR_RETURN(const auto source, store->NewSource(document));
        XYLEM_ASSIGN_OR_RETURN(const std::string one,
                               PrintedFingerprint(*source, query));
        fingerprints += one;
      } else {
        XYLEM_RETURN_IF_ERROR(query.Evaluate(*tree).status());
      }
    }
    sample.counters["pages"] = static_cast<double>(store->page_reads());
    return absl::OkStatus();
  };
  absl::Status status;
  sample.seconds = SecondsOf([&] { status = run(); });
  XYLEM_RETURN_IF_ERROR(status);
  if (checks) sample.answer = Fingerprint(fingerprints);
  return sample;
}

class QueryTime {
 public:
  explicit QueryTime(Experiment& experiment) : experiment_(experiment) {}

  absl::Status Define() {
    XYLEM_ASSIGN_OR_RETURN(corpora_, Corpora(experiment_));
    XYLEM_ASSIGN_OR_RETURN(queries_, QueriesOr(experiment_, kTable2));
    fingerprints_.resize(queries_.size());
    size_t known = 0;
    for (const Corpus& corpus : corpora_) {
      for (; known < corpus.files.size(); ++known)
        XYLEM_RETURN_IF_ERROR(AddPlainAnswers(corpus.files[known]));
      XYLEM_RETURN_IF_ERROR(AddCases(corpus));
    }
    AddFigure7(
        "7", "Figure 7: query time", kWarm, "ms", Milliseconds,
        "The paper has all lines below 500 ms, and Q1 and Q3 nearly flat. As "
        "published: PSP labels, Prefix-Diff and Join, with the file "
        "in the page cache. The time is for opening the index and "
        "finding the nodes in all documents.");
    AddFigure7("7-cold", "Figure 7, cold", kCold, "ms", Milliseconds,
               "The distance from the last figure is the disk's share: the "
               "file is dropped from the page cache before "
               "each run. In a virtual machine, the host may still have it.");
    AddFigure7("7-pages", "Figure 7, in pages", kWarm, "pages of 8 KiB",
               Counter("pages"),
               "Join reads all nodes of a path, so its pages grow with the "
               "collection.");
    AddPlans();
    AddForms();

    AddMappingTable();
    if (experiment_.settings().queries.empty()) AddClaims();
    return absl::OkStatus();
  }

 private:
  absl::Status AddPlainAnswers(const std::string& file) {
    XYLEM_ASSIGN_OR_RETURN(const std::shared_ptr<const Tree> document,
                           Document::Load(file));
    TreeSource plain(document);
    for (size_t q = 0; q < queries_.size(); ++q) {
      XYLEM_ASSIGN_OR_RETURN(const std::string one,
                             PrintedFingerprint(plain, queries_[q].query));
      fingerprints_[q] += one;
    }
    return absl::OkStatus();
  }

  void AddSeries(const Corpus& corpus, const char* series,
                 const std::string& path, Approach approach,
                 bool is_cold = false) {
    for (size_t q = 0; q < queries_.size(); ++q) {
      const Query& query = queries_[q].query;
      const auto run = [=, &query] {
        // Another case may have dropped the file.
        if (!is_cold) Ask(path, approach, query, false).IgnoreError();
        if (is_cold) DropFromPageCache(path);
        return Ask(path, approach, query, false);
      };
      experiment_.Add(Case{
          .key = {corpus.Title(), series, queries_[q].label},
          .run = run,
          .expected = Fingerprint(fingerprints_[q]),
          .check = [=, &query] { return Ask(path, approach, query, true); },
          .min_seconds = 0.002});
    }
  }

  absl::Status AddCases(const Corpus& corpus) {
    const std::string published = experiment_.ScratchPath();
    XYLEM_RETURN_IF_ERROR(BuildIndex(corpus, published, AsPublished()));
    AddSeries(corpus, kWarm, published, Approach::kJoin);
    AddSeries(corpus, kCold, published, Approach::kJoin, true);
    if (&corpus == &corpora_.back()) {
      const std::string ours = experiment_.ScratchPath();
      XYLEM_RETURN_IF_ERROR(BuildIndex(corpus, ours, {}));
      const std::string normal = experiment_.ScratchPath();
      index::Options whole_keys = AsPublished();
      whole_keys.prefix_diff = false;
      XYLEM_RETURN_IF_ERROR(BuildIndex(corpus, normal, whole_keys));
      AddSeries(corpus, kNormal, normal, Approach::kJoin);
      AddSeries(corpus, kNormalCold, normal, Approach::kJoin, true);
      AddSeries(corpus, kCascade, published, Approach::kCascade);
      AddSeries(corpus, kOurs, ours, Approach::kChosen);
      AddSeries(corpus, kOursCold, ours, Approach::kChosen, true);
    }
    if (&corpus != corpora_.data()) return absl::OkStatus();

    index::Options options = AsPublished();
    options.key_mapping = false;
    const std::string unmapped = experiment_.ScratchPath();
    XYLEM_RETURN_IF_ERROR(BuildIndex(corpus, unmapped, options));
    for (const char* xpath : {"//sec/st", "//st", "//au", "//it", "//atl"}) {
      XYLEM_ASSIGN_OR_RETURN(const Query query, Query::Compile(xpath));
      mapping_rows_.push_back({xpath});
      for (const std::string& path : {published, unmapped}) {
        XYLEM_ASSIGN_OR_RETURN(Sample sample,
                               Ask(path, Approach::kJoin, query, false));
        mapping_rows_.back().push_back(Cat(sample.counters["pages"]));
      }
    }
    return absl::OkStatus();
  }

  void AddFigure7(const char* id, const char* title, const char* series,
                  const char* unit, const Metric& metric, const char* caption) {
    experiment_.Add({id, Figure::Kind::kLines, title, caption, unit, "XML, MB"},
                    [=, this] {
                      std::vector<Point> points;
                      for (const auto& [label, query] : queries_) {
                        for (const Corpus& corpus : corpora_) {
                          experiment_.AddPoint(
                              points, label,
                              Rounded(static_cast<double>(corpus.bytes) / 1e6),
                              {corpus.Title(), series, label}, metric);
                        }
                      }
                      return points;
                    });
  }

  void AddPlans() {
    experiment_.Add(
        {"plans", Figure::Kind::kDots,
         Cat("Join, Cascade and compact labels, on ", corpora_.back().Title()),
         "With few hits, Cascade is ahead of Join. Xylem has compact labels "
         "and one word in a key, verifies phrases in the text, and chooses for "
         "each path.",
         "ms", "query"},
        [this] {
          std::vector<Point> points;
          for (const char* series : {kOurs, kOursCold, kWarm, kCascade}) {
            for (const auto& [label, query] : queries_)
              experiment_.AddPoint(points, series, label,
                                   {corpora_.back().Title(), series, label});
          }
          return points;
        });
  }

  void AddMappingTable() {
    experiment_.Add(
        Table{"mapping",
              Cat("Pages read with and without search-key mapping, on ",
                  corpora_[0].Title()),
              "Mapping matters where a query matches several paths: without "
              "it, the scan from the first to the last crosses others.",
              {{"query", "with mapping", "without"}}},
        [this] { return mapping_rows_; });
  }

  void AddForms() {
    experiment_.Add({"forms",
                     Figure::Kind::kColumns,
                     Cat("Section 6.2: Prefix-Diff against Normal, on ",
                         corpora_.back().Title()),
                     "At the line, restoring the text of keys costs nothing.",
                     "time against the Normal COB-tree",
                     "query",
                     {},
                     1},
                    [this] {
                      std::vector<Point> points;
                      const std::string group = corpora_.back().Title();
                      for (const auto& [label, query] : queries_) {
                        experiment_.AddRatioPoint(points, "warm", label,
                                                  {group, kWarm, label},
                                                  {group, kNormal, label});
                        experiment_.AddRatioPoint(points, "cold", label,
                                                  {group, kCold, label},
                                                  {group, kNormalCold, label});
                      }
                      return points;
                    });
  }

  Finding LargestCollection() const {
    std::vector<double> times;
    times.reserve(queries_.size());
    for (const auto& [label, query] : queries_)
      times.push_back(
          experiment_.Measured({corpora_.back().Title(), kCold, label}));
    return {Cat(ShowRange(times), " ms, cold, at ", corpora_.back().Title()),
            {},
            "The bound is for a Pentium M with a disk of 5400 rpm, and for the "
            "INEX collection.",
            true};
  }

  // Of the queries that use the COB-tree together, as each is too quick.
  Finding FormsAreAlike() const {
    Finding finding;
    for (const bool is_cold : {false, true}) {
      const auto total = [&](const char* series) {
        Spread sum;
        for (const char* label : {"Q3", "Q4", "Q5", "Q6", "Q7"})
          sum =
              sum + experiment_.Timed({corpora_.back().Title(), series, label});
        return sum;
      };
      const Spread ratio = is_cold ? total(kCold) / total(kNormalCold)
                                   : total(kWarm) / total(kNormal);
      const char* cache = is_cold ? "cold" : "warm";
      finding.measured +=
          Cat(is_cold ? ", " : "", Rounded(ratio.median), " ", cache);
      finding.evidence.Add(Cat("a ", cache, " page cache"),
                           Within(ratio, 1 / 1.5, 1.5),
                           {{"the page cache", cache}});
    }
    return finding;
  }

  Finding Growth() const {
    Finding finding;
    const double half = 0.5 * corpora_.back().bytes / corpora_[0].bytes;
    for (const std::string label : {"Q1", "Q3", "Q2"}) {
      const auto pages = [&](const Corpus& corpus) {
        return experiment_.Measured({corpus.Title(), kWarm, label},
                                    Counter("pages"));
      };
      const double growth = pages(corpora_.back()) / pages(corpora_[0]);
      finding.measured +=
          Cat(label == "Q1" ? "" : ", ", label, " ", Rounded(growth), "×");
      finding.evidence.Add(Cat(label, ", which goes from ", pages(corpora_[0]),
                               " pages to ", pages(corpora_.back())),
                           Is((growth < half) == (label != "Q2")));
    }
    return finding;
  }

  void AddClaims() {
    experiment_.Add(PaperClaim{
        "Figure 7: every query is quick on the largest collection",
        "under 500 ms at 495 MB", "None: it is a time on the paper's machine.",
        "7-cold", [this] { return LargestCollection(); }});
    experiment_.Add(PaperClaim{
        "Section 6.2: a Prefix-Diff COB-tree is as quick as a Normal one",
        "hardly any difference",
        "A point for a warm page cache and for a cold one: Q3 to Q7 together "
        "take from two thirds to 1.5 times as long.",
        "forms", [this] { return FormsAreAlike(); }});
    if (corpora_.size() == 1) return;

    experiment_.Add(PaperClaim{
        "Section 6.2: Q1 and Q3 hardly grow with the collection, and Q2 grows "
        "with its result",
        "from 70 to 495 MB",
        "A point for each query: the pages that Q1 and Q3 read grow less than "
        "half as much as the XML, and those of Q2 more.",
        "7-pages", [this] { return Growth(); }});
  }

  Experiment& experiment_;
  std::vector<Corpus> corpora_;
  std::vector<LabelledQuery> queries_;
  // By query: of its answer in each file so far.
  std::vector<std::string> fingerprints_;
  std::vector<std::vector<std::string>> mapping_rows_;
};

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Shimizu and Yoshikawa: query time");
  return experiment.Keep<QueryTime>(experiment).Define();
}

}  // namespace xylem::experiments
