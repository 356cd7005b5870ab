// The policies. Each gives entries a priority; the catalog evicts the lowest.

#ifndef XYLEM_SEMCACHE_RANKING_H_
#define XYLEM_SEMCACHE_RANKING_H_

#include <cstddef>
#include <cstdint>
#include <memory>

#include "semcache/entry.h"
#include "semcache/history.h"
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

  // The statistics take at most `history_bytes`.
  static std::unique_ptr<Ranking> Make(Policy policy, uint64_t history_bytes);
  virtual ~Ranking() = default;

  const Traits& traits() const { return traits_; }

  // Notes a query, once it has been answered.
  virtual void Count(const Request& request, const Lookup& lookup) = 0;

  // Gives a newcomer what is known of its query.
  virtual void Introduce(const Request& request, Entry& entry) const;

  // It never falls, except through Age.
  virtual double Priority(const Entry& entry) const = 0;

  virtual void Evicted(const Entry& entry) {
    history.Set(entry.hash, entry.count);
  }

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
  History history;
  double clock = 1;

 protected:
  Ranking(const Traits& traits, uint64_t history_bytes)
      : history(history_bytes), traits_(traits) {}

 private:
  Traits traits_;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_RANKING_H_
