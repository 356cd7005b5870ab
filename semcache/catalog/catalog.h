// The paper's Semantic Cache Manager, which decides what the cache holds:
// lookup (Figure 5), replacement (section 3.5.1, Figure 15) and reorganisation
// (section 3.5.2, Figure 16). Merging is ours, in merging.cc.
//
// It never looks into a view, so experiments can replay a workload on sizes
// alone. It is for one thread at a time.

#ifndef XYLEM_SEMCACHE_CATALOG_CATALOG_H_
#define XYLEM_SEMCACHE_CATALOG_CATALOG_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/entry.h"
#include "semcache/catalog/prefix_index.h"
#include "semcache/catalog/ranking.h"
#include "semcache/options.h"
#include "xmlcore/tree/node.h"

namespace xylem::semcache {

// How a cache is run. Users get the defaults.
struct Terms {
  // It reorganises only when it is told to, and not when it is full.
  bool is_scheduled = false;

  // As in the paper, the capacity is for the XML of the results. Keys, indexes
  // and statistics lie outside it.
  bool counts_results_only = false;
};

inline constexpr Terms kPapersTerms = {true, true};

class Catalog {
 public:
  // A result that could be stored.
  struct Offer {
    uint64_t bytes = 0;
    double cost = 0;
    std::shared_ptr<const StoredView> view = nullptr;
    uint64_t xml_bytes = bytes;

    // It was computed from another entry, so it may take only free room.
    bool is_duplicate = false;
  };

  explicit Catalog(const Options& options, Terms terms = {});
  ~Catalog();

  // The entry is valid until the next Store, Merge, Reorganize or Forget.
  Lookup Find(const Pattern& pattern) const;

  // Notes a query, once it has been answered.
  void Count(const Request& request, const Lookup& lookup);

  // Section 3.5.1. Returns whether the result was taken.
  bool Store(const Request& request, Offer offer);

  // Remembers a result that does not fit, so that it is not recorded again.
  void NoteTooLarge(uint64_t hash) {
    ranking_->log.Set(hash + room_ + 1, ranking_->clock);
  }
  bool IsTooLarge(uint64_t hash) const {
    return ranking_->log.Get(hash + room_ + 1) > 0;
  }

  // Whether a missed query's plain prefixes have been missed often enough to
  // look at their sizes.
  bool MayMerge(const Pattern& pattern) const;

  // The depth of the prefix that is worth fetching in place of a missed query,
  // given their sizes from depth 1 and the cost of a miss; else 0.
  size_t ChooseParent(const Pattern& pattern, std::span<const uint64_t> sizes,
                      double cost);

  // Stores that prefix, in place of all the entries that it answers.
  bool Merge(const Pattern& pattern, size_t depth, Offer offer);

  // Section 3.5.2: of two entries where one answers the other, keeps one.
  void Reorganize();

  // Drops what is stored about other versions of a document.
  void ForgetOtherVersions(Scope scope);

  // For the cache file. Restore leaves out an entry for which there is no room.
  std::vector<const Entry*> ByFallingPriority() const;
  void Restore(Entry entry, const Pattern& pattern);
  Ranking& ranking() { return *ranking_; }
  const Ranking& ranking() const { return *ranking_; }

  // It changes whenever an entry comes or goes.
  uint64_t generation() const { return 2 * serial_ - size(); }

  size_t size() const { return entries_.size(); }
  uint64_t bytes() const { return used_ + ranking_->log.bytes(); }

  // What the entries may take, and what they have left of that.
  uint64_t room() const { return room_; }
  uint64_t free_room() const { return room_ - used_; }

  // No larger view could be stored.
  uint64_t most_view_bytes() const {
    return terms_.counts_results_only ? kNoLimit : room_;
  }

  // What the access log may take, and the notes on documents again.
  uint64_t statistics_room() const { return statistics_room_; }

 private:
  struct ByRank {
    bool operator()(const Entry* a, const Entry* b) const {
      return std::tie(a->rank, a->serial) < std::tie(b->rank, b->serial);
    }
  };
  using Order = std::set<Entry*, ByRank>;

  struct Version {
    uint64_t version = 0;
    size_t entries = 0;
  };

  // Entries to evict so that `bytes` are free, but none of `spared`, which is
  // sorted. Nothing if there are too few below `priority`.
  std::optional<std::vector<Entry*>> Victims(
      uint64_t bytes, double priority, const std::vector<Entry*>& spared = {});

  // What a parent would replace: the entries that it answers, and victims.
  struct Replaced {
    std::vector<Entry*> children;
    std::vector<Entry*> victims;
  };
  std::optional<Replaced> PlanMerge(const Pattern& pattern, size_t depth,
                                    const Entry& parent);
  Entry ParentEntry(const Pattern& pattern, size_t depth, Offer offer) const;

  void Insert(Entry entry, const Pattern& pattern);
  void Evict(const Entry& entry);
  void Remove(const Entry& entry);

  void Take(Offer offer, Entry& entry) const;

  const Terms terms_;
  const uint64_t statistics_room_;
  const uint64_t room_;
  const std::unique_ptr<Ranking> ranking_;

  absl::flat_hash_map<uint64_t, std::unique_ptr<Entry>> entries_;  // By hash.
  PrefixIndex index_;
  absl::flat_hash_map<uint64_t, Version> versions_;  // By the document's name.

  // Priorities only rise, so a rank is a lower bound, and is brought up to date
  // when its entry is about to be evicted.
  Order order_;

  // Most offers are refused, and this one's memory serves the next.
  Entry newcomer_;

  uint64_t used_ = 0;
  uint64_t serial_ = 0;
  uint64_t serial_when_reorganized_ = 0;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CATALOG_CATALOG_H_
