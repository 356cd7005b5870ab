#ifndef XYLEM_XMLCORE_TREE_PATH_SUMMARY_H_
#define XYLEM_XMLCORE_TREE_PATH_SUMMARY_H_

#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem {

using PathId = uint32_t;
inline constexpr PathId kRootPath = 0;

// Each distinct path from the root to an element or an attribute, once: the
// strong DataGuide of Goldman and Widom ("DataGuides: Enabling Query
// Formulation and Optimization in Semistructured Databases"). Paths are
// numbered in the order of their first node, so a parent precedes its children.
class PathSummary {
 public:
  struct Path {
    PathId parent = kRootPath;
    NodeKind kind = NodeKind::kRoot;
    NameId name = kNoName;
    uint32_t depth = 0;
    uint64_t nodes = 0;

    // A store may keep apart nodes that have the same names along their paths.
    uint32_t variant = 0;
  };

  PathSummary();

  // Counts more nodes below `parent`, and returns their path.
  PathId Add(PathId parent, NodeKind kind, NameId name, uint64_t nodes = 1);

  PathId AddVariant(PathId parent, NodeKind kind, NameId name, uint32_t variant,
                    uint64_t nodes = 1);

  // A new path, for a summary that is only read: Add will not find it again.
  void Append(const Path& path) {
    paths_.push_back(path);
    paths_.back().depth = paths_[path.parent].depth + 1;
  }
  void Reserve(size_t paths) { paths_.reserve(paths); }

  const Path& operator[](PathId path) const { return paths_[path]; }
  size_t size() const { return paths_.size(); }

  // A flag for each path: whether the absolute path `steps` selects its nodes.
  // The axes are child, descendant, descendant-or-self and attribute.
  std::vector<uint8_t> Match(std::span<const PathStep> steps,
                             const NameTable& names) const;

  // Such as "/site/people/person/@id".
  std::string ToString(PathId path, const NameTable& names) const;

 private:
  static uint64_t KeyOf(PathId parent, NodeKind kind, NameId name) {
    return uint64_t{parent} << 32 | uint64_t{name} << 3 |
           static_cast<uint8_t>(kind);
  }

  std::vector<Path> paths_;
  absl::flat_hash_map<std::pair<uint64_t, uint32_t>, PathId> variant_ids_;
  absl::flat_hash_map<uint64_t, PathId> ids_;
};

// For each node of a tree in which parents precede their children, the rank of
// its labels read upwards, as strings sort. Node 0 is the root, and its own
// parent. No path is spelled out: ranks of ever longer stretches are doubled
// up.
std::vector<uint32_t> RankUpwardPaths(std::vector<uint32_t> parents,
                                      const std::vector<uint32_t>& labels);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_PATH_SUMMARY_H_
