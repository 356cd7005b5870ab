// Table 4 and Figures 19 to 22 and 24: the policies on the paper's workloads.

#include <algorithm>
#include <functional>
#include <iostream>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/semcache/generator.h"
#include "experiments/semcache/replay.h"
#include "experiments/semcache/sweep.h"
#include "experiments/semcache/trace.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using Quantity = std::function<double(const Replayed&)>;

void AddCurve(std::vector<Point>& points, const std::string& series,
              const Sweep& sweep, size_t system, const Quantity& quantity) {
  for (size_t i = 0; i < sweep.plan.sizes.size(); ++i)
    points.push_back(
        {series, Cat(sweep.plan.sizes[i]), {quantity(sweep.At(i, system))}});
}

class Figures {
 public:
  Figures(Experiment& experiment, const Dataset& dataset)
      : experiment_(experiment),
        on_(Cat(", on ", InMegabytes(dataset.bytes))) {}

  void AddHitRate(const std::string& number, const Sweep& sweep) const {
    Add(Cat(number, "-", sweep.plan.id),
        Cat("Figure ", number, ": hit rate, ", sweep.plan.name),
        "Higher is better. The paper has SAC+Reorg on top, but for type 2. "
        "Look for the gap between its four systems, which ignore the size of a "
        "result, and Adaptive and GDSF, which weigh it. From a cold start, the "
        "cache's own catalog replays the workload with the real size of each "
        "result.",
        "% of the queries", EachSystem(sweep, &Replayed::hit_percent));
  }

  void AddTimes(const Sweep& sweep) const {
    const auto in_cache = [&](const Replayed& run) {
      return (run.cache_seconds + sweep.walk * run.walked_bytes) / run.queries;
    };
    constexpr std::string_view kMethod =
        "A cache pays where its line is below the dashed one, which is no "
        "cache. "
        "Modelled from measured parts, not timed whole: the replay's hits and "
        "misses, the measured times of each "
        "query, and a measured time for each byte of a view that is searched.";
    Add(Cat("20-scan-", sweep.plan.id),
        Cat("Figure 20: modelled time before a scan, ", sweep.plan.name),
        kMethod, "ms for each query",
        EachSystem(sweep,
                   [&](const Replayed& run) {
                     return 1e3 *
                            (in_cache(run) + run.miss_share() * sweep.scan);
                   }),
        1e3 * sweep.scan);
    Add(Cat("20-loaded-", sweep.plan.id),
        Cat("Figure 20: modelled time before a loaded document, ",
            sweep.plan.name),
        Cat(kMethod, " The policies decide as they do before a scan."),
        "ms for each query",
        EachSystem(sweep,
                   [&](const Replayed& run) {
                     return 1e3 * (in_cache(run) +
                                   run.evaluation_seconds / run.queries);
                   }),
        1e3 * sweep.loaded);
  }

  void AddReorganization(std::span<const Sweep> sweeps) const {
    std::vector<Point> space;
    std::vector<Point> time;
    for (const Sweep& sweep : sweeps) {
      for (const size_t system : {kSac, kSacReorg})
        AddCurve(space, Cat(kSystems[system].name, ", ", sweep.plan.name),
                 sweep, system,
                 [](const Replayed& run) { return run.free_bytes / 1e6; });
      for (size_t i = 0; i < sweep.plan.sizes.size(); ++i)
        time.push_back({sweep.plan.name, Cat(sweep.plan.sizes[i]),
                        sweep.reorganize_ms[i]});
    }
    Add("21", "Figure 21: free space in the cache",
        "The gap between the two lines of a type is what reorganising frees; "
        "the paper has up to a third of the cache. SAC+Reorg is shown just "
        "after reorganising, and SAC at the end.",
        "MB", space);
    Add("22", "Figure 22: the time of reorganising",
        "It follows the number of views, and stays far below one scan of the "
        "file: the prefix index saves comparing all pairs.",
        "ms", time);
  }

 private:
  static std::vector<Point> EachSystem(const Sweep& sweep,
                                       const Quantity& quantity) {
    std::vector<Point> points;
    for (const size_t system :
         {kAdaptive, kGdsf, kLru, kComplete, kContainment, kSac, kSacReorg})
      AddCurve(points, kSystems[system].name, sweep, system, quantity);
    return points;
  }

  void Add(std::string id, const std::string& title, std::string_view caption,
           std::string unit, const std::vector<Point>& points,
           double reference = 0) const {
    experiment_.Add({std::move(id),
                     Figure::Kind::kCurves,
                     title + on_,
                     std::string(caption),
                     std::move(unit),
                     "cache size, in MB for each 700 MB of document",
                     {},
                     reference},
                    [points] { return points; });
  }

  Experiment& experiment_;
  std::string on_;
};

void AddClaim(Experiment& experiment, std::string text, std::string paper,
              std::string rule, std::string measured, Verdict verdict) {
  experiment.Add(
      PaperClaim{std::move(text), std::move(paper), std::move(rule),
                 [finding = PaperClaim::Finding{std::move(measured), verdict}] {
                   return finding;
                 }});
}

// That SAC+Reorg leads by `points` or more.
void AddLead(Experiment& experiment, std::string text, std::string paper,
             const std::vector<double>& leads, double points) {
  const double lead = std::ranges::max(leads);
  AddClaim(experiment, std::move(text), std::move(paper),
           Cat("The largest lead is at least 80 % of ", points,
               " points; partly, 25 %."),
           Cat(ShowRange(leads), " points"),
           Either(lead >= 0.8 * points, lead >= 0.25 * points));
}

void AddClaims(Experiment& experiment, std::span<const Sweep> types) {
  AddLead(experiment,
          "Section 5.2.2: on type 3, SAC+Reorg leads Complete at 25 to 50 MB",
          "41 to 47 points", types[2].Leads(kSacReorg, kComplete, 25, 50), 41);
  AddLead(
      experiment,
      "Section 5.2.2: on type 3, SAC+Reorg leads Containment at 25 to 50 MB",
      "25 to 26 points", types[2].Leads(kSacReorg, kContainment, 25, 50), 25);
  AddLead(experiment, "Section 5.2.2: on type 1, SAC+Reorg leads Containment",
          "up to 17 points", types[0].Leads(kSacReorg, kContainment), 17);

  const std::vector<double> leads = types[1].Leads(kSacReorg, kContainment);
  AddClaim(
      experiment, "Section 5.2.2: on type 2, SAC+Reorg loses to Containment",
      "at every size", "At every size; partly, at some.",
      Cat("a lead of ", ShowRange(leads), " points"),
      ByShare(
          std::ranges::count_if(leads, [](double lead) { return lead < 0; }),
          leads.size()));

  std::vector<double> freed;
  for (const Sweep& sweep : types) {
    const Replayed& run = sweep.At(
        std::ranges::find(sweep.plan.sizes, 50) - sweep.plan.sizes.begin(),
        kSacReorg);
    freed.push_back(100 * run.free_bytes / run.capacity);
  }
  const bool is_most = freed[2] >= std::ranges::max(freed);
  AddClaim(experiment, "Section 5.2.4: reorganising frees most on type 3",
           "33 % of 50 MB",
           "At 50 MB, type 3 frees the most, and at least 26 %; partly, at "
           "least 8 %.",
           Cat(Rounded(freed[0]), ", ", Rounded(freed[1]), " and ",
               Rounded(freed[2]), " % on types 1, 2 and 3"),
           Either(is_most && freed[2] >= 26, is_most && freed[2] >= 8));
}

void AddTarget(Experiment& experiment, const Sweep& sweep) {
  double least = 100;
  for (const size_t system :
       {kComplete, kContainment, kSac, kSacReorg, kSacUnique})
    least = std::min(least, std::ranges::min(sweep.Leads(kAdaptive, system)));
  experiment.Add(Target{
      Cat("Adaptive's least lead over the paper's systems, at any size, on ",
          sweep.plan.name),
      Target::Side::kAtLeast, 0, " points", [least] { return least; }});
}

void AddTables(Experiment& experiment, std::span<const Sweep> sweeps) {
  Table workloads = {"4",
                     "Table 4: the workloads",
                     "Large results are thinned out to the paper's totals, "
                     "scaled to the document.",
                     {{"workload", "distinct queries", "their results",
                       "scan, ms", "loaded, ms"}}};
  Table logs = {"log",
                "The access log, against one with a row for each node",
                "The last two columns compare the SAC of each query's result "
                "after the whole workload.",
                {{"workload", "nodes touched", "our log", "rank correlation",
                  "median error, %"}}};
  Table rates = {"hit-rates",
                 "Hit rates, in per cent",
                 "The numbers of Figures 19 and 24, and two more variants.",
                 {{"workload", "cache"}}};
  for (const CacheSystem& system : kSystems)
    rates.rows[0].emplace_back(system.name);

  for (const Sweep& sweep : sweeps) {
    const std::string& name = sweep.plan.name;
    const size_t sizes = sweep.plan.sizes.size();
    workloads.rows.push_back(
        {name, Cat(sweep.distinct_queries), InMegabytes(sweep.result_bytes),
         Rounded(1e3 * sweep.scan), Rounded(1e3 * sweep.loaded)});
    logs.rows.push_back({name, Rounded(sweep.logs.touched_nodes),
                         InMegabytes(sweep.At(sizes - 1, kSac).log_bytes),
                         Rounded(sweep.logs.rank_correlation),
                         Rounded(sweep.logs.median_error_percent)});
    for (size_t i = 0; i < sizes; ++i) {
      rates.rows.push_back({name, InMegabytes(sweep.At(i, 0).capacity)});
      for (size_t system = 0; system < kSystemCount; ++system)
        rates.rows.back().push_back(Rounded(sweep.At(i, system).hit_percent()));
    }
  }
  for (Table* table : {&workloads, &logs, &rates})
    experiment.Add(std::move(*table));
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Park and Toyama, sections 5.2.2 to 5.2.5: hit rates");
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> datasets,
      experiment.XMarks({experiment.ByScale(0.01, 0.3, 6.0)}));
  XYLEM_ASSIGN_OR_RETURN(const Tracer tracer, Tracer::Load(datasets[0].path));
  const Figures figures(experiment, datasets[0]);
  const QueryGenerator all(*tracer.document());
  const auto hundred = experiment.ByScale<size_t>(1, 100, 100);
  const auto sizes = experiment.ByScale<std::vector<double>>(
      {25, 50}, {10, 25, 50},
      {10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70});

  std::vector<Sweep> sweeps;
  const auto run = [&](SweepPlan plan,
                       const std::string& figure) -> absl::Status {
    std::cerr << plan.name << "\n";
    plan.sizes = sizes;
    plan.seed = experiment.settings().seed;
    XYLEM_ASSIGN_OR_RETURN(sweeps.emplace_back(),
                           RunSweep(plan, datasets[0], tracer));
    figures.AddHitRate(figure, sweeps.back());
    return absl::OkStatus();
  };

  constexpr double kResultMegabytes[] = {668, 578, 482};
  for (const int type : kQueryTypes) {
    XYLEM_RETURN_IF_ERROR(
        run({Cat("type ", type),
             Cat("type-", type),
             type,
             {{&all, 20 * hundred, 80}, {&all, 80 * hundred, 20}},
             kResultMegabytes[type - 1]},
            "19"));
    AddTarget(experiment, sweeps.back());
  }
  for (const Sweep& sweep : sweeps) figures.AddTimes(sweep);
  figures.AddReorganization(sweeps);
  AddClaims(experiment, sweeps);

  const QueryGenerator asia = all.Through("asia", true);
  const QueryGenerator rest = all.Through("asia", false);
  if (asia.has_paths()) {
    XYLEM_RETURN_IF_ERROR(
        run({"80 % on asia",
             "asia",
             3,
             {{&asia, 8 * hundred, 100}, {&rest, 2 * hundred, 100}},
             103},
            "24"));
    const std::vector<double> leads = sweeps.back().Leads(kSacReorg, kSac);
    AddClaim(experiment,
             "Section 5.2.5: with 80 % of the queries on asia, reorganising "
             "raises the hit rate",
             "above SAC", "By at least a point at every size; partly, at some.",
             Cat(ShowRange(leads), " points"),
             ByShare(std::ranges::count_if(
                         leads, [](double lead) { return lead >= 1; }),
                     leads.size()));
  }
  AddTables(experiment, sweeps);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
