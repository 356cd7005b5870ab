#include "xmlcore/tree/path_summary.h"

#include <utility>

namespace xylem {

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

}  // namespace xylem
