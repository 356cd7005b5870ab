// A page of nodes in document order, a byte for each: the code of its path.
//
// A page's codes are in the order of their paths' depths. So a node's parent is
// the last node before it with a code below some bound, and its subtree ends at
// the next with a code below another. Vector code finds either at 64 nodes a
// step, and the tree needs no links.
//
//   nodes:u16 codes:u16, and four zeros
//   for each node its code; then 255s, up to a multiple of 64
//   for each code: its path, as u32
//   for each code: how many blocks back its values are, as u16; 0 for none
//   for each code: their offset in that block, as u16
//   for each code: the first with its depth, then the first with a greater one,
//   and then its kind of node, each as an array of bytes

#ifndef XYLEM_INDEX_VOLUME_NODE_PAGE_H_
#define XYLEM_INDEX_VOLUME_NODE_PAGE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "xmlcore/base/bytes.h"
#include "xmlcore/simd/kernels.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

// A node's number is that of its page, and then its offset there.
inline constexpr int kOffsetBits = 13;
inline constexpr size_t kMostNodesOfPage = size_t{1} << kOffsetBits;
inline constexpr size_t kMostBlocksOfPage = kMostNodesOfPage / simd::kBlockSize;
inline constexpr size_t kMostCodes = 255;

// A bit for each node of a page.
using simd::kBlockSize;
using Marks = std::array<uint64_t, kMostBlocksOfPage>;

inline size_t PageOf(NodeId node) { return node >> kOffsetBits; }
inline size_t OffsetOf(NodeId node) { return node % kMostNodesOfPage; }
inline NodeId NodeAt(size_t page, size_t offset = 0) {
  return (NodeId{page} << kOffsetBits) + offset;
}

// The blocks of 64 that so many nodes take.
inline size_t BlocksOf(size_t nodes) {
  return (nodes + simd::kBlockSize - 1) / simd::kBlockSize;
}

class NodePage {
 public:
  struct Code {
    PathId path = kRootPath;
    uint32_t depth = 0;
    NodeKind kind = NodeKind::kRoot;
    uint16_t value_distance = 0;
    uint16_t value_offset = 0;
  };

  static std::string Encode(std::string_view nodes,
                            std::span<const Code> codes);
  static bool IsValid(std::string_view block, const PathSummary& summary);

  // Of a valid block.
  explicit NodePage(const char* block)
      : nodes_(reinterpret_cast<const uint8_t*>(block) + kHeadBytes),
        size_(Load<uint16_t>(block)),
        codes_(Load<uint16_t>(block + 2)),
        tables_(nodes_ + BlocksOf(size_) * simd::kBlockSize) {}

  size_t size() const { return size_; }
  size_t code_count() const { return codes_; }
  const uint8_t* nodes() const { return nodes_; }
  uint8_t operator[](size_t offset) const { return nodes_[offset]; }

  PathId path(size_t code) const { return Load<PathId>(tables_ + 4 * code); }
  uint16_t value_distance(size_t code) const {
    return Load<uint16_t>(tables_ + 4 * codes_ + 2 * code);
  }
  uint16_t value_offset(size_t code) const {
    return Load<uint16_t>(tables_ + 6 * codes_ + 2 * code);
  }
  uint8_t level_begin(size_t code) const { return tables_[8 * codes_ + code]; }
  uint8_t level_end(size_t code) const { return tables_[9 * codes_ + code]; }
  NodeKind kind(size_t code) const {
    return static_cast<NodeKind>(tables_[10 * codes_ + code]);
  }

  // The first code whose depth is at least `depth`, or code_count().
  uint8_t FirstCodeAt(uint32_t depth, const PathSummary& summary) const;

 private:
  static constexpr size_t kHeadBytes = 8;
  static constexpr size_t kBytesOfCode = 11;

  template <typename T>
  static T Load(const void* at) {
    return FixedAt<T>({static_cast<const char*>(at), sizeof(T)}, 0);
  }

  const uint8_t* nodes_;
  size_t size_;
  size_t codes_;
  const uint8_t* tables_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_NODE_PAGE_H_
