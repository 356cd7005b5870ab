#include "index/query/range_plan.h"

#include <algorithm>
#include <span>
#include <utility>

#include "index/query/held_paths.h"
#include "index/query/path_sets.h"
#include "index/query/steps.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/text_conditions.h"

namespace xylem::index {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;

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

RangePlan::RangePlan(const Volume& volume, NodeRange range,
                     const Selection& selection, PlanLog* log)
    : volume_(volume), pages_(volume.page_count()) {
  for (const Route& route : selection) {
    PathFlags paths = RootPath(volume);
    for (const xpath::Step& step :
         std::span(route.path->steps).first(route.steps))
      paths = StepOnPaths(volume, paths, step.axis, step.test);
    std::optional<NodeSet> found =
        Narrower(volume, range, paths, log).Along(route);
    if (found.has_value()) {
      for (const NodeId node : *found) pages_[PageOf(node)] = 1;
    } else {
      const PageFlags pages = volume.PagesWith(paths);
      Unite(pages_, pages);
      if (log != nullptr)
        log->push_back(Cat("STB-tree: reads ", std::ranges::count(paths, 1),
                           " of ", paths.size(), " paths, which are in ",
                           std::ranges::count(pages, 1), " of ", pages.size(),
                           " pages"));
    }
    starts_.push_back({&route, std::move(paths), std::move(found)});
  }
}

uint64_t RangePlan::most_anchors() const {
  uint64_t anchors = 0;
  for (const Start& start : starts_)
    anchors += start.found.has_value() ? start.found->size()
                                       : NodesOn(volume_, start.paths);
  return anchors;
}

std::optional<uint64_t> RangePlan::KnownCount() const {
  PathFlags paths(volume_.summary().size());
  for (const Start& start : starts_) {
    const std::vector<xpath::Step>& steps = start.route->path->steps;
    if (start.route->steps < steps.size() ||
        (!steps.empty() && !steps.back().predicates.empty()))
      return std::nullopt;
    Unite(paths, start.paths);
  }
  return NodesOn(volume_, paths);
}

NodeSet RangePlan::AnchorsOf(const Start& start, NodeRange range) const {
  if (!start.found.has_value())
    return NodesBetween(volume_, range.begin, range.end,
                        {IsAmong(start.paths), pages_});
  return {std::ranges::lower_bound(*start.found, range.begin),
          std::ranges::lower_bound(*start.found, range.end)};
}

NodeSet RangePlan::Anchors(NodeRange range) const {
  NodeSet all;
  for (const Start& start : starts_) all = Union(all, AnchorsOf(start, range));
  return all;
}

NodeSet RangePlan::Select(NodeRange range, const PageTree& tree,
                          xpath::Evaluator& evaluator) const {
  NodeSet all;
  for (const Start& start : starts_) {
    NodeSet nodes = tree.ToVolume(
        evaluator.SelectFrom(*start.route->path, start.route->steps,
                             tree.FromVolume(AnchorsOf(start, range))));
    all = all.empty() ? std::move(nodes) : Union(all, nodes);
  }
  return all;
}

PathFlags RangePlan::Held() const {
  PathFlags held(volume_.summary().size());
  for (const Start& start : starts_)
    Unite(held, HeldPaths(volume_, *start.route, start.paths));
  return held;
}

Cuts::Cuts(const Volume& volume, const PathFlags& held)
    : volume_(volume), inside_(held.size()) {
  for (PathId id = 1; id < held.size(); ++id) {
    const PathSummary::Path& path = volume.summary()[id];
    inside_[id] = inside_[path.parent];
    if (inside_[id] == 0 && (held[path.parent] != 0 || path.depth > kDeepNest))
      inside_[id] = path.depth;
  }
}

NodeId Cuts::From(size_t page) const {
  const uint32_t depth = inside_[volume_.PathOf(NodeAt(page))];
  return depth == 0 ? AfterAttributes(volume_, page)
                    : volume_.FirstAbove(NodeAt(page), depth);
}

NodeId AfterAttributes(const Volume& volume, size_t page) {
  NodeId node = NodeAt(page);
  while (node < volume.end() &&
         volume.summary()[volume.PathOf(node)].kind == NodeKind::kAttribute)
    node = volume.Next(node);
  return node;
}

}  // namespace xylem::index
