#include "xmlcore/analysis/holding.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node.h"

namespace xylem {
namespace {

using StateId = PathPattern::StateId;
using Path = std::vector<const PathPattern::State*>;

Path PathTo(StateId id, const PathPattern& pattern) {
  Path path;
  for (; id != PathPattern::kRoot; id = pattern[id].parent)
    path.push_back(&pattern[id]);
  std::ranges::reverse(path);
  return path;
}

// Whether some document has a node of `inner` inside a node of `outer`. Both go
// down one chain of elements, and a step at any depth may let some pass.
bool MayEnclose(const Path& outer, const Path& inner) {
  // For each number of inner's steps: whether they can have been taken.
  std::vector<uint8_t> taken(inner.size() + 1);
  taken[0] = 1;
  for (const PathPattern::State* step : outer) {
    const NodeTest element = step->test.Among(KindsOf(NodeKind::kElement));
    if (element.kinds == 0) return false;

    std::vector<uint8_t> next(taken.size());
    for (size_t i = 0; i < inner.size(); ++i) {
      if (taken[i] == 0) continue;
      if (step->any_depth && Has(inner[i]->test.kinds, NodeKind::kElement))
        taken[i + 1] = 1;
      if (Overlap(element, inner[i]->test)) next[i + 1] = 1;
      if (inner[i]->any_depth) next[i] = 1;
    }
    taken = std::move(next);
  }
  taken.pop_back();
  return std::ranges::count(taken, 1) > 0;
}

// Whether the state matches the root element of any document of which the
// pattern keeps something.
bool IsRootElement(StateId id, const PathPattern& pattern) {
  const PathPattern::State& state = pattern[id];
  const bool is_only_way =
      !state.any_depth && pattern[PathPattern::kRoot].next.size() == 1;
  return state.parent == PathPattern::kRoot &&
         ((!state.test.uri && !state.test.local) || is_only_way);
}

// Whether the result has every node of its paths.
bool IsUnfiltered(const xpath::Expr& expr) {
  const auto only_goes_down = [](const xpath::Step& step) {
    return step.predicates.empty() && IsDownward(step.axis) &&
           step.axis != Axis::kSelf &&
           (step.axis != Axis::kDescendantOrSelf || step.IsAnyDepth());
  };
  return expr.predicates.empty() &&
         std::ranges::all_of(expr.steps, only_goes_down) &&
         std::ranges::all_of(expr.operands, [](const xpath::ExprPtr& operand) {
           return IsUnfiltered(*operand);
         });
}

void Add(Holding& holding, bool is_root, std::string_view line) {
  holding.extent =
      std::max(holding.extent, is_root ? Holding::Extent::kAllThatIsKept
                                       : Holding::Extent::kOneElement);
  holding.lines += Cat(line, "\n");
}

void AddNestedResults(const xpath::Expr& expr, PathPattern pattern,
                      Holding& holding) {
  const std::vector<StateId> results = StatesOfResult(expr, pattern);
  std::vector<Path> paths;
  paths.reserve(results.size());
  for (const StateId id : results) paths.push_back(PathTo(id, pattern));

  bool nests = false;
  bool in_root = false;
  for (size_t i = 0; i < results.size(); ++i) {
    if (std::ranges::none_of(paths, [&](const Path& inner) {
          return MayEnclose(paths[i], inner);
        }))
      continue;
    nests = true;
    in_root |= paths[i].empty() || IsRootElement(results[i], pattern);
  }
  if (nests) {
    Add(holding, in_root && IsUnfiltered(expr),
        "any result that has other results inside it, to its end");
  }
}

}  // namespace

Holding HoldingOf(const xpath::Expr& expr, const StreamPlan& plan,
                  Content content) {
  const PathPattern& pattern = plan.pattern;
  Holding holding = {
      .lines = "the open elements with their attributes, and one text node\n"};
  for (StateId id = 1; id < pattern.size(); ++id) {
    if ((pattern[id].demand & kWhole) != 0 &&
        Has(pattern[id].test.kinds, NodeKind::kElement)) {
      Add(holding, IsRootElement(id, pattern),
          Cat("each ", pattern.PathOf(id), ", to its end"));
    }
  }
  if (expr.type == Type::kNodeSet && content != Content::kNone)
    AddNestedResults(expr, pattern, holding);
  return holding;
}

}  // namespace xylem
