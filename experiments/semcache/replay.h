// Drives the cache's own catalog with the sizes of a trace. The hits and the
// evictions are the cache's, without the work of the misses.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_REPLAY_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_REPLAY_H_

#include <cstdint>
#include <functional>
#include <mutex>

#include "absl/container/flat_hash_map.h"
#include "experiments/semcache/trace.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/catalog.h"
#include "semcache/options.h"

namespace xylem::experiments {

struct CacheSystem {
  const char* name;
  semcache::Policy policy;
  semcache::Terms terms = semcache::kPapersTerms;

  // What the paper leaves open for SAC.
  bool allows_duplicates = false;
  bool counts_matching_branches = false;

  semcache::Options OptionsFor(uint64_t capacity) const {
    return {capacity, policy, allows_duplicates};
  }

  // As in the paper, once, after five rounds.
  bool reorganizes_halfway() const {
    return policy == semcache::Policy::kSacReorg;
  }
};

enum SystemId : uint8_t {
  kComplete,
  kContainment,
  kSac,
  kSacReorg,
  kLru,  // From here on, they are not the paper's.
  kGdsf,
  kAdaptive,
  kAdaptiveCharged,
  kSystemCount
};

inline constexpr SystemId kPapersSystems[] = {kComplete, kContainment, kSac,
                                              kSacReorg};

inline constexpr CacheSystem kSystems[kSystemCount] = {
    {"Complete", semcache::Policy::kComplete},
    {"Containment", semcache::Policy::kContainment},
    {"SAC", semcache::Policy::kSac},
    {"SAC+Reorg", semcache::Policy::kSacReorg},
    {"LRU", semcache::Policy::kLru},
    {"GDSF", semcache::Policy::kGdsf},
    {"Adaptive", semcache::Policy::kAdaptive, {.counts_results_only = true}},
    {"Adaptive, with its bookkeeping", semcache::Policy::kAdaptive, {}}};

struct Replayed {
  double hits = 0;  // In per cent of the queries.

  // In per cent of the capacity: after five rounds and any reorganising, and
  // after ten.
  double free_halfway = 0;
  double free_at_end = 0;

  double entries = 0;  // At the end.
};

// Any threads can share it.
class Replayer {
 public:
  // `tracer` must outlive it. Each miss is taken to cost a scan of its file.
  explicit Replayer(const Tracer& tracer);

  // `inspect` sees the catalog after five rounds, before any reorganising.
  Replayed Replay(
      const Trace& trace, const CacheSystem& system, uint64_t capacity,
      const std::function<void(const semcache::Catalog&)>& inspect = {}) const;

 private:
  semcache::Catalog::Offer PrefixOffer(const semcache::Pattern& pattern,
                                       size_t depth) const;
  void Note(const TracedQuery& query, const CacheSystem& system,
            const semcache::Lookup& lookup, semcache::Catalog& catalog) const;

  const Tracer& tracer_;
  const double miss_cost_;

  mutable std::mutex mutex_;
  mutable absl::flat_hash_map<uint64_t, semcache::Catalog::Offer> prefixes_;
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_REPLAY_H_
