// The path of every node, in document order. It gives a node's number a meaning
// without a search, and so lets that number be the trees' pointer.
//
// A page has 1024 nodes: the count of their distinct paths, as uint32_t; for
// each of those the path and how many of its nodes came before, as two
// uint32_t; then for each node the index of its path there, in a byte, or two
// if there are over 256.

#ifndef XYLEM_INDEX_NODE_TABLE_H_
#define XYLEM_INDEX_NODE_TABLE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xmlcore/base/bytes.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

inline constexpr uint32_t kNodesInPage = 1024;

class NodeTableWriter {
 public:
  explicit NodeTableWriter(StoreWriter& file) : file_(file) {}

  void Add(PathId path) {
    paths_.push_back(path);
    if (paths_.size() == kNodesInPage) EndPage();
  }

  // Returns the block of each page, as uint64_t.
  std::string Finish();

  uint64_t stored_bytes() const { return stored_bytes_; }

 private:
  void EndPage();

  StoreWriter& file_;
  std::vector<PathId> paths_;
  std::vector<uint32_t> counts_;  // By path, before this page.
  std::vector<uint32_t>
      indexes_;  // By path: one more than its index in this page; or 0.
  std::string directory_;
  uint64_t stored_bytes_ = 0;
};

class NodeTable {
 public:
  // All must outlive the table.
  NodeTable(const Blocks& blocks, const PathSummary& summary,
            std::string_view directory, uint32_t node_count)
      : blocks_(blocks),
        summary_(summary),
        directory_(directory),
        node_count_(node_count) {}

  PathId PathOf(uint32_t node) const {
    return PageOf(node).PathAt(node % kNodesInPage);
  }

  // Its path, and its number among that path's nodes.
  std::pair<PathId, uint32_t> Place(uint32_t node) const;

  // The nearest node after or before `node` that is at most `depth` deep, if
  // there is one within `pages` pages. The end of the table counts as one.
  std::optional<uint32_t> NextUpTo(uint32_t depth, uint32_t node,
                                   size_t pages) const;
  std::optional<uint32_t> PreviousUpTo(uint32_t depth, uint32_t node,
                                       size_t pages) const;

 private:
  // Of a damaged page, all nodes have the root's path.
  struct Page {
    size_t IndexAt(size_t slot) const {
      return is_wide ? FixedAt<uint16_t>(indexes, 2 * slot)
                     : static_cast<uint8_t>(indexes[slot]);
    }

    PathId PathAt(size_t slot) const {
      if (slot >= size || IndexAt(slot) >= paths.size() / sizeof(uint64_t))
        return kRootPath;
      const auto path =
          FixedAt<uint32_t>(paths, IndexAt(slot) * sizeof(uint64_t));
      return path < path_count ? path : kRootPath;
    }

    std::string_view paths;
    std::string_view indexes;
    size_t size = 0;
    size_t path_count = 0;
    bool is_wide = false;
  };

  Page PageOf(uint32_t node) const;

  const Blocks& blocks_;
  const PathSummary& summary_;
  const std::string_view directory_;
  const uint32_t node_count_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_NODE_TABLE_H_
