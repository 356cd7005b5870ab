#include "techniques/draw.h"

#include <algorithm>
#include <iterator>
#include <map>

namespace xylem {
namespace {

double TotalFrequency(const Workload& workload) {
  double total = 0;
  for (const WorkloadQuery& entry : workload) total += entry.frequency;
  return total;
}

}  // namespace

std::vector<size_t> Draw(const Workload& workload, size_t count) {
  const double step = TotalFrequency(workload) / static_cast<double>(count);
  std::vector<size_t> drawn;
  double reached = 0;
  for (size_t position = 0; position < workload.size(); ++position) {
    reached += workload[position].frequency;
    while (drawn.size() < count &&
           (static_cast<double>(drawn.size()) + 0.5) * step < reached)
      drawn.push_back(position);
  }
  return drawn;
}

Workload Representatives(const Workload& workload, size_t most) {
  Workload chosen;
  if (workload.size() <= most) {
    std::ranges::copy_if(
        workload, std::back_inserter(chosen),
        [](const WorkloadQuery& entry) { return entry.frequency > 0; });
  } else {
    std::map<size_t, double> draws;
    for (const size_t position : Draw(workload, most)) ++draws[position];
    for (const auto& [position, times] : draws)
      chosen.push_back({workload[position].query, times});
  }

  const double total = TotalFrequency(chosen);
  for (WorkloadQuery& entry : chosen) entry.frequency /= total;
  return chosen;
}

}  // namespace xylem
