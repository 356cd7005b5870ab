// Tables 2 and 3, extended to larger trees, to real documents and to twigs.

#include <algorithm>
#include <cstdint>
#include <deque>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_split.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/xbw/subject.h"
#include "xbw/pairs.h"
#include "xbw/published_methods.h"
#include "xbw/set_wise.h"
#include "xbw/structural_joins.h"
#include "xbw/transform.h"
#include "xbw/twig.h"
#include "xbw/twig_stack.h"
#include "xbw/xbw.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using xbw::Pairs;
using Finding = PaperClaim::Finding;

constexpr const char* kTable1[] = {"A/B", "B/C",  "C/a",  "D/e",
                                   "E/h", "A//C", "B//a", "A//g"};
constexpr const char* kDown = "Method 1, 3";
constexpr const char* kUp = "Method 2, 4";
constexpr const char* kSetWise = "Xylem: set-wise";
constexpr const char* kStackDesc = "Stack-Tree-Desc";
constexpr const char* kAll[] = {kSetWise,
                                kDown,
                                kUp,
                                kStackDesc,
                                "Stack-Tree-Anc",
                                "Tree-Merge-Anc",
                                "Tree-Merge-Desc"};
constexpr size_t kPaperSizes = 5;

bool IsOnXbw(size_t method) { return method < 3; }

void Join(const JoinSubject& subject, size_t method, const xbw::Twig& edge,
          Pairs& pairs) {
  using XbwMethod = void (*)(const xbw::Xbw&, xbw::Label, xbw::Label, Pairs&);
  constexpr XbwMethod kOnXbw[][2] = {
      {xbw::SetWiseChildren, xbw::SetWiseDescendants},
      {xbw::Method1, xbw::Method3},
      {xbw::Method2, xbw::Method4}};
  constexpr decltype(&xbw::TreeMergeAnc) kOnRegions[] = {
      xbw::StackTreeDesc, xbw::StackTreeAnc, xbw::TreeMergeAnc,
      xbw::TreeMergeDesc};
  pairs.Clear();
  if (IsOnXbw(method))
    return kOnXbw[method][edge[1].any_depth ? 1 : 0](subject.xbw, edge[0].label,
                                                     edge[1].label, pairs);
  kOnRegions[method - 3](subject.regions[edge[0].label],
                         subject.regions[edge[1].label], edge[1].any_depth,
                         pairs);
}

// It does not depend on the order.
uint64_t Mix(uint64_t a, uint64_t b) { return Random(a << 32 ^ b).Next(); }

std::string ByWalkingUp(const JoinSubject& subject, const xbw::Twig& edge,
                        bool keeps) {
  uint64_t count = 0;
  uint64_t sum = 0;
  const xbw::LabelledTree& tree = subject.tree;
  for (uint32_t node = 1; node < tree.labels.size(); ++node) {
    for (uint32_t above = tree.parents[node];
         tree.labels[node] == edge[1].label; above = tree.parents[above]) {
      count += tree.labels[above] == edge[0].label ? 1 : 0;
      sum +=
          tree.labels[above] == edge[0].label && keeps ? Mix(above, node) : 0;
      if (above == 0 || !edge[1].any_depth) break;
    }
  }
  return Cat(count, " ", sum);
}

class Joins {
 public:
  explicit Joins(Experiment& experiment) : experiment_(experiment) {}

  absl::Status Define() {
    if (experiment_.settings().input.empty())
      XYLEM_RETURN_IF_ERROR(DefineOnUnits());
    XYLEM_ASSIGN_OR_RETURN(
        const std::vector<Dataset> datasets,
        experiment_.Datasets(experiment_.ByScale(0.002, 0.25, 1.0)));
    for (const Dataset& dataset : datasets)
      XYLEM_RETURN_IF_ERROR(DefineOnDocument(dataset));
    return absl::OkStatus();
  }

 private:
  absl::Status DefineOnUnits() {
    const std::vector<size_t> larger = experiment_.ByScale<std::vector<size_t>>(
        {1000}, {9091, 90909}, {9091, 90909, 909091});
    std::vector<size_t> sizes = {91, 273, 455, 637, 910};
    sizes.insert(sizes.end(), larger.begin(), larger.end());
    for (const size_t units : sizes) {
      const JoinSubject& subject = subjects_.emplace_back(OfUnits(units));
      if (units <= 90909) million_ = &subject;
      for (const char* query : kTable1)
        XYLEM_RETURN_IF_ERROR(AddCases(subject, query, true));
    }
    for (const char* query : kTable1)
      XYLEM_RETURN_IF_ERROR(AddCases(*million_, query, false));
    unit_subjects_ = subjects_.size();

    AddTable2();
    AddTable3();
    AddFigure(*million_, "million", true);
    AddFigure(*million_, "counting", false);
    for (const char* query : {"B/C", "B//a"}) AddGrowth(query);
    AddClaims();
    AddTarget(false, 1);
    AddTarget(true, 3);
    return absl::OkStatus();
  }

  absl::Status DefineOnDocument(const Dataset& dataset) {
    XYLEM_ASSIGN_OR_RETURN(JoinSubject made, OfDocument(dataset));
    const JoinSubject& subject = subjects_.emplace_back(std::move(made));
    const bool is_dictionary = dataset.name.starts_with("KANJIDIC");
    std::vector<std::string> queries = {"person/name",
                                        "listitem/text",
                                        "item//keyword",
                                        "parlist//listitem",
                                        "item[//keyword][/mailbox/mail]//emph",
                                        "open_auction[/bidder/increase]//bold"};
    if (is_dictionary)
      queries = {"rmgroup/meaning", "misc/grade", "character//reading",
                 "character[/misc/grade][//nanori]//meaning"};
    if (!experiment_.settings().queries.empty())
      queries = absl::StrSplit(dataset.queries, '\n', absl::SkipWhitespace());
    for (const std::string& query : queries)
      XYLEM_RETURN_IF_ERROR(AddCases(subject, query, true));
    AddFigure(subject, is_dictionary ? "kanjidic" : "xmark", true);
    return absl::OkStatus();
  }

  static std::string GroupOf(const JoinSubject& subject, bool keeps) {
    return Cat(subject.name, keeps ? "" : ", counting");
  }

  absl::Status AddCases(const JoinSubject& subject, const std::string& query,
                        bool keeps) {
    XYLEM_ASSIGN_OR_RETURN(const xbw::Twig twig, ParseTwig(query, subject));
    if (twig.size() != 2) return AddTwigCases(subject, query, twig);

    const std::string expected = ByWalkingUp(subject, twig, keeps);
    Pairs& pairs = keeps ? kept_ : counted_;
    for (size_t method = 0; method < std::size(kAll); ++method) {
      const auto run = [&subject, method, twig, &pairs] {
        return Sample{SecondsOf([&] { Join(subject, method, twig, pairs); })};
      };
      const auto check = [&subject, method, &pairs, run] {
        Sample sample = run();
        uint64_t sum = 0;
        for (const auto [a, b] : pairs.kept())
          sum += IsOnXbw(method) ? Mix(subject.preorder[a], subject.preorder[b])
                                 : Mix(a, b);
        sample.answer = Cat(pairs.size(), " ", sum);
        return sample;
      };
      const bool is_slow = IsOnXbw(method) && kAll[method] != kSetWise &&
                           subject.xbw.size() > 500'000;
      experiment_.Add(Case{
          .key = {GroupOf(subject, keeps), kAll[method], query},
          .run = run,
          .expected = expected,
          .check = check,
          .repetitions = is_slow ? (subject.xbw.size() > 2'000'000 ? 1 : 3) : 0,
          .min_seconds = 0.002});
    }
    return absl::OkStatus();
  }

  absl::Status AddTwigCases(const JoinSubject& subject,
                            const std::string& query, const xbw::Twig& twig) {
    const auto run = [&subject, twig](bool on_xbw) {
      std::vector<xbw::TwigMatch> matches;
      const double seconds = SecondsOf([&] {
        matches = on_xbw ? SetWiseTwig(subject.xbw, twig)
                         : TwigStack(subject.regions, twig);
      });
      uint64_t sum = 0;
      for (const xbw::TwigMatch& match : matches)
        sum += Mix(on_xbw ? subject.preorder[match.node] : match.node,
                   match.embeddings);
      return Sample{.seconds = seconds,
                    .answer = Cat(matches.size(), " ", sum)};
    };
    uint64_t count = 0;
    uint64_t sum = 0;
    for (uint32_t node = 0; const uint64_t embeddings :
                            EmbeddingsByDefinition(subject.tree, twig)) {
      count += embeddings > 0 ? 1 : 0;
      sum += embeddings > 0 ? Mix(node, embeddings) : 0;
      ++node;
    }
    for (const bool on_xbw : {true, false}) {
      experiment_.Add(Case{
          {subject.name + ", twigs", on_xbw ? kSetWise : "TwigStack", query},
          [run, on_xbw] { return run(on_xbw); },
          Cat(count, " ", sum)});
    }
    return absl::OkStatus();
  }

  double Time(const JoinSubject& subject, const char* method,
              const char* query) const {
    return experiment_.Measured({subject.name, method, query});
  }

  void AddTable2() {
    Table table = {
        "2",
        "Table 2: the time to list the pairs, in microseconds",
        "Methods 1 and 2 are for a/b, and 3 and 4 for a//b. The tree is a root "
        "A above units `B(C(a b) D(e f) E(g h) c)`, of our own design: the "
        "paper's picture of its unit is lost.",
        {{"nodes", "query"}}};
    table.rows[0].insert(table.rows[0].end(), std::begin(kAll), std::end(kAll));
    experiment_.Add(std::move(table), [this] {
      std::vector<std::vector<std::string>> rows;
      for (size_t i = 0; i < kPaperSizes; ++i) {
        for (const char* query : kTable1) {
          rows.push_back({Cat(subjects_[i].xbw.size()), query});
          for (const char* method : kAll)
            rows.back().push_back(
                Rounded(1e3 * Time(subjects_[i], method, query)));
        }
      }
      return rows;
    });
  }

  void AddTable3() {
    Table table = {"3",
                   "Table 3: sizes",
                   "In memory, with the directories of rank and select. A "
                   "region is three numbers of four bytes.",
                   {{"nodes", "XBW+A, KB", "XBW+F, KB", "regions, KB",
                     "XBW+F, bits a node"}}};
    for (const JoinSubject& subject : subjects_) {
      const auto bytes = static_cast<double>(subject.xbw.bytes());
      const auto with_a = static_cast<double>(
          Transform(subject.tree, xbw::Xbw::Variant::kA).bytes());
      const auto regions = static_cast<double>(subject.regions.bytes());
      table.rows.push_back({Cat(subject.xbw.size()), Rounded(with_a / 1e3),
                            Rounded(bytes / 1e3), Rounded(regions / 1e3),
                            Rounded(8 * bytes / subject.xbw.size())});
      if (size_ratios_.size() < kPaperSizes)
        size_ratios_.push_back(bytes / regions);
    }
    experiment_.Add(std::move(table));
  }

  void AddFigure(const JoinSubject& subject, const std::string& id,
                 bool keeps) {
    experiment_.Add(
        {id, Figure::Kind::kDots,
         Cat(keeps ? "Listing" : "Counting", " the pairs, on ", subject.name),
         keeps ? "The paper's methods go from node to node. The set-wise ones "
                 "move whole ranges, on the same bits."
               : "No method writes pairs here. The set-wise count visits no "
                 "node at all.",
         "ms", "query"},
        GroupOf(subject, keeps), Milliseconds);
    if (!keeps) return;
    experiment_.Add({id + "-twigs", Figure::Kind::kBars,
                     Cat("Twig queries, on ", subject.name),
                     "Shorter is better. Both give each node that the twig's "
                     "root matches, with "
                     "its number of embeddings.",
                     "ms"},
                    subject.name + ", twigs", Milliseconds);
  }

  void AddGrowth(const char* query) {
    experiment_.Add(
        {IsDescendant(query) ? "descendant" : "child", Figure::Kind::kLines,
         Cat("Table 2 extended: ", query),
         "Every method grows in proportion to the tree.", "ms", "nodes"},
        [this, query] {
          std::vector<Point> points;
          for (const char* method : kAll) {
            for (size_t i = 0; i < unit_subjects_; ++i)
              experiment_.AddPoint(points, method, Cat(subjects_[i].xbw.size()),
                                   {subjects_[i].name, method, query});
          }
          return points;
        });
  }

  static bool IsDescendant(std::string_view query) {
    return query.find("//") != std::string_view::npos;
  }

  void AddClaims() {
    const JoinSubject& largest = subjects_[kPaperSizes - 1];
    experiment_.Add(PaperClaim{
        "Table 2: the four methods are slower than structural joins",
        "10 to 200 times",
        "At 10011 nodes, each is at least 10 times as slow as Stack-Tree-Desc; "
        "partly, some.",
        [this, &largest]() -> Finding {
          std::vector<double> ratios;
          for (const char* method : {kDown, kUp}) {
            for (const char* query : kTable1)
              ratios.push_back(Time(largest, method, query) /
                               Time(largest, kStackDesc, query));
          }
          return {ShowRange(ratios) + " times",
                  ByShare(std::ranges::count_if(
                              ratios, [](double ratio) { return ratio >= 10; }),
                          ratios.size())};
        }});
    for (const bool any_depth : {false, true}) {
      experiment_.Add(
          PaperClaim{any_depth ? "Section 4: for a//b, going up (method 4) is "
                                 "faster than going down"
                               : "Section 4: for a/b, going down (method 1) is "
                                 "faster than going up",
                     any_depth ? "on 2 of 3 queries" : "on all 5 queries",
                     "At 10011 nodes, on most queries; partly, on some.",
                     [this, &largest, any_depth]() -> Finding {
                       size_t agreeing = 0;
                       size_t total = 0;
                       for (const char* query : kTable1) {
                         if (IsDescendant(query) != any_depth) continue;
                         ++total;
                         agreeing += (Time(largest, kUp, query) <
                                      Time(largest, kDown, query)) == any_depth
                                         ? 1
                                         : 0;
                       }
                       return {Cat("on ", agreeing, " of ", total),
                               Either(2 * agreeing > total, agreeing > 0)};
                     }});
    }
    experiment_.Add(PaperClaim{
        "Table 3: XBW against the lists of structural joins, in size",
        "about twice as large", "From 1.5 to 2.5; partly, larger at all.",
        [this]() -> Finding {
          const double least = std::ranges::min(size_ratios_);
          return {ShowRange(size_ratios_) + " times",
                  Either(least >= 1.5 && std::ranges::max(size_ratios_) <= 2.5,
                         least > 1)};
        }});
  }

  void AddTarget(bool any_depth, double bound) {
    experiment_.Add(Target{
        Cat("Set-wise ", any_depth ? "a//b" : "a/b", " on ", million_->name,
            ": time against Stack-Tree-Desc, on the worst query"),
        Target::Side::kAtMost, bound, "×", [this, any_depth] {
          std::optional<double> worst;
          for (const char* query : kTable1) {
            if (IsDescendant(query) != any_depth) continue;
            worst = std::max(
                worst, experiment_.Ratio({million_->name, kSetWise, query},
                                         {million_->name, kStackDesc, query},
                                         Milliseconds));
          }
          return worst;
        }});
  }

  Experiment& experiment_;
  std::deque<JoinSubject> subjects_;
  size_t unit_subjects_ = 0;
  const JoinSubject* million_ = nullptr;
  std::vector<double> size_ratios_;
  Pairs kept_;
  Pairs counted_{false};
};

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Higashihara and Tajima: structural queries on XBW");
  return experiment.Keep<Joins>(experiment).Define();
}

}  // namespace xylem::experiments
