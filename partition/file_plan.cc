// Ours: the number of fragments, and of the files of each.

#include "partition/file_plan.h"

#include <algorithm>

#include "partition/candidates.h"
#include "partition/merge_optimizers.h"
#include "partition/merging.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/workload/binding.h"

namespace xylem::partition {
namespace {

// A query may have them all open at once. More files are horizontal cuts.
constexpr size_t kMostFragments = 256;

constexpr size_t kFewCandidates = 12;
constexpr uint64_t kMarkerBytes = 36;

// Files end at record boundaries, so they cannot be filled to the byte.
constexpr double kFill = 0.9;

absl::StatusOr<Merging> Merge(const MergeProblem& problem, size_t count,
                              Optimizer optimizer) {
  const size_t candidates = problem.sizes.size();
  if (optimizer == Optimizer::kGreedy) return MergeGreedily(problem, count);
  if (optimizer == Optimizer::kLocalSearch ||
      (optimizer == Optimizer::kBest && candidates > kFewCandidates)) {
    return MergeByLocalSearch(problem, count);
  }
  if (candidates <= kMostCandidatesForExact)
    return MergeExactly(problem, count);
  return BadArgument(
      "the exact optimiser takes at most ", kMostCandidatesForExact,
      " candidate fragments, but the workload gives ", candidates);
}

void EstimateBytes(const Census& census, Plan& plan) {
  const PathSummary& summary = census.guide.summary;
  for (Part part = LeavesOf(kRootPath); part < plan.of_part.size(); ++part) {
    const PathId path = PathOf(part);
    const PathId holder = part == LeavesOf(path) ? path : summary[path].parent;
    plan.fragments[plan.of_part[part]].bytes += census.sizes[part].bytes;
    if (holder == kRootPath ||
        plan.of_part[part] == plan.of_part[TagsOf(holder)])
      continue;

    // Siblings that are no tops mostly share their markers.
    const bool is_top = part == TagsOf(path) && plan.is_top[path] != 0;
    const uint64_t cuts =
        is_top ? summary[path].nodes
               : std::min(census.sizes[part].nodes, summary[holder].nodes);
    plan.fragments[plan.of_part[part]].bytes += cuts * kMarkerBytes;
    plan.fragments[plan.of_part[TagsOf(holder)]].bytes += cuts * kMarkerBytes;
  }
}

absl::StatusOr<Plan> PlanWith(size_t count, const Census& census,
                              const Workload& workload,
                              const Candidates& candidates,
                              const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(const Merging merging,
                         Merge(candidates.problem, count, options.optimizer));
  Plan plan = {std::vector<Plan::Fragment>(std::ranges::max(merging) + 1),
               {},
               candidates.is_top,
               TotalCost(candidates.problem, merging)};
  for (const size_t candidate : candidates.of_part)
    plan.of_part.push_back(merging[candidate]);
  for (size_t candidate = 0; candidate < merging.size(); ++candidate) {
    const size_t query = candidates.queries[candidate];
    std::string& description = plan.fragments[merging[candidate]].description;
    description += Cat(description.empty() ? "" : "; ",
                       query == Candidates::kRest
                           ? "the rest"
                           : CollapseSpace(workload[query].query.text()));
  }

  EstimateBytes(census, plan);
  for (Plan::Fragment& fragment : plan.fragments) {
    if (options.max_file_bytes == 0) continue;
    fragment.files =
        1 + static_cast<uint64_t>(
                static_cast<double>(fragment.bytes) /
                (kFill * static_cast<double>(options.max_file_bytes)));
  }
  return plan;
}

uint64_t FileCount(const Plan& plan) {
  uint64_t files = 0;
  for (const Plan::Fragment& fragment : plan.fragments) files += fragment.files;
  return files;
}

}  // namespace

absl::StatusOr<Plan> MakePlan(const Census& census, const Workload& workload,
                              const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(const Workload bound,
                         BindWorkload(workload, census.guide.root_declarations,
                                      *census.guide.names));
  const Candidates candidates = FindCandidates(census, bound, options.measure);
  XYLEM_ASSIGN_OR_RETURN(
      Plan plan, PlanWith(std::min<uint64_t>(options.files, kMostFragments),
                          census, bound, candidates, options));

  // If the limit takes more files than were asked for, fewer fragments may do.
  for (Plan fewer = plan;
       FileCount(fewer) > options.files && fewer.fragments.size() > 1;) {
    const size_t count = fewer.fragments.size();
    XYLEM_ASSIGN_OR_RETURN(
        fewer,
        PlanWith(count - std::min<uint64_t>(FileCount(fewer) - options.files,
                                            count - 1),
                 census, bound, candidates, options));
    if (FileCount(fewer) <= options.files) plan = fewer;
  }

  for (uint64_t files = FileCount(plan); files < options.files; ++files) {
    ++std::ranges::max_element(plan.fragments, {},
                               [](const Plan::Fragment& fragment) {
                                 return fragment.bytes / fragment.files;
                               })
          ->files;
  }
  return plan;
}

}  // namespace xylem::partition
