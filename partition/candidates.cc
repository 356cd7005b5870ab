// Nakao, section 5.3.1: the candidate fragments.

#include "partition/candidates.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>

#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::partition {
namespace {

// Greedy merging is cubic. What only rarer queries need goes with the rest.
constexpr size_t kMostCandidates = 1000;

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

}  // namespace xylem::partition
