#include "partition/plan.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>

#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/workload/binding.h"

namespace xylem::partition {
namespace {

// Greedy merging is cubic. What only rarer queries need goes with the rest.
constexpr size_t kMostCandidates = 1000;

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

Candidates FindCandidates(const Census& census, const Workload& workload,
                          Measure measure) {
  const PathSummary& summary = census.guide.summary;
  Candidates found = {
      {},
      {},
      std::vector<size_t>(census.sizes.size(), Candidates::kRest),
      std::vector<uint8_t>(summary.size())};
  found.problem.queries.resize(workload.size());
  std::vector<size_t> by_frequency(workload.size());
  std::iota(by_frequency.begin(), by_frequency.end(), 0);
  std::ranges::stable_sort(by_frequency, std::greater(),
                           [&](size_t q) { return workload[q].frequency; });

  // At first a candidate goes by the number of its query.
  std::map<size_t, size_t> numbers;
  for (const size_t q : by_frequency) {
    const std::vector<uint8_t> parts =
        PartsFor({&workload[q].query, 1}, Content::kXml, census.guide,
                 census.declarations);
    const bool may_claim = numbers.size() < kMostCandidates;
    MergeProblem::Access& access = found.problem.queries[q];
    access.frequency = workload[q].frequency;
    std::set<size_t> owners;
    for (Part part = 0; part < parts.size(); ++part) {
      if (parts[part] == 0 || census.sizes[part].events == 0) continue;
      if (found.of_part[part] == Candidates::kRest && may_claim)
        numbers[found.of_part[part] = q];
      owners.insert(found.of_part[part]);
      access.result_size += static_cast<double>(census.sizes[part].In(measure));
      if (parts[TagsOf(summary[PathOf(part)].parent)] == 0)
        found.is_top[PathOf(part)] = 1;
    }
    access.candidates.assign(owners.begin(), owners.end());
  }

  // Parts without events go with their elements; the root node, with the root
  // element.
  for (Part part = 0; part < found.of_part.size(); ++part) {
    const PathId path = PathOf(part);
    const PathId element = summary[path].kind == NodeKind::kAttribute
                               ? summary[path].parent
                               : std::max<PathId>(path, 1);
    if (census.sizes[part].events == 0)
      found.of_part[part] = found.of_part[TagsOf(element)];
    numbers[found.of_part[part]];
  }
  found.is_top[1] = 1;

  for (auto& [query, number] : numbers) {
    number = found.queries.size();
    found.queries.push_back(query);
  }
  found.problem.sizes.resize(numbers.size());
  for (Part part = 0; part < found.of_part.size(); ++part) {
    found.of_part[part] = numbers[found.of_part[part]];
    found.problem.sizes[found.of_part[part]] +=
        static_cast<double>(census.sizes[part].In(measure));
  }
  for (MergeProblem::Access& access : found.problem.queries) {
    for (size_t& candidate : access.candidates) candidate = numbers[candidate];
  }
  return found;
}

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
