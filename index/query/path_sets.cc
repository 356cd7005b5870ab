#include "index/query/path_sets.h"

#include <algorithm>
#include <functional>

namespace xylem::index {
namespace {

// Attributes count as children.
PathFlags Down(const PathSummary& summary, const PathFlags& from,
               bool any_depth) {
  PathFlags below(from.size());
  for (PathId path = 1; path < from.size(); ++path) {
    const PathId parent = summary[path].parent;
    below[path] = from[parent] | (any_depth ? below[parent] : 0);
  }
  return below;
}

PathFlags Up(const PathSummary& summary, const PathFlags& from,
             bool any_depth) {
  PathFlags above(from.size());
  for (PathId path = from.size(); path-- > 1;)
    above[summary[path].parent] |= from[path] | (any_depth ? above[path] : 0);
  return above;
}

// Without the contexts themselves.
PathFlags Along(const PathSummary& summary, const PathFlags& from, Axis axis) {
  switch (axis) {
    case Axis::kSelf:
    case Axis::kNamespace:
      return PathFlags(from.size());
    case Axis::kChild:
    case Axis::kAttribute:
      return Down(summary, from, false);
    case Axis::kDescendant:
    case Axis::kDescendantOrSelf:
      return Down(summary, from, true);
    case Axis::kParent:
      return Up(summary, from, false);
    case Axis::kAncestor:
    case Axis::kAncestorOrSelf:
      return Up(summary, from, true);
    case Axis::kFollowingSibling:
    case Axis::kPrecedingSibling:
      return Down(summary, Up(summary, from, false), false);
    default:
      return PathFlags(from.size(), 1);
  }
}

}  // namespace

PathFlags StepOnPaths(const Volume& volume, const PathFlags& from, Axis axis,
                      const NodeTest& test) {
  const PathSummary& summary = volume.summary();
  const bool or_self = axis == Axis::kSelf || axis == Axis::kDescendantOrSelf ||
                       axis == Axis::kAncestorOrSelf;
  const NodeMatcher matches(test.Among(KindsOn(axis)), volume.names());
  PathFlags paths = Along(summary, from, axis);
  for (PathId id = 0; id < paths.size(); ++id) {
    const bool is_self = or_self && from[id] != 0;
    if (paths[id] == 0 && !is_self) continue;
    const PathSummary::Path& path = summary[id];
    paths[id] = (is_self || !or_self || path.kind != NodeKind::kAttribute) &&
                matches(path.kind, path.name);
  }
  return paths;
}

PathFlags StepsOnPaths(const Volume& volume, PathFlags from,
                       std::span<const PathStep> steps) {
  for (const PathStep& step : steps)
    from = StepOnPaths(volume, from, step.axis, step.test);
  return from;
}

PathFlags RootPath(const Volume& volume) {
  PathFlags paths(volume.summary().size());
  paths[kRootPath] = 1;
  return paths;
}

void Unite(PathFlags& paths, const PathFlags& more) {
  std::ranges::transform(paths, more, paths.begin(), std::bit_or<uint8_t>());
}

uint64_t NodesOn(const Volume& volume, const PathFlags& paths) {
  uint64_t nodes = paths[kRootPath] * volume.layout().documents;
  for (PathId path = 1; path < paths.size(); ++path) {
    if (paths[path] != 0) nodes += volume.summary()[path].nodes;
  }
  return nodes;
}

}  // namespace xylem::index
