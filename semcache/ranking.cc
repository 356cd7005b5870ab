#include "semcache/ranking.h"

#include <algorithm>
#include <numbers>

#include "semcache/outline.h"
#include "semcache/pattern.h"

namespace xylem::semcache {
namespace {

// Complete and Containment: the ordinary access count. A hit counts for the
// entry that answered.
class ByCount : public Ranking {
 public:
  ByCount(const Traits& traits, uint64_t history_bytes)
      : Ranking(traits, history_bytes) {}

  void Count(const Request& request, const Lookup& lookup) override {
    if (lookup.entry != nullptr) {
      lookup.entry->count += clock;
    } else {
      history.Add(request.pattern.hash(), clock);
    }
  }

  double Priority(const Entry& entry) const override { return entry.count; }
};

// Sections 3.3 to 3.5. A hit counts for the nodes that the query touches, not
// for the entry that answered.
class BySac final : public Ranking {
 public:
  BySac(bool reorganizes, uint64_t history_bytes)
      : Ranking({.prefers_one_victim = true,
                 .needs_footprints = true,
                 .reorganizes = reorganizes},
                history_bytes) {}

  void Count(const Request& request, const Lookup& lookup) override {
    for (const Row& row : request.footprint.result.gains)
      history.Add(row.key, row.weight);
    for (const Row& row : request.footprint.branch_gains)
      history.Add(row.key, row.weight);
    if (lookup.match == Match::kComplete) {
      ++lookup.entry->count;
    } else {
      history.Add(request.pattern.hash(), 1);
    }
  }

  void Introduce(const Request& request, Entry& entry) const override {
    Ranking::Introduce(request, entry);
    entry.region = request.footprint.result;
  }

  // The mean SAC of the result's nodes. Each access to the entry's own query
  // gave them 1, of which the rows of their paths have only a share.
  double Priority(const Entry& entry) const override {
    double sac = entry.count * (1 - entry.region.share);
    for (const Row& path : entry.region.paths)
      sac += path.weight * history.Get(path.key);
    return sac;
  }

  // The locality δ = SAC(child) / SAC(parent) is at most 1/λ, when nothing else
  // in the parent is used. Above p times that, the child is enough.
  bool PrefersChild(const Entry& parent, const Entry& child) const override {
    constexpr double kP = 0.75;
    double gain = 0;
    for (const Row& path : parent.region.paths) {
      const auto row =
          std::ranges::find(child.region.gains, path.key, &Row::key);
      if (row != child.region.gains.end()) gain += path.weight * row->weight;
    }
    const double lambda =
        gain > 0 ? std::min(1.0, gain / parent.region.share) : 0;
    return lambda * Priority(child) > kP * Priority(parent);
  }
};

class ByRecency final : public Ranking {
 public:
  explicit ByRecency(uint64_t history_bytes)
      : Ranking({.admits_by_priority = false}, history_bytes) {}

  void Count(const Request& /*request*/, const Lookup& lookup) override {
    ++clock;
    if (lookup.entry != nullptr) lookup.entry->stamp = clock;
  }

  double Priority(const Entry& entry) const override { return entry.stamp; }
  void Evicted(const Entry& /*entry*/) override {}
};

double SavingsForEachByte(const Entry& entry) {
  return entry.count * entry.cost / entry.bytes();
}

// Greedy-Dual-Size-Frequency. The clock is the priority of the last victim, and
// an entry starts from it at each use.
class ByGreedyDual final : public Ranking {
 public:
  explicit ByGreedyDual(uint64_t history_bytes)
      : Ranking({.admits_by_priority = false}, history_bytes) {
    clock = 0;
  }

  void Count(const Request& /*request*/, const Lookup& lookup) override {
    if (lookup.entry == nullptr) return;
    ++lookup.entry->count;
    lookup.entry->stamp = clock;
  }

  double Priority(const Entry& entry) const override {
    return entry.stamp + SavingsForEachByte(entry);
  }
  void Evicted(const Entry& entry) override {
    clock = std::max(clock, Priority(entry));
  }
};

// The time saved for each byte. Old uses fade because new ones weigh more: the
// clock is the weight of a use now.
class BySavings final : public ByCount {
 public:
  explicit BySavings(uint64_t history_bytes)
      : ByCount({.reorganizes = true, .merges = true}, history_bytes) {}

  void Count(const Request& request, const Lookup& lookup) override {
    if (lookup.match == Match::kComplete)
      return ByCount::Count(request, lookup);
    const double credit = CreditFor(request);
    history.Add(request.pattern.hash(), clock);
    if (lookup.match == Match::kContained) {
      lookup.entry->count += credit;
      return;
    }

    // A miss counts for each wider view that would have prevented it.
    const Pattern& pattern = request.pattern;
    for (size_t k = pattern.first_cut(); k <= pattern.plain_depth(); ++k) {
      if (pattern.level(k).prefix_hash != pattern.hash())
        history.Add(pattern.level(k).prefix_hash, credit);
    }
  }

  void Introduce(const Request& request, Entry& entry) const override {
    Ranking::Introduce(request, entry);
    entry.count = std::max(entry.count, clock);
  }

  double Priority(const Entry& entry) const override {
    return SavingsForEachByte(entry);
  }
  void Absorb(Entry& parent, const Entry& child) const override {
    parent.count += std::min(child.count, price * child.bytes());
  }

  double Age(size_t entries) override {
    constexpr double kHalfLifeForEachEntry = 32;  // In queries.
    constexpr size_t kFewestEntries = 8;
    constexpr double kLargestWeight = 1 << 20;
    clock *= 1 + std::numbers::ln2 / (kHalfLifeForEachEntry *
                                      std::max(entries, kFewestEntries));
    if (clock < kLargestWeight) return 1;
    clock /= kLargestWeight;
    history.Scale(1 / kLargestWeight);
    return 1 / kLargestWeight;
  }

 private:
  // What a use is worth to a view that contains the query: no more than the
  // room that the query's own view would take. Otherwise a large parent would
  // live on the uses of its smallest children.
  double CreditFor(const Request& request) const {
    constexpr double kMarkup = 2;  // Most room is dearer than the cheapest.
    const double worth =
        kMarkup * price * (request.view_bytes + Entry::kOverhead);
    const double uses = history.Get(request.pattern.hash());
    return uses > worth ? clock * worth / uses : clock;
  }
};

}  // namespace

void Ranking::Introduce(const Request& request, Entry& entry) const {
  entry.count = std::max(1.0, history.Get(request.pattern.hash()));
  entry.stamp = clock;
}

std::unique_ptr<Ranking> Ranking::Make(Policy policy, uint64_t history_bytes) {
  switch (policy) {
    case Policy::kComplete:
    case Policy::kContainment:
      return std::make_unique<ByCount>(
          Traits{.finds_contained = policy == Policy::kContainment,
                 .prefers_one_victim = true},
          history_bytes);
    case Policy::kSac:
    case Policy::kSacReorg:
      return std::make_unique<BySac>(policy == Policy::kSacReorg,
                                     history_bytes);
    case Policy::kLru:
      return std::make_unique<ByRecency>(history_bytes);
    case Policy::kGdsf:
      return std::make_unique<ByGreedyDual>(history_bytes);
    default:
      return std::make_unique<BySavings>(history_bytes);
  }
}

}  // namespace xylem::semcache
