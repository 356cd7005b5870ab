#ifndef XYLEM_XMLCORE_TREE_PATH_SUMMARY_H_
#define XYLEM_XMLCORE_TREE_PATH_SUMMARY_H_

#include <cstdint>
#include <span>
#include <string>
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
  };

  PathSummary() : paths_{Path{.nodes = 1}} {}

  // Counts more nodes below `parent`, and returns their path.
  PathId Add(PathId parent, NodeKind kind, NameId name, uint64_t nodes = 1) {
    const uint64_t key = uint64_t{parent} << 32 | uint64_t{name} << 1 |
                         (kind == NodeKind::kAttribute ? 1 : 0);
    const auto [entry, is_new] = ids_.try_emplace(key, paths_.size());
    if (is_new)
      paths_.push_back({parent, kind, name, paths_[parent].depth + 1});
    paths_[entry->second].nodes += nodes;
    return entry->second;
  }

  const Path& operator[](PathId path) const { return paths_[path]; }
  size_t size() const { return paths_.size(); }

  // A flag for each path: whether the absolute path `steps` selects its nodes.
  // The axes are child, descendant, descendant-or-self and attribute.
  std::vector<uint8_t> Match(std::span<const PathStep> steps,
                             const NameTable& names) const;

  // Such as "/site/people/person/@id".
  std::string ToString(PathId path, const NameTable& names) const;

 private:
  std::vector<Path> paths_;
  absl::flat_hash_map<uint64_t, PathId> ids_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_PATH_SUMMARY_H_
