#include "xmlcore/tree/path_summary.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace xylem {

PathSummary::PathSummary() : paths_{Path{.nodes = 1}} {}

PathId PathSummary::Add(PathId parent, NodeKind kind, NameId name,
                        uint64_t nodes) {
  const auto [entry, is_new] =
      ids_.try_emplace(KeyOf(parent, kind, name), paths_.size());
  if (is_new) paths_.push_back({parent, kind, name, paths_[parent].depth + 1});
  paths_[entry->second].nodes += nodes;
  return entry->second;
}

PathId PathSummary::AddVariant(PathId parent, NodeKind kind, NameId name,
                               uint32_t variant, uint64_t nodes) {
  if (variant == 0) return Add(parent, kind, name, nodes);
  const auto [entry, is_new] = variant_ids_.try_emplace(
      {KeyOf(parent, kind, name), variant}, paths_.size());
  if (is_new)
    paths_.push_back(
        {parent, kind, name, paths_[parent].depth + 1, 0, variant});
  paths_[entry->second].nodes += nodes;
  return entry->second;
}

std::vector<uint8_t> PathSummary::Match(std::span<const PathStep> steps,
                                        const NameTable& names) const {
  std::vector<uint8_t> selected(size());
  selected[kRootPath] = 1;
  for (const PathStep& step : steps) {
    const NodeMatcher matches(step.test.Among(KindsOn(step.axis)), names);
    const bool or_self = step.axis == Axis::kDescendantOrSelf;
    const bool any_depth = or_self || step.axis == Axis::kDescendant;

    std::vector<uint8_t> below(size());  // Reached from a selected path.
    std::vector<uint8_t> next(size());
    for (PathId id = 0; id < size(); ++id) {
      const Path& path = paths_[id];
      const bool skipped =
          id == kRootPath || (any_depth && path.kind == NodeKind::kAttribute);
      below[id] = !skipped &&
                  (selected[path.parent] || (any_depth && below[path.parent]));
      next[id] = (below[id] || (or_self && selected[id])) &&
                 matches(path.kind, path.name);
    }
    selected = std::move(next);
  }
  return selected;
}

std::string PathSummary::ToString(PathId path, const NameTable& names) const {
  std::vector<const Path*> chain;
  for (; path != kRootPath; path = paths_[path].parent) {
    chain.push_back(&paths_[path]);
  }
  std::string text;
  for (size_t i = chain.size(); i-- > 0;) {
    text += chain[i]->kind == NodeKind::kAttribute ? "/@" : "/";
    text += names[chain[i]->name].qualified;
  }
  return text.empty() ? "/" : text;
}

std::vector<uint32_t> RankUpwardPaths(std::vector<uint32_t> parents,
                                      const std::vector<uint32_t>& labels) {
  constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();
  // Where the stretch that has been ranked goes on.
  std::vector<uint32_t>& above = parents;
  above[0] = kNone;
  std::vector<uint32_t> ranks = labels;
  std::vector<std::pair<uint64_t, uint32_t>> keys(ranks.size());
  for (bool goes_on = true; goes_on;) {
    for (uint32_t node = 0; node < ranks.size(); ++node) {
      keys[node] = {uint64_t{ranks[node]} << 32 |
                        (above[node] == kNone ? 0 : ranks[above[node]] + 1),
                    node};
    }
    std::ranges::sort(keys);
    uint32_t rank = 0;
    for (size_t i = 0; i < keys.size(); ++i) {
      rank += i > 0 && keys[i].first != keys[i - 1].first ? 1 : 0;
      ranks[keys[i].second] = rank;
    }

    goes_on = false;
    for (size_t node = above.size(); node-- > 0;) {
      if (above[node] != kNone) above[node] = above[above[node]];
      goes_on |= above[node] != kNone && rank + 1 < ranks.size();
    }
  }
  return ranks;
}

}  // namespace xylem
