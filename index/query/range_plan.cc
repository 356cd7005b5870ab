#include "index/query/range_plan.h"

#include <algorithm>
#include <utility>

#include "index/query/anchors.h"
#include "index/query/held_paths.h"
#include "index/query/path_sets.h"
#include "index/query/steps.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node_set.h"

namespace xylem::index {

RangePlan::RangePlan(const Volume& volume, NodeRange range,
                     const Selection& selection, PlanLog* log)
    : volume_(volume), pages_(volume.page_count()) {
  for (const Route& route : selection) {
    auto [paths, found] = FindAnchors(volume, range, route, log);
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

NodeSet RangePlan::AnchorsIn(NodeRange range) const {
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
