// Tables 5.6 and 5.7, and the optimisers against each other.

#include "partition/merging.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_join.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/partition/setup.h"
#include "partition/candidates.h"
#include "partition/census.h"
#include "partition/file_plan.h"
#include "partition/merge_optimizers.h"
#include "partition/options.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/workload/binding.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using partition::Candidates;
using partition::MergeProblem;
using partition::Merging;
using Finding = PaperClaim::Finding;

constexpr double kTable56[] = {3033, 360, 962, 7583, 766, 1597, 30, 53410};

struct Method {
  const char* name;
  Merging (*merge)(const MergeProblem&, size_t);
};
constexpr Method kGreedy = {"greedy", partition::MergeGreedily};
constexpr Method kLocal = {"local search", partition::MergeByLocalSearch};
constexpr Method kExact = {"exact", partition::MergeExactly};

// Such as "{f1, f4} {f2, f3}".
std::string Show(const Merging& merging) {
  std::vector<std::string> fragments(std::ranges::max(merging) + 1);
  for (size_t i = 0; i < merging.size(); ++i)
    fragments[merging[i]] +=
        Cat(fragments[merging[i]].empty() ? "{" : ", ", "f", i + 1);
  return absl::StrJoin(fragments, "} ") + "}";
}

void AddTables(Experiment& experiment, const Dataset& dataset,
               const Workload& workload, const Candidates& found) {
  const MergeProblem& problem = found.problem;
  Table candidates = {
      "5-6",
      Cat("Table 5.6: candidate fragments, on ", dataset.Title()),
      "Events are start tags, end tags and runs of text.",
      {{"candidate", "from", "events", "needed by"}}};
  const bool is_papers = experiment.settings().workload.empty() &&
                         found.queries.size() == std::size(kTable56);
  if (is_papers) candidates.rows[0].emplace_back("events in the thesis");
  for (size_t i = 0; i < found.queries.size(); ++i) {
    std::vector<std::string> users;
    for (size_t q = 0; q < workload.size(); ++q) {
      if (std::ranges::count(problem.queries[q].candidates, i) > 0)
        users.push_back(Cat("q", q + 1));
    }
    candidates.rows.push_back({Cat("f", i + 1),
                               found.queries[i] == Candidates::kRest
                                   ? "the rest"
                                   : workload[found.queries[i]].query.text(),
                               Cat(static_cast<uint64_t>(problem.sizes[i])),
                               absl::StrJoin(users, ", ")});
    if (is_papers) candidates.rows.back().push_back(Cat(kTable56[i]));
  }
  experiment.Add(std::move(candidates));

  Table merged = {
      "5-7",
      "Table 5.7: three fragments",
      "The thesis merges greedily, and has {f1, f4} {f2, f3, f5, f6, f7} {f8}.",
      {{"optimiser", "fragments", "cost"}}};
  for (const Method& method : {kGreedy, kLocal, kExact}) {
    if (method.merge == kExact.merge &&
        problem.sizes.size() > partition::kMostCandidatesForExact)
      continue;
    const Merging merging = method.merge(problem, 3);
    merged.rows.push_back(
        {method.name, Show(merging), Rounded(TotalCost(problem, merging))});
  }
  experiment.Add(std::move(merged));
}

struct Planned {
  Dataset dataset;
  MergeProblem problem;
};

void AddClaims(Experiment& experiment, const std::vector<Planned>& documents) {
  constexpr std::string_view kTable57 = "{f1, f4} {f2, f3, f5, f6, f7} {f8}";
  Finding events;
  Finding merged;
  for (const auto& [dataset, problem] : documents) {
    if (problem.sizes.size() != std::size(kTable56)) return;
    for (size_t i = 0; i < problem.sizes.size(); ++i)
      events.evidence.Add(
          Cat("f", i + 1, ", with ", problem.sizes[i], " events"),
          Within(problem.sizes[i] / kTable56[i], 0.85, 1.15), SeedOf(dataset));
    const std::string shown = Show(MergeGreedily(problem, 3));
    merged.evidence.Add(shown, Is(shown == kTable57), SeedOf(dataset));
  }

  const MergeProblem& first = documents[0].problem;
  events.measured = absl::StrJoin(first.sizes, ", ");
  std::vector<double> of_asia;
  of_asia.reserve(documents.size());
  for (const Planned& planned : documents)
    of_asia.push_back(planned.problem.sizes[5]);
  events.why = Cat(events.evidence.Exceptions(),
                   " At this size f6 has 20 items, so chance weighs on it: our "
                   "documents give it ",
                   ShowRange(of_asia), " events.");
  merged.measured = Show(MergeGreedily(first, 3));
  experiment.Add(PaperClaim{
      "Table 5.6: the events of the eight candidates",
      absl::StrJoin(kTable56, ", "),
      "A point for each candidate and seed: within 15 %, as the document is "
      "another random one.",
      "5-6", [events] { return events; }});
  experiment.Add(PaperClaim{"Table 5.7: greedy merging to three fragments",
                            std::string(kTable57),
                            "A point for each seed: the same fragments.", "5-7",
                            [merged] { return merged; }});

  // The thesis expects it, but does not measure it.
  const double excess = TotalCost(first, MergeGreedily(first, 3)) /
                        TotalCost(first, MergeExactly(first, 3));
  experiment.Add(
      Target{"Greedy merging of Table 5.6 to three fragments: cost against the "
             "optimum",
             Target::Side::kAtMost, 1.05, "×", [excess] { return excess; }});
}

void AddCostAgainstCount(Experiment& experiment, const MergeProblem& problem) {
  const double whole = TotalCost(problem, MergeGreedily(problem, 1));
  std::vector<Point> points;
  for (const Method& method :
       {kGreedy, problem.sizes.size() <= partition::kMostCandidatesForExact
                     ? kExact
                     : kLocal}) {
    for (size_t count = 1; count <= std::min<size_t>(problem.sizes.size(), 16);
         ++count) {
      points.push_back(
          {method.name,
           Cat(count),
           {100 * TotalCost(problem, method.merge(problem, count)) / whole}});
    }
  }
  experiment.Add(
      {"cost", Figure::Kind::kColumns, "Cost against the number of fragments",
       "The cost function, by events. Most is gained by the first cut, which "
       "sets the rest aside.",
       "% of the cost of one file", "fragments"},
      [points] { return points; });
}

// Paths of the document, some by // and their last step, with Zipf frequencies.
absl::StatusOr<Workload> RandomWorkload(const Guide& guide, size_t count,
                                        Random& random) {
  std::vector<std::string> xpaths;
  std::set<std::string> seen;
  for (PathId path = 1; path < guide.summary.size(); ++path) {
    const std::string full = guide.summary.ToString(path, *guide.names);
    if (guide.summary[path].depth < 3) continue;
    for (const std::string& xpath :
         {full, "/" + full.substr(full.rfind('/'))}) {
      if (seen.insert(xpath).second) xpaths.push_back(xpath);
    }
  }

  Workload workload;
  for (size_t rank = 0; rank < std::min(count, xpaths.size()); ++rank) {
    std::swap(xpaths[rank], xpaths[random.Between(rank, xpaths.size() - 1)]);
    XYLEM_ASSIGN_OR_RETURN(const Query query, Query::Compile(xpaths[rank]));
    workload.push_back({query, 0.1 / static_cast<double>(rank + 1)});
  }
  return BindWorkload(workload, guide.root_declarations, *guide.names);
}

absl::Status AddGreedyAgainstOptimal(Experiment& experiment,
                                     const partition::Census& census) {
  Random random(experiment.settings().seed);
  std::vector<Point> points;
  for (const size_t count : {2, 3, 4, 6}) {
    Point greedy = {kGreedy.name, Cat(count), {}};
    Point local = {kLocal.name, Cat(count), {}};
    for (int left = experiment.ByScale(2, 41, 201); left > 0; --left) {
      XYLEM_ASSIGN_OR_RETURN(const Workload workload,
                             RandomWorkload(census.guide, 12, random));
      const MergeProblem problem =
          FindCandidates(census, workload, partition::Measure::kEvents).problem;
      const double optimum = TotalCost(problem, MergeExactly(problem, count));
      if (optimum == 0) continue;
      greedy.samples.push_back(
          TotalCost(problem, MergeGreedily(problem, count)) / optimum);
      local.samples.push_back(
          TotalCost(problem, MergeByLocalSearch(problem, count)) / optimum);
    }
    if (!greedy.samples.empty()) points.insert(points.end(), {greedy, local});
  }
  experiment.Add({"optimal",
                  Figure::Kind::kColumns,
                  "Greedy merging and local search against the optimum",
                  "A column at the line is the optimum. On random workloads of "
                  "12 paths with Zipf frequencies. "
                  "Columns are medians, and whiskers reach the worst workload.",
                  "cost against the optimum",
                  "fragments",
                  {},
                  1,
                  {},
                  "workloads"},
                 [points] { return points; });
  return absl::OkStatus();
}

absl::Status AddPlanningTime(Experiment& experiment,
                             const partition::Census& census) {
  Random random(experiment.settings().seed);
  const std::vector<size_t> counts = experiment.ByScale<std::vector<size_t>>(
      {20}, {50, 150, 500}, {50, 150, 500});
  for (const size_t count : counts) {
    XYLEM_ASSIGN_OR_RETURN(const Workload workload,
                           RandomWorkload(census.guide, count, random));
    for (const auto& [name, optimizer] :
         {std::pair(kGreedy.name, partition::Optimizer::kGreedy),
          {kLocal.name, partition::Optimizer::kLocalSearch}}) {
      experiment.Add(Case{{"planning", name, Cat(count)},
                          [&census, workload,
                           optimizer = optimizer]() -> absl::StatusOr<Sample> {
                            absl::Status status;
                            const double seconds = SecondsOf([&] {
                              status =
                                  MakePlan(census, workload,
                                           {.files = 8, .optimizer = optimizer})
                                      .status();
                            });
                            XYLEM_RETURN_IF_ERROR(status);
                            return Sample{seconds};
                          },
                          ""});
    }
  }
  experiment.Add(
      {"planning", Figure::Kind::kLines, "Time to plan eight fragments",
       "The steeper a line, the sooner that optimiser is too slow. The time is "
       "from the workload and the DataGuide to each path's fragment.",
       "ms", "queries in the workload"},
      "planning", Milliseconds);
  experiment.Add(Target{
      Cat("Planning a partition for ", counts.back(),
          " queries by local search"),
      Target::Side::kAtMost, 5000, " ms", [&experiment, count = counts.back()] {
        return experiment.Median({"planning", kLocal.name, Cat(count)},
                                 Milliseconds);
      }});
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Nakao, chapter 5: choosing fragments");
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Dataset> datasets,
                         experiment.XMarkOfEachSeed(0.01));
  XYLEM_ASSIGN_OR_RETURN(const Workload given,
                         WorkloadOr(experiment, kTable55));
  auto& census = experiment.Keep<partition::Census>();
  std::vector<Planned> documents(datasets.size());
  Candidates found;
  for (size_t i = datasets.size(); i-- > 0;) {  // The first one's stay.
    XYLEM_ASSIGN_OR_RETURN(const auto reader, XmlFile(datasets[i].path)());
    XYLEM_ASSIGN_OR_RETURN(census, partition::TakeCensus(*reader));
    XYLEM_ASSIGN_OR_RETURN(const Workload workload,
                           BindWorkload(given, census.guide.root_declarations,
                                        *census.guide.names));
    found = FindCandidates(census, workload, partition::Measure::kEvents);
    documents[i] = {datasets[i], found.problem};
  }

  AddTables(experiment, datasets[0], given, found);
  if (experiment.settings().workload.empty()) AddClaims(experiment, documents);
  AddCostAgainstCount(experiment, found.problem);
  XYLEM_RETURN_IF_ERROR(AddGreedyAgainstOptimal(experiment, census));
  return AddPlanningTime(experiment, census);
}

}  // namespace xylem::experiments
