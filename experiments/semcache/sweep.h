// One workload under every system and at every size.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_SWEEP_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_SWEEP_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/semcache/literal_log.h"
#include "experiments/semcache/replay.h"
#include "experiments/semcache/trace.h"
#include "semcache/options.h"

namespace xylem::experiments {

struct CacheSystem {
  const char* name;
  semcache::Policy policy;
  bool allows_duplicates = false;
  bool may_merge = true;
};

// The first five are the paper's.
enum SystemId : uint8_t {
  kComplete,
  kContainment,
  kSac,
  kSacReorg,
  kSacUnique,
  kLru,
  kGdsf,
  kUnmerged,
  kAdaptive,
  kSystemCount
};
inline constexpr CacheSystem kSystems[kSystemCount] = {
    {"Complete", semcache::Policy::kComplete},
    {"Containment", semcache::Policy::kContainment},
    {"SAC", semcache::Policy::kSac, true},
    {"SAC+Reorg", semcache::Policy::kSacReorg, true},
    {"SAC, no duplicates", semcache::Policy::kSac},
    {"LRU", semcache::Policy::kLru},
    {"GDSF", semcache::Policy::kGdsf},
    {"Adaptive, no merging", semcache::Policy::kAdaptive, false, false},
    {"Adaptive", semcache::Policy::kAdaptive}};

// Megabytes here are the paper's: for each 700 MB of document.
struct SweepPlan {
  std::string name;
  std::string id;
  int type = 1;
  std::vector<TracePlan::Part> parts;
  double result_megabytes = 0;
  std::vector<double> sizes = {};  // Of the cache, ascending.
  uint64_t seed = 0;
};

struct Sweep {
  SweepPlan plan;
  size_t distinct_queries = 0;
  double result_bytes = 0;
  LogComparison logs = {};

  // In seconds: the mean query without a cache, and each byte that is walked.
  double scan = 0;
  double loaded = 0;
  double walk = 0;

  std::vector<Replayed> runs = {};

  // At each size, from several replays.
  std::vector<std::vector<double>> reorganize_ms = {};

  const Replayed& At(size_t size, size_t system) const {
    return runs[size * kSystemCount + system];
  }

  // In points of hit rate, at each size from `from` to `to`.
  std::vector<double> Leads(size_t system, size_t other, double from = 0,
                            double to = 100) const;
};

absl::StatusOr<Sweep> RunSweep(const SweepPlan& plan, const Dataset& dataset,
                               const Tracer& tracer);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_SWEEP_H_
