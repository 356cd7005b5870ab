// Location steps on a summary: from the paths of the contexts to those that the
// result can be on.

#ifndef XYLEM_INDEX_QUERY_PATH_SETS_H_
#define XYLEM_INDEX_QUERY_PATH_SETS_H_

#include <cstdint>
#include <span>

#include "index/volume/volume.h"
#include "xmlcore/tree/node.h"

namespace xylem::index {

// Exact for steps down from whole paths; else it may have too many.
PathFlags StepOnPaths(const Volume& volume, const PathFlags& from, Axis axis,
                      const NodeTest& test = {});
PathFlags StepsOnPaths(const Volume& volume, PathFlags from,
                       std::span<const PathStep> steps);

PathFlags RootPath(const Volume& volume);
void Unite(PathFlags& paths, const PathFlags& more);

// In the whole volume.
uint64_t NodesOn(const Volume& volume, const PathFlags& paths);

// For a PathTest.
inline auto IsAmong(const PathFlags& paths) {
  return [&paths](PathId path) { return paths[path] != 0; };
}

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_PATH_SETS_H_
