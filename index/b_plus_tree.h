// Shimizu and Yoshikawa, section 4.3: a B+-tree of byte strings whose leaves
// leave out shared prefixes (Prefix-Diff). It lies in blocks of a store, is
// loaded in bulk, and never changes.
//
//   leaf    the next leaf's block, or 0; the separator before that leaf; then
//           for each key: the bytes that it shares with the one before, and
//           the rest
//   inner   the first child's block; then for each other: a separator, and
//           its block
//
// Numbers are varints. A separator is the shortest string that is above all
// keys to its left and no higher than any to its right, as in Bayer and
// Unterauer, "Prefix B-trees". A page has at least two entries, however long
// they are.

#ifndef XYLEM_INDEX_B_PLUS_TREE_H_
#define XYLEM_INDEX_B_PLUS_TREE_H_

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>

#include "xmlcore/base/bytes.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

struct TreeShape {
  // In the order in which they are stored.
  template <typename Shape, typename Visitor>
  static void ForEachNumber(Shape& shape, Visitor visit) {
    for (auto* number :
         {&shape.root, &shape.height, &shape.leaves, &shape.keys, &shape.bytes})
      visit(*number);
  }

  uint64_t root = 0;
  uint64_t height = 0;  // 1 if the root is a leaf.
  uint64_t leaves = 0;
  uint64_t keys = 0;
  uint64_t bytes = 0;
};

class BPlusTreeWriter {
 public:
  // Nothing else may be added to `file` between Add and Finish.
  BPlusTreeWriter(StoreWriter& file, size_t page_bytes)
      : file_(file), page_bytes_(page_bytes) {}

  // Keys ascend. Returns how many of its bytes are left out, at most
  // `shareable`.
  size_t Add(std::string_view key, size_t shareable);

  TreeShape Finish();

 private:
  void EndLeaf(std::string_view separator);
  uint64_t WritePage(std::string_view page);

  StoreWriter& file_;
  const size_t page_bytes_;
  TreeShape shape_;
  std::string entries_;
  size_t entry_count_ = 0;
  std::string last_key_;

  // For each page of the level that was written last: its block, and the
  // separator after it.
  std::string level_;
};

// Any threads can share a tree, each with its own cursors.
class BPlusTree {
 public:
  class Cursor {
   public:
    // At the first key that is not below `key`.
    Cursor(const BPlusTree& tree, std::string_view key) : tree_(tree) {
      Enter(tree.LeafFor(key));
      ScanTo(key);
    }

    bool valid() const { return valid_; }
    std::string_view key() const { return {key_.data(), key_size_}; }

    void Next();

    // On to the first key that is not below `key`; never back.
    void SkipTo(std::string_view key);

   private:
    void ScanTo(std::string_view key);
    void Enter(uint64_t leaf);

    const BPlusTree& tree_;
    bool valid_ = true;
    std::string key_;
    size_t key_size_ = 0;
    ByteCursor entries_{{}};
    uint64_t next_leaf_ = 0;
    std::string_view limit_;  // The separator before that.
  };

  BPlusTree(const Blocks& blocks, const TreeShape& shape)
      : blocks_(blocks), shape_(shape) {}

  // About how many keys lie between, from the inner pages alone. It is 0 if
  // they are all in one leaf.
  uint64_t Estimate(std::string_view from, std::string_view to) const;

  const TreeShape& shape() const { return shape_; }

  // Each time that a page is fetched counts.
  uint64_t page_reads() const { return page_reads_; }

 private:
  uint64_t LeafFor(std::string_view key) const;
  std::string_view Page(uint64_t number) const;

  const Blocks& blocks_;
  const TreeShape shape_;
  mutable std::atomic<uint64_t> page_reads_ = 0;
};

// The length of the longest common prefix.
inline size_t SharedBytes(std::string_view a, std::string_view b) {
  return std::ranges::mismatch(a, b).in1 - a.begin();
}

}  // namespace xylem::index

#endif  // XYLEM_INDEX_B_PLUS_TREE_H_
