// What sections 5.2.2, 5.2.4 and 5.2.5 claim, held against the sweeps.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_HIT_RATE_CLAIMS_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_HIT_RATE_CLAIMS_H_

#include <span>
#include <vector>

#include "experiments/harness/experiment.h"
#include "experiments/semcache/sweep.h"

namespace xylem::experiments {

// By how many points of hit rate section 5.2.2 has one system above another.
struct StatedLead {
  int type;
  SystemId leader;
  SystemId other;
  double size;
  double points;
};

inline constexpr StatedLead kStatedLeads[] = {
    {1, kSac, kContainment, 60, 11},      {1, kSacReorg, kContainment, 60, 17},
    {3, kSacReorg, kComplete, 25, 41},    {3, kSacReorg, kComplete, 50, 47},
    {3, kSacReorg, kContainment, 25, 26}, {3, kSacReorg, kContainment, 50, 25}};

// What reorganising frees of a cache of 50 MB on type 3, by section 6.
inline constexpr double kStatedFreeMegabytes = 16.6;

Sweep::Quantity Lead(size_t size, SystemId leader, SystemId other);

// The sweeps must outlive the experiment's run.
void AddTypeClaims(Experiment& experiment, std::span<const Sweep> types);
void AddLocalityClaims(Experiment& experiment, const Sweep& asia);
void AddTotalsClaim(Experiment& experiment, std::span<const Sweep> sweeps);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_HIT_RATE_CLAIMS_H_
