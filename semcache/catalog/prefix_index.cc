#include "semcache/catalog/prefix_index.h"

#include <algorithm>
#include <string_view>

#include "semcache/options.h"
#include "xmlcore/tree/node.h"

namespace xylem::semcache {

size_t PrefixIndex::CountAt(uint64_t prefix_hash, uint64_t label) const {
  const auto found = views_.find(prefix_hash + label);
  return found == views_.end() ? 0 : found->second.size();
}

void PrefixIndex::Add(Entry& entry, const Pattern& pattern) {
  if (!pattern.is_path() || pattern.depth() == 0) return;
  const Pattern::Level& last = pattern.level(pattern.depth());
  entry.prefix_size = last.prefix.size();
  entry.prefix_hash = last.prefix_hash;

  size_t fewest = kNoLimit;
  for (const TwigNode& node : last.twig) {
    if (node.label == 0 || CountAt(last.prefix_hash, node.label) > fewest)
      continue;
    fewest = CountAt(last.prefix_hash, node.label);
    entry.label = node.label;
  }
  ++prefixes_[entry.prefix_hash];
  views_[entry.prefix_hash + entry.label].push_back(&entry);
}

void PrefixIndex::Remove(const Entry& entry) {
  if (entry.prefix_size == 0) return;
  if (--prefixes_[entry.prefix_hash] == 0)
    EraseAndShrink(prefixes_, entry.prefix_hash);
  const auto filed = views_.find(entry.prefix_hash + entry.label);
  filed->second.erase(std::ranges::find(filed->second, &entry));
  if (filed->second.empty()) EraseAndShrink(views_, filed->first);
}

Lookup PrefixIndex::Find(const Pattern& pattern) const {
  for (size_t k = pattern.depth(); k >= pattern.first_cut(); --k) {
    const Pattern::Level& level = pattern.level(k);
    if (!prefixes_.contains(level.prefix_hash)) continue;

    // The step itself has the label 0, as do views without a name or condition.
    Entry* best = nullptr;
    for (const TwigNode& node : level.twig) {
      const auto filed = views_.find(level.prefix_hash + node.label);
      if (filed == views_.end()) continue;
      for (Entry* view : filed->second) {
        const std::string_view key = view->key;
        if ((best == nullptr || view->view_bytes < best->view_bytes) &&
            key.substr(0, view->prefix_size) == level.prefix &&
            key != pattern.key() &&
            Implies(level.twig, key.substr(view->prefix_size)))
          best = view;
      }
    }
    if (best != nullptr) return {Match::kContained, best, k};
  }
  return {};
}

}  // namespace xylem::semcache
