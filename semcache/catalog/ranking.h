// A policy, as the catalog sees it: it gives entries a priority, and the
// catalog evicts the lowest. The paper's are in published_rankings.cc, and ours
// in added_rankings.cc.

#ifndef XYLEM_SEMCACHE_CATALOG_RANKING_H_
#define XYLEM_SEMCACHE_CATALOG_RANKING_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "semcache/catalog/access_log.h"
#include "semcache/catalog/entry.h"
#include "semcache/options.h"

namespace xylem::semcache {

class Ranking {
 public:
  struct Traits {
    bool finds_contained = true;

    // A newcomer evicts only entries of a lower priority than its own.
    bool admits_by_priority = true;

    // As in section 3.5.1, a victim that makes room by itself spares the lower
    // ones before it.
    bool prefers_one_victim = false;

    bool needs_footprints = false;
    bool reorganizes = false;
    bool merges = false;
  };

  virtual ~Ranking() = default;

  const Traits& traits() const { return traits_; }

  // Notes a query, once it has been answered.
  virtual void Count(const Request& request, const Lookup& lookup) = 0;

  // Gives a newcomer what is known of its query.
  virtual void Introduce(const Request& request, Entry& entry) const {
    entry.count = std::max(1.0, log.Get(request.pattern.hash()));
    entry.stamp = clock;
  }

  // It never falls, except through Age.
  virtual double Priority(const Entry& entry) const = 0;

  virtual void Evicted(const Entry& entry) { log.Set(entry.hash, entry.count); }

  // When reorganising, which to keep of two entries that overlap.
  virtual bool PrefersChild(const Entry& /*parent*/,
                            const Entry& /*child*/) const {
    return false;
  }
  virtual void Absorb(Entry& /*parent*/, const Entry& /*child*/) const {}

  // Lets one query's time pass. Returns the factor by which all entries' counts
  // must now be scaled, which is mostly 1.
  virtual double Age(size_t /*entries*/) { return 1; }

  // The rank of the lowest entry over its cost, which the catalog sets. To
  // kAdaptive, it is the count that earns a byte its room.
  double price = 0;

  // All its state, for the cache file.
  AccessLog log;
  double clock = 1;

 protected:
  Ranking(const Traits& traits, uint64_t log_bytes)
      : log(log_bytes), traits_(traits) {}

 private:
  Traits traits_;
};

// Each gives null for a policy of the other. The statistics take at most
// `log_bytes`.
std::unique_ptr<Ranking> PublishedRanking(Policy policy, uint64_t log_bytes);
std::unique_ptr<Ranking> AddedRanking(Policy policy, uint64_t log_bytes);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CATALOG_RANKING_H_
