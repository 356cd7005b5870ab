// The four caches of the paper's Table 1: the semantic access count of an entry
// (section 3.3, Figure 10), the locality δ (section 3.4, Formula 2), and the
// plain count of the two baselines.

#include <algorithm>
#include <memory>

#include "semcache/answerability/pattern.h"
#include "semcache/catalog/footprint.h"
#include "semcache/catalog/ranking.h"

namespace xylem::semcache {
namespace {

// Complete and Containment: the ordinary access count. A hit counts for the
// entry that answered.
class ByCount final : public Ranking {
 public:
  ByCount(const Traits& traits, uint64_t log_bytes)
      : Ranking(traits, log_bytes) {}

  void Count(const Request& request, const Lookup& lookup) override {
    if (lookup.entry != nullptr) {
      lookup.entry->count += clock;
    } else {
      log.Add(request.pattern.hash(), clock);
    }
  }

  double Priority(const Entry& entry) const override { return entry.count; }
};

// Sections 3.3 to 3.5. A hit counts for the nodes that the query touches, not
// for the entry that answered.
class BySac final : public Ranking {
 public:
  BySac(bool reorganizes, uint64_t log_bytes)
      : Ranking({.prefers_one_victim = true,
                 .needs_footprints = true,
                 .reorganizes = reorganizes},
                log_bytes) {}

  void Count(const Request& request, const Lookup& lookup) override {
    for (const Row& row : request.footprint.result.gains)
      log.Add(row.key, row.weight);
    for (const Row& row : request.footprint.branch_gains)
      log.Add(row.key, row.weight);
    if (lookup.match == Match::kComplete) {
      ++lookup.entry->count;
    } else {
      log.Add(request.pattern.hash(), 1);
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
      sac += path.weight * log.Get(path.key);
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

}  // namespace

std::unique_ptr<Ranking> PublishedRanking(Policy policy, uint64_t log_bytes) {
  switch (policy) {
    case Policy::kComplete:
    case Policy::kContainment:
      return std::make_unique<ByCount>(
          Ranking::Traits{.finds_contained = policy == Policy::kContainment,
                          .prefers_one_victim = true},
          log_bytes);
    case Policy::kSac:
    case Policy::kSacReorg:
      return std::make_unique<BySac>(policy == Policy::kSacReorg, log_bytes);
    default:
      return nullptr;
  }
}

}  // namespace xylem::semcache
