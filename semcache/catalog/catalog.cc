#include "semcache/catalog/catalog.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <limits>
#include <string>
#include <utility>

namespace xylem::semcache {
namespace {

constexpr double kAnyPriority = std::numeric_limits<double>::infinity();

constexpr uint64_t kMostStatistics = uint64_t{16} << 20;

std::unique_ptr<Ranking> RankingFor(Policy policy, uint64_t log_bytes) {
  if (auto ranking = PublishedRanking(policy, log_bytes)) return ranking;
  return AddedRanking(policy, log_bytes);
}

}  // namespace

Catalog::Catalog(const Options& options, Terms terms)
    : terms_(terms),
      statistics_room_(terms.counts_results_only
                           ? kMostStatistics
                           : std::min(options.capacity / 32, kMostStatistics)),
      room_(options.capacity -
            (terms.counts_results_only ? 0 : 2 * statistics_room_)),
      ranking_(RankingFor(options.policy, statistics_room_)) {}

Catalog::~Catalog() = default;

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

void Catalog::Take(Offer offer, Entry& entry) const {
  entry.view = std::move(offer.view);
  entry.view_bytes = offer.bytes;
  entry.cost = offer.cost;
  if (terms_.counts_results_only)
    entry.result_bytes = std::max<uint64_t>(offer.xml_bytes, 1);
}

bool Catalog::Store(const Request& request, Offer offer) {
  const Pattern& pattern = request.pattern;
  if (entries_.contains(pattern.hash())) return false;
  const uint64_t most_bytes = offer.is_duplicate ? free_room() : room_;
  std::shared_ptr<const StoredView> view = std::move(offer.view);
  Entry& entry = newcomer_;
  entry.key = pattern.key();
  entry.hash = pattern.hash();
  Take(std::move(offer), entry);
  ranking_->Introduce(request, entry);
  if (entry.bytes() > most_bytes) return false;

  // Waiting for as many newcomers as there are entries keeps its cost constant
  // for each.
  const Ranking::Traits& traits = ranking_->traits();
  if (traits.reorganizes && !terms_.is_scheduled &&
      entry.bytes() > free_room() &&
      serial_ - serial_when_reorganized_ >= size())
    Reorganize();

  const auto victims = Victims(entry.bytes(), traits.admits_by_priority
                                                  ? ranking_->Priority(entry)
                                                  : kAnyPriority);
  if (!victims.has_value()) return false;
  for (const Entry* victim : *victims) Evict(*victim);
  entry.stamp = ranking_->clock;
  Entry taken = entry;  // Without the spare capacity.
  taken.view = std::move(view);
  Insert(std::move(taken), pattern);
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
