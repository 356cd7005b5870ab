// Table 4 and Figures 19, 21, 22 and 24: the policies on the paper's workloads.

#include <algorithm>
#include <functional>
#include <iostream>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/semcache/generator.h"
#include "experiments/semcache/hit_rate_claims.h"
#include "experiments/semcache/replay.h"
#include "experiments/semcache/sweep.h"
#include "experiments/semcache/trace.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

class Figures {
 public:
  Figures(Experiment& experiment, const Dataset& dataset)
      : experiment_(experiment), on_(Cat(", on ", dataset.Title())) {}

  // The paper's systems; and in a figure of its own, ours beside its best.
  void AddHitRates(const std::string& number, const std::string& id,
                   const Sweep& sweep) const {
    Figure papers =
        Curves(id, Cat("Figure ", number, ": hit rate, ", sweep.plan.name),
               "Higher is better. The cache's own catalog replays ten rounds "
               "from a cold start, with the real size of each result.",
               "% of the queries");
    papers.leads = id == "19-type-3";
    for (const SystemId system : kPapersSystems)
      AddHitRate(sweep, system, false, papers);
    Add(papers);

    Figure ours = Curves(
        Cat("ours-", sweep.plan.id), Cat("Other policies, ", sweep.plan.name),
        "GDSF and Adaptive weigh the size of a result, which the paper's "
        "systems ignore. Only the last is charged for its records, keys and "
        "statistics, as Xylem's cache is.",
        "% of the queries");
    for (const SystemId system :
         {kContainment, kSacReorg, kLru, kGdsf, kAdaptive, kAdaptiveCharged})
      AddHitRate(sweep, system, true, ours);
    Add(ours);
  }

  void AddLeads(const Sweep& sweep) const {
    Figure figure = Curves(
        Cat("19-leads-", sweep.plan.id),
        Cat("Figure 19: the stated leads, ", sweep.plan.name),
        "The gaps between the lines of Figure 19 for which the paper gives a "
        "number, under each reading of what a predicate counts for.",
        "points of hit rate");
    figure.kind = Figure::Kind::kColumns;
    figure.x_label = sweep.plan.trace.type == 1 ? "over Containment, at 60 MB"
                                                : "SAC+Reorg over";
    for (const StatedLead& stated : kStatedLeads) {
      if (stated.type != sweep.plan.trace.type) continue;
      const std::string x = stated.type == 1 ? kSystems[stated.leader].name
                                             : Cat(kSystems[stated.other].name,
                                                   ", ", stated.size, " MB");
      Point points[] = {{"its whole path", x, {}}, {"matching nodes", x, {}}};
      for (const Setting& setting : sweep.settings)
        points[setting.counts_matching_branches ? 1 : 0].samples.push_back(Lead(
            sweep.IndexOf(stated.size), stated.leader, stated.other)(setting));
      figure.points.insert(figure.points.end(), points, points + 2);
      figure.stated.push_back({"", x, {stated.points}});
    }
    Add(figure);
  }

  void AddReorganization(std::span<const Sweep> types) const {
    Figure space = Curves("21", "Figure 21: free space after reorganising",
                          "The paper's value is for type 3.", "MB");
    space.stated = {{"type 3", "50", {kStatedFreeMegabytes}}};
    Figure time = Curves("22", "Figure 22: the time of reorganising",
                         "As published, it compares all pairs of records. The "
                         "time is that of the search, without the deletions.",
                         "ms");
    time.kind = Figure::Kind::kLines;
    for (const Sweep& sweep : types) {
      for (size_t i = 0; i < sweep.plan.sizes.size(); ++i) {
        const double size = sweep.plan.sizes[i];
        space.points.push_back(
            {sweep.plan.name, Cat(size), sweep.Values([&](const Setting& of) {
               return size / 100 * of.runs[i][kSacReorg].free_halfway;
             })});
        time.points.push_back(
            {sweep.plan.name, Cat(size), sweep.Values([&](const Setting& of) {
               return of.reorganizing[i].milliseconds;
             })});
      }
    }
    Add(space);
    Add(time);
  }

 private:
  static void AddHitRate(const Sweep& sweep, SystemId system, bool beside_ours,
                         Figure& figure) {
    for (size_t i = 0; i < sweep.plan.sizes.size(); ++i) {
      Point point = {kSystems[system].name, Cat(sweep.plan.sizes[i]), {}};
      for (const Setting& setting : sweep.settings) {
        if (setting.has_our_systems || !beside_ours)
          point.samples.push_back(setting.runs[i][system].hits);
      }
      figure.points.push_back(std::move(point));
    }
  }

  Figure Curves(std::string id, const std::string& title, std::string caption,
                std::string unit) const {
    return {.id = std::move(id),
            .kind = Figure::Kind::kCurves,
            .title = title + on_,
            .caption = std::move(caption),
            .value_label = std::move(unit),
            .x_label = "cache size, in MB for each 700 MB of document",
            .sampled = "settings"};
  }

  void Add(const Figure& figure) const {
    experiment_.Add(figure, [points = figure.points] { return points; });
  }

  Experiment& experiment_;
  std::string on_;
};

void AddTarget(Experiment& experiment, const Sweep& sweep) {
  double least = 100;
  for (const Setting& setting : sweep.settings) {
    for (size_t i = 0; setting.has_our_systems && i < setting.runs.size();
         ++i) {
      for (const SystemId system : kPapersSystems)
        least = std::min(least, Lead(i, kAdaptive, system)(setting));
    }
  }
  experiment.Add(Target{
      Cat("Adaptive's least lead over the paper's systems, at any size, on ",
          sweep.plan.name),
      Target::Side::kAtLeast, 0, " points", [least] { return least; }});
}

void AddTables(Experiment& experiment, std::span<const Sweep> sweeps) {
  Table totals = {
      "4",
      "Table 4: all results of a workload together, in MB",
      "For each 700 MB of document, by the share of `//` queries. A "
      "range is over the seeds and the numbers of predicates.",
      {{"workload", "the paper"}}};
  Table logs = {
      "log",
      "The access log, against one with a row for each node",
      "The last two columns compare the SAC of each query's result "
      "after the whole workload.",
      {{"workload", "nodes touched", "rank correlation", "median error, %"}}};
  for (const Sweep& sweep : sweeps) {
    std::map<double, std::vector<double>> by_share;
    for (const Setting& setting : sweep.settings)
      by_share[setting.descending_share].push_back(setting.result_megabytes);
    totals.rows[0].resize(2);
    totals.rows.push_back({sweep.plan.name, Cat(sweep.plan.stated_megabytes)});
    for (const auto& [share, megabytes] : by_share) {
      totals.rows[0].push_back(
          Cat(static_cast<int>(100 * share), " % with //"));
      totals.rows.back().push_back(ShowRange(megabytes));
    }
    logs.rows.push_back({sweep.plan.name, Rounded(sweep.logs.touched_nodes),
                         Rounded(sweep.logs.rank_correlation),
                         Rounded(sweep.logs.median_error_percent)});
  }
  experiment.Add(std::move(totals));
  experiment.Add(std::move(logs));
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Park and Toyama, sections 5.2.2 to 5.2.5: hit rates");
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> datasets,
      experiment.XMarks({experiment.ByScale(0.01, 0.5, 6.0)}));
  XYLEM_ASSIGN_OR_RETURN(const Tracer tracer, Tracer::Load(datasets[0]));
  const Figures figures(experiment, datasets[0]);
  const auto hundred = experiment.ByScale<size_t>(1, 100, 100);
  const auto twenty = experiment.ByScale<size_t>(1, 1, 20);
  auto& sweeps = experiment.Keep<std::vector<Sweep>>();
  const auto run = [&](SweepPlan plan) -> absl::Status {
    std::cerr << plan.name << "\n";
    plan.sizes = {10, 25, 50, 60};
    if (experiment.settings().scale != Scale::kPaper)  // What the claims name.
      std::erase(plan.sizes, plan.trace.type == 1 ? 25 : 60);
    // Adaptive was tuned on the workloads of seed 1.
    plan.trace.seed = 3 * experiment.settings().seed;
    XYLEM_ASSIGN_OR_RETURN(sweeps.emplace_back(), RunSweep(plan, tracer));
    return absl::OkStatus();
  };

  constexpr double kResultMegabytes[] = {668, 578, 482};
  const QueryGenerator all(*tracer.document());
  for (const int type : kQueryTypes) {
    XYLEM_RETURN_IF_ERROR(run(
        {Cat("type ", type),
         Cat("type-", type),
         {type, {{&all, {{20 * hundred, 4 * twenty}, {80 * hundred, twenty}}}}},
         kResultMegabytes[type - 1]}));
  }
  const QueryGenerator asia = all.Through("asia", true);
  const QueryGenerator rest = all.Through("asia", false);
  if (asia.has_paths()) {
    XYLEM_RETURN_IF_ERROR(
        run({"80 % on asia",
             "asia",
             {3, {{&asia, {{8 * hundred, 10}}}, {&rest, {{2 * hundred, 10}}}}},
             103}));
  }

  const auto types = std::span(sweeps).first(std::size(kQueryTypes));
  for (const Sweep& sweep : types) {
    figures.AddHitRates("19", Cat("19-", sweep.plan.id), sweep);
    figures.AddLeads(sweep);
    AddTarget(experiment, sweep);
  }
  figures.AddReorganization(types);
  AddTables(experiment, sweeps);
  AddTotalsClaim(experiment, sweeps);
  AddTypeClaims(experiment, types);
  if (asia.has_paths()) {
    figures.AddHitRates("24", "24", sweeps.back());
    AddLocalityClaims(experiment, sweeps.back());
  }
  return absl::OkStatus();
}

}  // namespace xylem::experiments
