#include "techniques/costs.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "xmlcore/base/rounded.h"
#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

// Times that differ by less are taken for equal: runs differ as much.
constexpr double kNoise = 1.1;

std::string Shown(double value) { return value > 0 ? Rounded(value) : "-"; }

}  // namespace

std::optional<uint64_t> PaysOffAfter(const Costs& costs, const Costs& plain) {
  if (!(kNoise * costs.warm_seconds < plain.warm_seconds)) return std::nullopt;
  return static_cast<uint64_t>(std::ceil(
      costs.build_seconds / (plain.warm_seconds - costs.warm_seconds)));
}

size_t Cheapest(std::span<const Costs> candidates, uint64_t queries) {
  const auto total = [queries](const Costs& costs) {
    return costs.build_seconds +
           static_cast<double>(queries) * costs.warm_seconds;
  };
  const double least = total(std::ranges::min(candidates, {}, total));
  const auto rank = [&](const Costs& costs) {
    return std::pair(total(costs) > kNoise * least, costs.stored_bytes);
  };
  return std::ranges::min_element(candidates, {}, rank) - candidates.begin();
}

std::vector<std::vector<std::string>> CostTable(std::span<const Costs> all) {
  std::vector<std::vector<std::string>> rows = {
      {"", "build s", "build MB", "stored MB", "cold ms", "warm ms", "query MB",
       "pays off at"}};
  for (const Costs& costs : all) {
    std::string pay_off = "-";
    if (costs.build_seconds > 0) {
      const std::optional<uint64_t> queries = PaysOffAfter(costs, all.front());
      pay_off = queries.has_value() ? Cat(*queries) : "never";
    }
    rows.push_back(
        {costs.name, Shown(costs.build_seconds),
         Shown(costs.build_peak_bytes / 1e6), Shown(costs.stored_bytes / 1e6),
         Shown(costs.cold_seconds * 1e3), Shown(costs.warm_seconds * 1e3),
         Shown(costs.query_peak_bytes / 1e6), pay_off});
  }
  return rows;
}

}  // namespace xylem
