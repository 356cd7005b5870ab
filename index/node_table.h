// Ours: the path of every node, in document order. It gives a node's number a
// meaning without a search, and so lets that number be the trees' pointer.
//
// A page has 1024 nodes: the count of their distinct paths, as uint32_t; for
// each of those the path and how many of its nodes came before, as two
// uint32_t; then for each node the index of its path there, in a byte, or two
// if there are over 256.

#ifndef XYLEM_INDEX_NODE_TABLE_H_
#define XYLEM_INDEX_NODE_TABLE_H_

#include <array>
#include <atomic>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xmlcore/base/bytes.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/store/value_columns.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

inline constexpr uint32_t kNodesInPage = 1024;
inline constexpr size_t kMostNarrowPaths = 256;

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
  // By path: one more than its index in this page; or 0.
  std::vector<uint32_t> indexes_;
  std::string directory_;
  uint64_t stored_bytes_ = 0;
};

class NodeTable {
 public:
  class Locator;

  // All must outlive the table.
  NodeTable(const Blocks& blocks, const PathSummary& summary,
            std::string_view directory, uint32_t node_count)
      : blocks_(blocks),
        summary_(summary),
        directory_(directory),
        node_count_(node_count),
        full_pages_(directory.size() / sizeof(uint64_t)) {}

  PathId PathOf(uint32_t node) const {
    return PageOf(node).PathAt(node % kNodesInPage);
  }

  // Whether the nodes between these two are all more than `depth` deep.
  bool AllDeeper(uint32_t depth, uint32_t after, uint32_t before) const;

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

  Page PageOf(uint32_t node) const {
    const size_t number = node / kNodesInPage;
    const char* const start =
        number < full_pages_.size()
            ? full_pages_[number].load(std::memory_order_relaxed)
            : nullptr;
    if (start == nullptr) [[unlikely]] {
      return ReadPage(number);
    }
    const size_t distinct = FixedAt<uint32_t>({start, sizeof(uint32_t)}, 0);
    const std::string_view paths(start + sizeof(uint32_t),
                                 distinct * sizeof(uint64_t));
    const bool is_wide = distinct > kMostNarrowPaths;
    return {
        paths,
        {paths.data() + paths.size(), kNodesInPage * (is_wide ? size_t{2} : 1)},
        kNodesInPage,
        summary_.size(),
        is_wide};
  }

  Page ReadPage(size_t number) const;

  const Blocks& blocks_;
  const PathSummary& summary_;
  const std::string_view directory_;
  const uint32_t node_count_;

  // Where they start, once they have been checked.
  mutable std::vector<std::atomic<const char*>> full_pages_;
};

// Finds the values of nodes, which it counts from `first`. It stays on its
// page, and goes on counting from the last node of the same path.
class NodeTable::Locator {
 public:
  Locator(const NodeTable& table, uint64_t first)
      : table_(table), first_(first) {}

  PathId PathOf(uint64_t node) {
    const uint32_t global = first_ + node;
    if (global / kNodesInPage != number_) Turn(global);
    return page_.PathAt(global % kNodesInPage);
  }

  ValuePlace operator()(uint64_t leaf);

 private:
  // Before `slot`, the page has `count` nodes with the path of `index`.
  struct Tally {
    uint16_t index = 0;
    uint16_t slot = 0;
    uint16_t count = 0;
  };

  void Turn(uint32_t node);

  const NodeTable& table_;
  const uint64_t first_;
  uint32_t number_ = std::numeric_limits<uint32_t>::max();
  Page page_;
  std::array<Tally, 32> tallies_;  // By the low bits of the index.
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_NODE_TABLE_H_
