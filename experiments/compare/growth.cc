// All techniques and the peers, from one to ten times the size.

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "experiments/compare/contenders.h"
#include "experiments/compare/contest.h"
#include "experiments/compare/subjects.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "techniques/costs.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using Contests = std::vector<const Contest*>;

void AddCurves(Experiment& experiment, const Contests& contests, Figure figure,
               Phase phase, const Metric& metric) {
  figure.x_label = "XML, MB";
  experiment.Add(std::move(figure), [=, &experiment] {
    std::vector<Point> points;
    for (const Contest* contest : contests) {
      for (const Contender& contender : contest->contenders()) {
        experiment.AddPoint(points, contender.name,
                            Rounded(contest->subject().dataset.megabytes()),
                            contest->KeyOf(contender, phase), metric);
      }
    }
    return points;
  });
}

std::vector<std::vector<std::string>> GrowthRows(
    const std::vector<Costs>& small, const std::vector<Costs>& large) {
  std::vector<std::vector<std::string>> rows = {{"", "build time",
                                                 "build memory", "stored",
                                                 "warm time", "query memory"}};
  for (size_t i = 0; i < small.size(); ++i) {
    rows.push_back({small[i].name});
    for (const auto field :
         {&Costs::build_seconds, &Costs::build_peak_bytes, &Costs::stored_bytes,
          &Costs::warm_seconds, &Costs::query_peak_bytes}) {
      const double ratio = large[i].*field / small[i].*field;
      rows.back().push_back(std::isfinite(ratio) ? Rounded(ratio) : "-");
    }
  }
  return rows;
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("All techniques and their peers, at growing sizes");
  Contests contests;
  for (const int times : {1, 3, 10}) {
    XYLEM_ASSIGN_OR_RETURN(
        Subject subject,
        XPathMarkSubject(experiment,
                         times * experiment.ByScale(0.001, 0.03, 0.5)));
    subject.id = Cat(times, "x");
    XYLEM_ASSIGN_OR_RETURN(contests.emplace_back(),
                           Contest::Add(experiment, std::move(subject),
                                        {{Phase::kBuild, Phase::kWarm}, 3, 1}));
    if (!experiment.settings().input.empty()) break;
  }

  constexpr auto kLines = Figure::Kind::kLines;
  AddCurves(experiment, contests,
            {"query", kLines, "A warm query against the size",
             "Whole processes, on eight queries of XPathMark. A line that "
             "rises less than that of the plain file gains with the size.",
             "ms"},
            Phase::kWarm, Milliseconds);
  AddCurves(experiment, contests,
            {"memory", kLines, "The memory of a query against the size",
             "The greatest peak among those queries. What streams stays flat. "
             "The pages of a mapped store count once they are read.",
             "MB"},
            Phase::kWarm, Megabytes);
  AddCurves(
      experiment, contests,
      {"build", kLines, "Building against the size",
       "Parallel lines grow alike. A cache is built by asking each query once.",
       "ms"},
      Phase::kBuild, Milliseconds);

  const Contest* small = contests.front();
  const Contest* large = contests.back();
  experiment.Add(
      Table{"largest", Cat("Costs on ", large->subject().title),
            "As in the comparison at one size, without cold queries."},
      [large] { return CostTable(large->AllCosts()); });
  experiment.Add(
      Table{"growth",
            Cat("From ", small->subject().dataset.Title(), " to ",
                large->subject().dataset.Title()),
            "Each cost on the larger document, against that on the smaller."},
      [small, large] {
        return GrowthRows(small->AllCosts(), large->AllCosts());
      });
  return absl::OkStatus();
}

}  // namespace xylem::experiments
