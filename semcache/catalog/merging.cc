// Ours: the part of the Catalog that fetches a parent such as /a/b in place of
// many children such as /a/b/c. The paper's introduction wishes for that, but
// its algorithms only choose among stored results. Only kAdaptive merges.

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "semcache/catalog/access_log.h"
#include "semcache/catalog/catalog.h"

namespace xylem::semcache {
namespace {

// A parent is considered after this many recent misses below it.
constexpr double kMissesBeforeMerging = 8;

// A query on a view walks it, at some gigabytes a second. A parent is worth
// having only if that is several times as quick as a miss.
constexpr double kLeastCostForEachByte = 1e-9;

uint64_t BytesOf(const std::vector<Entry*>& entries) {
  uint64_t bytes = 0;
  for (const Entry* entry : entries) bytes += entry->bytes();
  return bytes;
}

}  // namespace

bool Catalog::MayMerge(const Pattern& pattern) const {
  if (!ranking_->traits().merges) return false;
  for (size_t k = pattern.first_cut(); k <= pattern.plain_depth(); ++k) {
    if (ranking_->log.Get(pattern.level(k).prefix_hash) >=
        kMissesBeforeMerging * ranking_->clock)
      return true;
  }
  return false;
}

Entry Catalog::ParentEntry(const Pattern& pattern, size_t depth,
                           Offer offer) const {
  const Pattern::Level& level = pattern.level(depth);
  Entry parent = {.key = std::string(level.prefix),
                  .hash = level.prefix_hash,
                  .count = ranking_->log.Get(level.prefix_hash)};
  Take(std::move(offer), parent);
  return parent;
}

size_t Catalog::ChooseParent(const Pattern& pattern,
                             std::span<const uint64_t> sizes, double cost) {
  size_t best = 0;
  double most_for_each_byte = 0;
  for (size_t k = pattern.first_cut(); k <= sizes.size(); ++k) {
    const uint64_t hash = pattern.level(k).prefix_hash;
    const double misses = ranking_->log.Get(hash);
    const uint64_t bytes = sizes[k - 1] + Entry::kOverhead;
    if (hash == pattern.hash() ||
        misses < kMissesBeforeMerging * ranking_->clock || bytes > room_ ||
        bytes * kLeastCostForEachByte > cost ||
        misses / bytes < most_for_each_byte)
      continue;
    best = k;
    most_for_each_byte = misses / bytes;
  }
  if (best == 0) return 0;

  // Planning takes a look at every entry, so one that is far off is not
  // planned, and one that fails must earn the next try.
  const Entry parent = ParentEntry(pattern, best, {sizes[best - 1], cost});
  if (parent.bytes() > free_room() && !order_.empty() &&
      2 * ranking_->Priority(parent) < (*order_.begin())->rank)
    return 0;
  if (PlanMerge(pattern, best, parent).has_value()) return best;
  ranking_->log.Set(parent.hash, parent.count * 0.75);
  return 0;
}

// The parent gains the misses below it, for the bytes that it adds to its
// children. Each victim must save less for each byte than that.
std::optional<Catalog::Replaced> Catalog::PlanMerge(const Pattern& pattern,
                                                    size_t depth,
                                                    const Entry& parent) {
  if (parent.bytes() > room_ || entries_.contains(parent.hash))
    return std::nullopt;
  std::vector<Entry*> children;
  for (Entry* entry : order_) {
    if (!entry->key.starts_with(pattern.level(depth).prefix)) continue;
    if (Pattern::Parse(entry->key)->first_cut() <= depth)
      children.push_back(entry);
  }

  std::vector<Entry*> spared = children;
  std::ranges::sort(spared);
  const uint64_t added =
      parent.bytes() - std::min(parent.bytes(), BytesOf(children));
  auto victims =
      Victims(added, parent.count * parent.cost / (added + 1), spared);
  if (!victims.has_value()) return std::nullopt;
  return Replaced{std::move(children), *std::move(victims)};
}

bool Catalog::Merge(const Pattern& pattern, size_t depth, Offer offer) {
  Entry parent = ParentEntry(pattern, depth, std::move(offer));
  const std::optional<Replaced> replaced = PlanMerge(pattern, depth, parent);

  // These misses are spent, also for the prefixes above.
  AccessLog& log = ranking_->log;
  for (size_t k = 1; k <= depth; ++k) {
    const uint64_t hash = pattern.level(k).prefix_hash;
    log.Set(hash, std::max(0.0, log.Get(hash) - parent.count));
  }
  if (!replaced.has_value()) return false;

  for (const Entry* victim : replaced->victims) Evict(*victim);
  for (const Entry* child : replaced->children) {
    ranking_->Absorb(parent, *child);
    Evict(*child);
  }
  Insert(std::move(parent), *Pattern::Parse(pattern.level(depth).prefix));
  return true;
}

}  // namespace xylem::semcache
