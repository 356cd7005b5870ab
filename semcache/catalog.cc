#include "semcache/catalog.h"

#include <functional>
#include <iterator>
#include <limits>
#include <string>
#include <utility>

#include "semcache/history.h"

namespace xylem::semcache {
namespace {

// A parent is considered after this many recent misses below it.
constexpr double kMissesBeforeMerging = 8;

// A query on a view walks it, at some gigabytes a second. A parent is worth
// having only if that is several times as quick as a miss.
constexpr double kLeastCostForEachByte = 1e-9;

constexpr double kAnyPriority = std::numeric_limits<double>::infinity();

uint64_t BytesOf(const std::vector<Entry*>& entries) {
  uint64_t bytes = 0;
  for (const Entry* entry : entries) bytes += entry->bytes();
  return bytes;
}

}  // namespace

Catalog::Catalog(const Options& options, bool is_scheduled)
    : room_(options.capacity - 2 * ShareOfStatistics(options.capacity)),
      is_scheduled_(is_scheduled),
      ranking_(
          Ranking::Make(options.policy, ShareOfStatistics(options.capacity))) {}

Lookup Catalog::Find(const Pattern& pattern) const {
  const auto own = entries_.find(pattern.hash());
  if (own != entries_.end() && own->second->key == pattern.key())
    return {Match::kComplete, own->second.get(), pattern.depth()};
  return ranking_->traits().finds_contained ? index_.Find(pattern) : Lookup();
}

void Catalog::Count(const Request& request, const Lookup& lookup) {
  const Entry* lowest = order_.empty() ? nullptr : *order_.begin();
  ranking_->price =
      lowest != nullptr && lowest->cost > 0 ? lowest->rank / lowest->cost : 0;
  ranking_->Count(request, lookup);
  const double factor = ranking_->Age(size());
  if (factor == 1) return;
  for (Entry* entry : std::exchange(order_, {})) {
    entry->count *= factor;
    entry->rank = ranking_->Priority(*entry);
    order_.insert(entry);
  }
}

bool Catalog::Store(const Request& request, Offer offer) {
  const Pattern& pattern = request.pattern;
  if (entries_.contains(pattern.hash())) return false;
  Entry entry = {std::string(pattern.key()), pattern.hash(),
                 std::move(offer.view), offer.bytes, offer.cost};
  ranking_->Introduce(request, entry);
  if (entry.bytes() > room_) return false;

  // Waiting for as many newcomers as there are entries keeps its cost constant
  // for each.
  const Ranking::Traits& traits = ranking_->traits();
  if (traits.reorganizes && !is_scheduled_ && entry.bytes() > free_room() &&
      serial_ - serial_when_reorganized_ >= size())
    Reorganize();

  const auto victims = Victims(entry.bytes(), traits.admits_by_priority
                                                  ? ranking_->Priority(entry)
                                                  : kAnyPriority);
  if (!victims.has_value()) return false;
  for (const Entry* victim : *victims) Evict(*victim);
  entry.stamp = ranking_->clock;
  Insert(std::move(entry), pattern);
  return true;
}

std::optional<std::vector<Entry*>> Catalog::Victims(
    uint64_t bytes, double priority, const std::vector<Entry*>& spared) {
  std::vector<Entry*> victims;
  if (bytes <= free_room()) return victims;
  const uint64_t needed = bytes - free_room();

  uint64_t freed = 0;
  auto passed = order_.end();  // The last whose rank is up to date.
  for (auto at = order_.begin(); at != order_.end() && (*at)->rank < priority;
       at = passed == order_.end() ? order_.begin() : std::next(passed)) {
    Entry* const entry = *at;
    if (const double now = ranking_->Priority(*entry); now > entry->rank) {
      auto node = order_.extract(at++);
      entry->rank = now;
      order_.insert(at, std::move(node));
      continue;
    }

    passed = at;
    if (std::ranges::binary_search(spared, entry)) continue;
    if (ranking_->traits().prefers_one_victim && entry->bytes() >= needed)
      return std::vector<Entry*>{entry};
    victims.push_back(entry);
    freed += entry->bytes();
    if (freed >= needed) return victims;
  }
  return std::nullopt;
}

bool Catalog::MayMerge(const Pattern& pattern) const {
  if (!ranking_->traits().merges) return false;
  for (size_t k = pattern.first_cut(); k <= pattern.plain_depth(); ++k) {
    if (ranking_->history.Get(pattern.level(k).prefix_hash) >=
        kMissesBeforeMerging * ranking_->clock)
      return true;
  }
  return false;
}

Entry Catalog::ParentEntry(const Pattern& pattern, size_t depth,
                           Offer offer) const {
  const Pattern::Level& level = pattern.level(depth);
  return {std::string(level.prefix),
          level.prefix_hash,
          std::move(offer.view),
          offer.bytes,
          offer.cost,
          ranking_->history.Get(level.prefix_hash)};
}

size_t Catalog::ChooseParent(const Pattern& pattern,
                             std::span<const uint64_t> sizes, double cost) {
  size_t best = 0;
  double most_for_each_byte = 0;
  for (size_t k = pattern.first_cut(); k <= sizes.size(); ++k) {
    const uint64_t hash = pattern.level(k).prefix_hash;
    const double misses = ranking_->history.Get(hash);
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
  ranking_->history.Set(parent.hash, parent.count * 0.75);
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
  History& history = ranking_->history;
  for (size_t k = 1; k <= depth; ++k) {
    const uint64_t hash = pattern.level(k).prefix_hash;
    history.Set(hash, std::max(0.0, history.Get(hash) - parent.count));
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

void Catalog::Reorganize() {
  serial_when_reorganized_ = serial_;
  if (!ranking_->traits().finds_contained) return;
  std::vector<uint64_t> hashes;
  for (const Entry* entry : ByFallingPriority()) hashes.push_back(entry->hash);

  for (const uint64_t hash : hashes) {
    const auto found = entries_.find(hash);
    if (found == entries_.end()) continue;
    const Entry& child = *found->second;
    const Pattern pattern = *Pattern::Parse(child.key);
    Entry* parent = nullptr;
    while ((parent = index_.Find(pattern).entry) != nullptr &&
           ranking_->PrefersChild(*parent, child))
      Evict(*parent);
    if (parent == nullptr) continue;
    ranking_->Absorb(*parent, child);
    Evict(child);
  }
}

void Catalog::ForgetOtherVersions(Scope scope) {
  const auto known = versions_.find(scope.name);
  if (known == versions_.end() || known->second.version == scope.version)
    return;
  for (const Entry* entry : std::vector<Entry*>(order_.begin(), order_.end())) {
    const Scope own = Scope::Of(entry->key);
    if (own.name == scope.name && own.version != scope.version) Remove(*entry);
  }
}

std::vector<const Entry*> Catalog::ByFallingPriority() const {
  std::vector<std::pair<double, const Entry*>> ranked;
  ranked.reserve(size());
  for (const Entry* entry : order_)
    ranked.emplace_back(ranking_->Priority(*entry), entry);
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const auto& pair) { return pair.first; });

  std::vector<const Entry*> entries;
  entries.reserve(size());
  for (const auto& [priority, entry] : ranked) entries.push_back(entry);
  return entries;
}

void Catalog::Restore(Entry entry, const Pattern& pattern) {
  if (entry.bytes() <= free_room() && !entries_.contains(entry.hash))
    Insert(std::move(entry), pattern);
}

void Catalog::Insert(Entry entry, const Pattern& pattern) {
  entry.rank = ranking_->Priority(entry);
  entry.serial = ++serial_;
  used_ += entry.bytes();
  const Scope scope = Scope::Of(entry.key);
  Version& known = versions_[scope.name];
  known = {scope.version, known.entries + 1};

  std::unique_ptr<Entry>& place = entries_[entry.hash];
  place = std::make_unique<Entry>(std::move(entry));
  order_.insert(place.get());
  index_.Add(*place, pattern);
}

void Catalog::Evict(const Entry& entry) {
  ranking_->Evicted(entry);
  Remove(entry);
}

void Catalog::Remove(const Entry& entry) {
  const uint64_t name = Scope::Of(entry.key).name;
  if (--versions_[name].entries == 0) EraseAndShrink(versions_, name);
  used_ -= entry.bytes();
  index_.Remove(entry);
  order_.erase(entries_[entry.hash].get());
  EraseAndShrink(entries_, entry.hash);
}

}  // namespace xylem::semcache
