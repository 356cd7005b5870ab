#include "index/query/anchors.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "index/query/path_sets.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/text_conditions.h"

namespace xylem::index {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;

// Drops the paths from which `steps` lead nowhere. It looks only at the first,
// which does the most: `//*[@id]` is on few paths.
void KeepLeading(const Volume& volume, std::span<const xpath::Step> steps,
                 PathFlags& paths) {
  if (steps.empty() ||
      (steps[0].axis != Axis::kChild && steps[0].axis != Axis::kAttribute))
    return;
  paths = StepOnPaths(volume,
                      StepOnPaths(volume, paths, steps[0].axis, steps[0].test),
                      Axis::kParent);
}

void KeepPossible(const Volume& volume, const Expr& predicate,
                  PathFlags& paths) {
  if (predicate.op == Op::kAnd) {
    for (const ExprPtr& operand : predicate.operands)
      KeepPossible(volume, *operand, paths);
  } else if (predicate.IsCall(xpath::Function::kBoolean) ||
             predicate.AsksForAnyNode()) {
    const Expr& nodes = predicate.operand();
    if (nodes.op == Op::kPath && nodes.operand().op == Op::kContext)
      KeepLeading(volume, nodes.steps, paths);
  }
}

PathFlags PathsOf(const Volume& volume, const Route& route) {
  const std::span<const xpath::Step> steps = route.path->steps;
  PathFlags paths = RootPath(volume);
  for (const xpath::Step& step : steps.first(route.steps))
    paths = StepOnPaths(volume, paths, step.axis, step.test);
  if (route.steps == 0 || steps[route.steps - 1].IsPositional()) return paths;

  const xpath::Step& last = steps[route.steps - 1];
  if (const NodeTest test = NarrowedTest(last); test != last.test) {
    for (PathId path = 0; path < paths.size(); ++path)
      paths[path] &=
          volume.names()[volume.summary()[path].name].local == test.local ? 1
                                                                          : 0;
  }
  for (const ExprPtr& predicate : last.predicates)
    KeepPossible(volume, *predicate, paths);
  KeepLeading(volume, steps.subspan(route.steps), paths);
  return paths;
}

// Narrows the anchors of a route by the words that its predicates ask for.
class Narrower {
 public:
  Narrower(const Volume& volume, NodeRange range, const PathFlags& anchors,
           PlanLog* log)
      : volume_(volume), range_(range), anchors_(anchors), log_(log) {}

  std::optional<NodeSet> Along(const Route& route) {
    std::optional<NodeSet> found;
    const std::vector<xpath::Step>& steps = route.path->steps;
    for (size_t i = std::max<size_t>(route.steps, 1) - 1; i < steps.size();
         ++i) {
      const bool is_anchor = i < route.steps;
      if (!is_anchor && !IsDownward(steps[i].axis)) break;
      if (!is_anchor) way_.push_back({steps[i].axis, steps[i].test});
      for (const ExprPtr& predicate : steps[i].predicates) {
        // Leaving out an anchor would change the positions of the others.
        if (is_anchor && predicate->is_positional()) return found;
        Narrow(*predicate, found);
      }
    }
    return found;
  }

 private:
  static void Keep(std::optional<NodeSet> nodes,
                   std::optional<NodeSet>& found) {
    if (nodes.has_value())
      found =
          found.has_value() ? Intersection(*found, *nodes) : *std::move(nodes);
  }

  void Narrow(const Expr& predicate, std::optional<NodeSet>& found) const {
    if (predicate.op == Op::kAnd) {
      for (const ExprPtr& operand : predicate.operands) Narrow(*operand, found);
    } else if (predicate.op == Op::kOr) {
      NodeSet either;
      for (const ExprPtr& operand : predicate.operands) {
        std::optional<NodeSet> one = found;
        Narrow(*operand, one);
        if (!one.has_value()) return;
        either = Union(either, *one);
      }
      found = std::move(either);
    } else {
      for (xpath::ImpliedCondition& implied : ImpliedConditions(predicate)) {
        std::vector<PathStep>& path = implied.condition.path;
        path.insert(path.begin(), way_.begin(), way_.end());
        Keep(SearchWords(volume_, range_, anchors_, implied.condition,
                         found.has_value() ? found->size() : kNoLimit, log_),
             found);
      }
    }
  }

  const Volume& volume_;
  const NodeRange range_;
  const PathFlags& anchors_;
  PlanLog* const log_;
  std::vector<PathStep> way_;  // From the anchors to the predicate's contexts.
};

}  // namespace

Anchors FindAnchors(const Volume& volume, NodeRange range, const Route& route,
                    PlanLog* log) {
  Anchors anchors = {PathsOf(volume, route), std::nullopt};
  anchors.found = Narrower(volume, range, anchors.paths, log).Along(route);
  return anchors;
}

}  // namespace xylem::index
