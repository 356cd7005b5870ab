#include "experiments/semcache/hit_rate_claims.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "absl/strings/str_join.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using Finding = PaperClaim::Finding;

// A gap in hit rate that shows in a figure.
constexpr double kVisiblePoints = 1;

// A stated amount counts as reached from this share of it.
constexpr double kNearly = 0.8;

std::string MedianText(const Sweep& sweep, const Sweep::Quantity& quantity) {
  return Rounded(MedianOf(sweep.Values(quantity)));
}

std::string MedianText(const Sweep& sweep, double size, SystemId system,
                       double Replayed::*field) {
  return MedianText(sweep, [&](const Setting& setting) {
    return setting.runs[sweep.IndexOf(size)][system].*field;
  });
}

// Where the policies that ignore sizes end up, beside one that weighs them.
std::string LargeResultsFillTheCache(const Sweep& sweep, double size) {
  std::vector<double> weighed;
  for (const Setting& setting : sweep.settings) {
    if (setting.has_our_systems)
      weighed.push_back(setting.runs[sweep.IndexOf(size)][kGdsf].hits);
  }
  return Cat(
      "A few large results fill the cache under all of the paper's policies: "
      "at ",
      size, " MB, in the median, SAC+Reorg holds ",
      MedianText(sweep, size, kSacReorg, &Replayed::entries),
      " results and hits ", MedianText(sweep, size, kSacReorg, &Replayed::hits),
      " %, Containment ",
      MedianText(sweep, size, kContainment, &Replayed::hits),
      " %, and GDSF, which weighs sizes, ", Rounded(MedianOf(weighed)),
      " %; the workload has ", MedianText(sweep, &Setting::result_megabytes),
      " MB of results, and the paper's ", sweep.plan.stated_megabytes, ".");
}

// The mean of a quantity under each reading of predicates.
std::string ByBranches(const Sweep& sweep, const Sweep::Quantity& quantity,
                       const char* unit) {
  double means[2] = {};
  for (const Setting& setting : sweep.settings)
    means[setting.counts_matching_branches ? 1 : 0] +=
        2 * quantity(setting) / sweep.settings.size();
  return Cat(Rounded(means[1]), unit,
             " on average if a predicate counts only for the nodes that match, "
             "and ",
             Rounded(means[0]), " if for its whole path.");
}

Finding StatedLeads(const Sweep& sweep, SystemId other) {
  Finding finding;
  std::vector<double> all;
  for (const StatedLead& stated : kStatedLeads) {
    if (stated.type != sweep.plan.trace.type || stated.other != other) continue;
    const auto lead = Lead(sweep.IndexOf(stated.size), stated.leader, other);
    for (const Setting& setting : sweep.settings) {
      all.push_back(lead(setting));
      for (const double least : {kVisiblePoints, kNearly * stated.points})
        finding.evidence.Add("", Is(all.back() >= least), setting.AllChoices());
    }
    finding.why = stated.type == 1
                      ? LargeResultsFillTheCache(sweep, stated.size)
                      : Cat("At ", stated.size, " MB the lead is ",
                            ByBranches(sweep, lead, " points"));
  }
  finding.measured = Cat(ShowRange(all), " points");
  return finding;
}

// A point for each size and setting, which agrees if the lead is in the range.
Finding LeadsWithin(const Sweep& sweep, SystemId leader, SystemId other,
                    double least, double most) {
  Finding finding;
  std::vector<double> all;
  for (size_t size = 0; size < sweep.plan.sizes.size(); ++size) {
    for (const Setting& setting : sweep.settings) {
      all.push_back(Lead(size, leader, other)(setting));
      finding.evidence.Add("", Within(all.back(), least, most),
                           setting.AllChoices());
    }
  }
  finding.measured = Cat("a lead of ", ShowRange(all), " points");
  return finding;
}

Finding FreedRoom(std::span<const Sweep> types) {
  constexpr double kSize = 50;
  const size_t size = types[2].IndexOf(kSize);
  const auto freed = [&](const Setting& setting) {
    return kSize / 100 * setting.runs[size][kSacReorg].free_halfway;
  };
  Finding finding;
  for (size_t i = 0; i < types[2].settings.size(); ++i) {
    const Setting& own = types[2].settings[i];
    const double others =
        std::max(freed(types[0].settings[i]), freed(types[1].settings[i]));
    for (const double least : {others, kNearly * kStatedFreeMegabytes})
      finding.evidence.Add("", Is(freed(own) > least), own.AllChoices());
  }
  finding.measured = Cat(ShowRange(types[2].Values(freed)), " MB");
  finding.why = Cat("It frees ", ByBranches(types[2], freed, " MB"));
  return finding;
}

Finding ReorganizingWork(std::span<const Sweep> types) {
  Finding finding;
  std::vector<double> powers;
  for (const Sweep& sweep : types) {
    for (const Setting& setting : sweep.settings) {
      const double records = setting.reorganizing.back().records /
                             setting.reorganizing.front().records;
      powers.push_back(Exponent(records * records, sweep.plan.sizes.back() /
                                                       sweep.plan.sizes.front())
                           .median);
      finding.evidence.Add("", Within(powers.back(), 0.5, 1.5),
                           setting.AllChoices());
    }
  }
  finding.measured = Cat("a median power of ", Rounded(MedianOf(powers)));
  finding.why =
      Cat("The number of records hangs on which large results are held, so in "
          "single settings the power is from ",
          ShowRange(powers), ".");
  return finding;
}

}  // namespace

Sweep::Quantity Lead(size_t size, SystemId leader, SystemId other) {
  return [=](const Setting& setting) {
    return setting.runs[size][leader].hits - setting.runs[size][other].hits;
  };
}

void AddTypeClaims(Experiment& experiment, std::span<const Sweep> types) {
  const std::string two_points =
      "Two points for each stated lead and each setting: there is a lead of a "
      "point or more, and it is at least 80 % of the paper's.";
  experiment.Add(PaperClaim{
      "Figure 19: on type 1, SAC and SAC+Reorg lead Containment at 60 MB",
      "by 11 and 17 points", two_points, "19-leads-type-1",
      [=] { return StatedLeads(types[0], kContainment); }});
  experiment.Add(PaperClaim{
      "Figure 19: on type 2, Containment leads SAC+Reorg", "at every size",
      "A point for each size and setting: its hit rate is not lower.",
      "19-type-2", [=] {
        Finding finding =
            LeadsWithin(types[1], kContainment, kSacReorg, 0, 100);
        finding.why = LargeResultsFillTheCache(types[1], 50);
        return finding;
      }});
  experiment.Add(PaperClaim{
      "Figure 19: on type 3, SAC+Reorg leads Complete at 25 and 50 MB",
      "by 41 and 47 points", two_points, "19-leads-type-3",
      [=] { return StatedLeads(types[2], kComplete); }});
  experiment.Add(PaperClaim{
      "Figure 19: on type 3, SAC+Reorg leads Containment at 25 and 50 MB",
      "by 26 and 25 points", two_points, "19-leads-type-3",
      [=] { return StatedLeads(types[2], kContainment); }});
  experiment.Add(PaperClaim{
      "Figure 21: reorganising frees most on type 3", "16.6 MB of 50",
      "Two points for each setting, at 50 MB: more than on types 1 and 2, and "
      "at least 80 % of the paper's.",
      "21", [=] { return FreedRoom(types); }});
  experiment.Add(PaperClaim{
      "Figure 22: the time of reorganising grows linearly with the cache",
      "linear",
      "A point for each type and setting: from the least size to the greatest, "
      "the pairs that it compares grow with a power from 0.5 to 1.5.",
      "22", [=] { return ReorganizingWork(types); }});
}

void AddLocalityClaims(Experiment& experiment, const Sweep& asia) {
  experiment.Add(PaperClaim{
      "Figure 24: with 80 % of the queries on asia, SAC is like Containment",
      "similar throughout",
      "A point for each size and setting: they are within 5 points.", "24",
      [&asia] {
        Finding finding = LeadsWithin(asia, kSac, kContainment, -5, 5);
        finding.why = Cat(
            "At 25 MB, SAC holds ",
            MedianText(asia, 25, kSac, &Replayed::entries),
            " results and hits ", MedianText(asia, 25, kSac, &Replayed::hits),
            " %; Containment, whose counts go to the wide view that answered, "
            "holds ",
            MedianText(asia, 25, kContainment, &Replayed::entries),
            " and hits ", MedianText(asia, 25, kContainment, &Replayed::hits),
            " %.");
        return finding;
      }});
  experiment.Add(PaperClaim{
      "Figure 24: there, reorganising raises the hit rate", "above SAC",
      "A point for each size and setting: a lead of a point or more.", "24",
      [&asia] {
        Finding finding =
            LeadsWithin(asia, kSacReorg, kSac, kVisiblePoints, 100);
        finding.why = Cat(
            "At 25 MB it frees ",
            MedianText(asia, 25, kSacReorg, &Replayed::free_halfway),
            " % of the cache, but it runs once and leaves the counts as they "
            "were, so the room fills again: at the end ",
            std::lround(MedianOf(asia.Values([&](const Setting& setting) {
              return setting.runs[asia.IndexOf(25)][kSacReorg].free_at_end;
            }))),
            " % is free.");
        return finding;
      }});
}

void AddTotalsClaim(Experiment& experiment, std::span<const Sweep> sweeps) {
  experiment.Add(PaperClaim{
      "Table 4 and section 5.2.5: the results of each workload together",
      "668, 578, 482 and 103 MB",
      "A point for each workload and setting: within 25 %.", "4", [=] {
        Finding finding;
        std::vector<std::string> totals;
        double all = 0;
        double largest = 0;
        for (const Sweep& sweep : sweeps) {
          totals.push_back(ShowRange(sweep.Values(&Setting::result_megabytes)));
          for (const Setting& setting : sweep.settings) {
            all += setting.result_megabytes;
            largest += setting.largest_megabytes;
            Choices choices = setting.WorkloadChoices();
            choices.emplace_back("the workload", sweep.plan.name);
            finding.evidence.Add(
                "",
                Within(setting.result_megabytes / sweep.plan.stated_megabytes,
                       0.75, 1.25),
                std::move(choices));
          }
        }
        finding.measured = Cat(absl::StrJoin(totals, ", "), " MB");
        finding.why =
            Cat("The totals hang on a few queries that select much, and "
                "the paper does not list its own: the largest 5 % of "
                "the results have ",
                Rounded(100 * largest / all), " % of the bytes.");
        return finding;
      }});
}

}  // namespace xylem::experiments
