// All techniques and the peers, on the same documents and workloads.

#include <algorithm>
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

std::vector<std::vector<std::string>> CostRows(const Experiment& experiment,
                                               const Contest& contest) {
  std::vector<std::vector<std::string>> rows = CostTable(contest.AllCosts());
  const auto column = std::ranges::find(rows[0], "query MB") - rows[0].begin();
  rows[0].insert(rows[0].begin() + column, "batch ms");
  for (size_t i = 1; i < rows.size(); ++i) {
    const auto time = experiment.Median(
        contest.KeyOf(contest.contenders()[i - 1], Phase::kBatch),
        Milliseconds);
    rows[i].insert(rows[i].begin() + column,
                   time.has_value() ? Rounded(*time) : "-");
  }
  return rows;
}

std::vector<Point> PhasePoints(const Experiment& experiment,
                               const Contest& contest) {
  const std::pair<Phase, const char*> phases[] = {
      {Phase::kBuild, "building"},
      {Phase::kCold, "a cold query"},
      {Phase::kWarm, "a warm query"},
      {Phase::kBatch, "a query in a batch"}};
  std::vector<Point> points;
  for (const Contender& contender : contest.contenders()) {
    for (const auto& [phase, name] : phases)
      experiment.AddPoint(points, name, contender.name,
                          contest.KeyOf(contender, phase));
  }
  return points;
}

std::vector<Point> QueryPoints(const Experiment& experiment,
                               const Contest& contest) {
  const std::vector<std::string>& labels = contest.subject().labels;
  std::vector<Point> points;
  for (size_t number = 0; number < labels.size(); ++number) {
    for (const Contender& contender : contest.contenders()) {
      experiment.AddPoint(points, contender.name, labels[number],
                          contest.KeyOf(contender, Phase::kWarm),
                          Contest::TimeOfQuery(number));
    }
  }
  return points;
}

void Present(Experiment& experiment, const Contest& contest) {
  const Subject& subject = contest.subject();
  experiment.Add(
      Table{
          subject.id, Cat("Costs on ", subject.title),
          Cat("A cold or a warm query is a whole process that prints "
              "string-values, with the files out of the page cache or in it; "
              "its time is weighted by frequency. A batch is one process for ",
              kBatchSize,
              " queries, and its time is for one of them. Building pays off at "
              "so many warm queries, against the plain file in Xylem. The "
              "cache has seen each query before, and needs the XML beside "
              "it. BaseX runs at paper scale, if it is installed.")},
      [&] { return CostRows(experiment, contest); });
  experiment.Add({Cat(subject.id, "-phases"), Figure::Kind::kDots,
                  Cat("Building and querying ", subject.title),
                  "Lower is better. The gap between building and a query is "
                  "what a store must win back. In a batch, those that load a "
                  "tree share that cost among the queries.",
                  "ms"},
                 [&] { return PhasePoints(experiment, contest); });
  experiment.Add({Cat(subject.id, "-queries"), Figure::Kind::kDots,
                  Cat("Each warm query on ", subject.title),
                  "Lower is better. Look for a store's mark above that of the "
                  "plain file: for such a query it does not pay.",
                  "ms", "query"},
                 [&] { return QueryPoints(experiment, contest); });
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("All techniques and their peers");
  const Contest::Options options = {
      {Phase::kBuild, Phase::kCold, Phase::kWarm, Phase::kBatch},
      3,
      experiment.ByScale(1, 1, 2)};
  XYLEM_ASSIGN_OR_RETURN(std::vector<Subject> subjects,
                         AllSubjects(experiment));
  for (Subject& subject : subjects) {
    XYLEM_ASSIGN_OR_RETURN(
        const Contest* contest,
        Contest::Add(experiment, std::move(subject), options));
    Present(experiment, *contest);
  }
  return absl::OkStatus();
}

}  // namespace xylem::experiments
