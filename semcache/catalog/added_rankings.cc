// Not in the paper: LRU and GDSF, two well-known policies to compare with, and
// kAdaptive, which is ours.

#include <algorithm>
#include <memory>
#include <numbers>

#include "semcache/answerability/pattern.h"
#include "semcache/catalog/ranking.h"

namespace xylem::semcache {
namespace {

class ByRecency final : public Ranking {
 public:
  explicit ByRecency(uint64_t log_bytes)
      : Ranking({.admits_by_priority = false}, log_bytes) {}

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
  explicit ByGreedyDual(uint64_t log_bytes)
      : Ranking({.admits_by_priority = false}, log_bytes) {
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
class BySavings final : public Ranking {
 public:
  explicit BySavings(uint64_t log_bytes)
      : Ranking({.reorganizes = true, .merges = true}, log_bytes) {}

  void Count(const Request& request, const Lookup& lookup) override {
    if (lookup.match == Match::kComplete) {
      lookup.entry->count += clock;
      return;
    }
    const double credit = CreditFor(request);
    log.Add(request.pattern.hash(), clock);
    if (lookup.match == Match::kContained) {
      lookup.entry->count += credit;
      return;
    }

    // A miss counts for each wider view that would have prevented it.
    const Pattern& pattern = request.pattern;
    for (size_t k = pattern.first_cut(); k <= pattern.plain_depth(); ++k) {
      if (pattern.level(k).prefix_hash != pattern.hash())
        log.Add(pattern.level(k).prefix_hash, credit);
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
    log.Scale(1 / kLargestWeight);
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
    const double uses = log.Get(request.pattern.hash());
    return uses > worth ? clock * worth / uses : clock;
  }
};

}  // namespace

std::unique_ptr<Ranking> AddedRanking(Policy policy, uint64_t log_bytes) {
  switch (policy) {
    case Policy::kLru:
      return std::make_unique<ByRecency>(log_bytes);
    case Policy::kGdsf:
      return std::make_unique<ByGreedyDual>(log_bytes);
    case Policy::kAdaptive:
      return std::make_unique<BySavings>(log_bytes);
    default:
      return nullptr;
  }
}

}  // namespace xylem::semcache
