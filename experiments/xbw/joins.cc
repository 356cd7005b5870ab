// Tables 2 and 3, extended to larger trees, to real documents and to twigs.

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_split.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/xbw/join_claims.h"
#include "experiments/xbw/join_methods.h"
#include "experiments/xbw/subject.h"
#include "xbw/pairs.h"
#include "xbw/set_wise.h"
#include "xbw/twig.h"
#include "xbw/twig_stack.h"
#include "xbw/xbw.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using xbw::Pairs;

constexpr size_t kPaperSizes = 5;

class Joins {
 public:
  explicit Joins(Experiment& experiment) : experiment_(experiment) {}

  absl::Status Define() {
    if (experiment_.settings().input.empty())
      XYLEM_RETURN_IF_ERROR(DefineOnUnits());
    XYLEM_ASSIGN_OR_RETURN(
        const std::vector<Dataset> datasets,
        experiment_.Datasets(experiment_.ByScale(0.002, 0.3, 1.0)));
    for (const Dataset& dataset : datasets)
      XYLEM_RETURN_IF_ERROR(DefineOnDocument(dataset));
    return absl::OkStatus();
  }

 private:
  absl::Status DefineOnUnits() {
    const std::vector<size_t> larger = experiment_.ByScale<std::vector<size_t>>(
        {1900}, {9091, 90909}, {9091, 90909, 909091});
    std::vector<size_t> sizes = {91, 273, 455, 637, 910};
    sizes.insert(sizes.end(), larger.begin(), larger.end());
    units_.reserve(sizes.size());  // Cases refer to them.
    for (const size_t units : sizes) {
      const JoinSubject& subject = units_.emplace_back(OfUnits(units));
      if (units <= 90909) million_ = &subject;
      for (const char* query : kTable1)
        XYLEM_RETURN_IF_ERROR(AddCases(subject, query, true));
    }
    for (const char* query : kTable1)
      XYLEM_RETURN_IF_ERROR(AddCases(*million_, query, false));

    const JoinSubject& flat =
        subjects_.emplace_back(OfUnits(sizes[kPaperSizes - 1], kFlatUnit));
    for (const char* query : kTable1)
      XYLEM_RETURN_IF_ERROR(AddCases(flat, query, true));

    AddTable2(experiment_, std::span(units_).first(kPaperSizes), flat);
    AddTable3(experiment_, std::span(units_).first(kPaperSizes));
    AddFigure(*million_, "million", true);
    AddFigure(*million_, "counting", false);
    for (const char* query : {"B/C", "B//a"}) AddGrowth(query);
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

    AddJoinCases(experiment_, GroupOf(subject, keeps), subject, query, twig,
                 keeps ? kept_ : counted_);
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
                     "root matches, with its number of embeddings.",
                     "ms"},
                    subject.name + ", twigs", Milliseconds);
  }

  void AddGrowth(const char* query) {
    experiment_.Add(
        {IsDescendant(query) ? "descendant" : "child", Figure::Kind::kLines,
         Cat("Table 2 extended: ", query),
         "On plain arrays, the time is quadratic. Every other method grows in "
         "proportion to the tree.",
         "ms", "nodes"},
        [this, query] {
          std::vector<Point> points;
          for (const JoinMethod& method : JoinMethods()) {
            for (const JoinSubject& subject : units_)
              experiment_.AddPoint(points, method.name, Cat(subject.xbw.size()),
                                   {subject.name, method.name, query});
          }
          return points;
        });
  }

  static bool IsDescendant(std::string_view query) {
    return query.find("//") != std::string_view::npos;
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
  std::vector<JoinSubject> units_;
  const JoinSubject* million_ = nullptr;
  Pairs kept_;
  Pairs counted_{false};
};

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Higashihara and Tajima: structural queries on XBW");
  return experiment.Keep<Joins>(experiment).Define();
}

}  // namespace xylem::experiments
