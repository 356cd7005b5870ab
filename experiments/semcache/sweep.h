// One kind of workload under every system, at every size of the cache, and with
// each reading of what the paper leaves open.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_SWEEP_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_SWEEP_H_

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/harness/verdict.h"
#include "experiments/semcache/literal_log.h"
#include "experiments/semcache/replay.h"
#include "experiments/semcache/trace.h"

namespace xylem::experiments {

// Megabytes here are the paper's: for each 700 MB of document.
struct SweepPlan {
  std::string name;
  std::string id;
  TracePlan trace;
  double stated_megabytes = 0;     // Of all results together.
  std::vector<double> sizes = {};  // Of the cache, ascending.
};

struct Reorganizing {
  double records = 0;
  double milliseconds = 0;
};

// One reading, and what it gives.
struct Setting {
  uint64_t seed = 0;
  double descending_share = 0;
  bool has_full_predicates = false;
  bool counts_matching_branches = false;
  bool allows_duplicates = false;

  // The systems that are not the paper's run only on one setting of each seed.
  bool has_our_systems = false;

  // Of all results; and of the largest twentieth of them.
  double result_megabytes = 0;
  double largest_megabytes = 0;

  // For each size of the cache.
  std::vector<std::array<Replayed, kSystemCount>> runs = {};
  std::vector<Reorganizing> reorganizing = {};

  Choices WorkloadChoices() const;
  Choices AllChoices() const;
};

struct Sweep {
  using Quantity = std::function<double(const Setting&)>;

  SweepPlan plan;
  std::vector<Setting> settings = {};
  LogComparison logs = {};

  size_t IndexOf(double size) const;

  // For each setting.
  std::vector<double> Values(const Quantity& quantity) const;
};

// Twelve settings, in which each value of a choice meets each value of every
// other: three seeds from the plan's on, three shares of `//`, and two readings
// each of predicates, of branches and of duplicates.
absl::StatusOr<Sweep> RunSweep(const SweepPlan& plan, const Tracer& tracer);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_SWEEP_H_
