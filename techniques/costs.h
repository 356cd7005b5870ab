// What a way of querying costs, and which is cheapest.

#ifndef XYLEM_TECHNIQUES_COSTS_H_
#define XYLEM_TECHNIQUES_COSTS_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace xylem {

struct Costs {
  std::string name;
  double build_seconds = 0;  // 0 if nothing is built.
  double build_peak_bytes = 0;
  double stored_bytes = 0;  // All that queries need.

  // Of a process for one query, weighted by frequency. NaN if not measured.
  double cold_seconds = 0;
  double warm_seconds = 0;
  double query_peak_bytes = 0;  // Of the most demanding query.
};

// The number of warm queries that win back the building. Nothing if they are
// not clearly faster than those of `plain`.
std::optional<uint64_t> PaysOffAfter(const Costs& costs, const Costs& plain);

// The position of the one that is quickest to build and answer so many warm
// queries; of those that come close to it, the smallest.
size_t Cheapest(std::span<const Costs> candidates, uint64_t queries);

// A heading and a row for each. The first of `all` is the plain document.
std::vector<std::vector<std::string>> CostTable(std::span<const Costs> all);

}  // namespace xylem

#endif  // XYLEM_TECHNIQUES_COSTS_H_
