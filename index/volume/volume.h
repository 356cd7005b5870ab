// A volume is the documents that one build or one update wrote: their nodes in
// pages, their values, and both trees. Its nodes are numbered through all of
// them, and each starts with a root node. docs/formats/index.md has the format.

#ifndef XYLEM_INDEX_VOLUME_VOLUME_H_
#define XYLEM_INDEX_VOLUME_VOLUME_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "index/b_plus_tree.h"
#include "index/text_lookups.h"
#include "index/volume/document_table.h"
#include "index/volume/node_page.h"
#include "index/volume/page_directory.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/simd/kernels.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

// A flag for each path of a summary, or for each page.
using PathFlags = std::vector<uint8_t>;
using PageFlags = std::vector<uint8_t>;

// A hit is twice the number of a node that has a word, plus one if that is its
// last word. A key of the COB-tree is a word, a zero byte, a hit in so many
// bytes, and then the distance to each further one.
using Hit = uint64_t;
inline constexpr size_t kHitBytes = 5;

inline NodeId NodeOf(Hit hit) { return hit / 2; }
inline bool EndsNode(Hit hit) { return hit % 2 != 0; }

// The block that says where all else is. The guide follows it.
struct VolumeLayout {
  void AppendTo(std::string& bytes) const;
  static VolumeLayout From(ByteCursor& cursor);

  TreeShape stb;
  TreeShape cob;  // Its number of keys is that of the hits in them.

  // Blocks.
  uint64_t directory = 0;
  uint64_t ranks = 0;
  uint64_t value_bytes = 0;
  uint64_t first_documents = 0;
  uint64_t first_vocabulary = 0;
  uint64_t vocabulary_blocks = 0;

  uint64_t documents = 0;
  uint64_t vocabulary_bytes = 0;

  // For those who ask.
  uint64_t cob_text_bytes = 0;
  uint64_t document_bytes = 0;
};

// Any threads can share it. As in a Tree, damage gives harmless values, and
// shows in status().
class Volume {
 public:
  static absl::StatusOr<std::unique_ptr<Volume>> Open(
      std::string name, std::unique_ptr<StoreReader> part,
      uint64_t layout_block);

  const Blocks& blocks() const { return *blocks_; }
  absl::Status status() const { return blocks_->status(); }
  const VolumeLayout& layout() const { return layout_; }
  const NodeGuide& guide() const { return guide_; }
  const PathSummary& summary() const { return guide_.summary; }
  const NameTable& names() const { return *guide_.names; }
  const PageDirectory& directory() const { return directory_; }
  const simd::Kernels& kernels() const { return kernels_; }

  size_t page_count() const { return directory_.size(); }
  NodeId end() const { return NodeAt(page_count()); }

  NodePage Page(size_t number) const {
    const char* const block = pages_[number].load(std::memory_order_relaxed);
    return NodePage(block != nullptr ? block : Load(number));
  }

  bool HasNode(NodeId node) const {
    return node < end() && OffsetOf(node) < Page(PageOf(node)).size();
  }

  PathId PathOf(NodeId node) const {
    const NodePage page = Page(PageOf(node));
    return page.path(page[OffsetOf(node)]);
  }

  NodeId Next(NodeId node) const {
    return OffsetOf(node) + 1 < Page(PageOf(node)).size()
               ? node + 1
               : NodeAt(PageOf(node) + 1);
  }

  NodeId End(NodeId node) const {
    const NodePage page = Page(PageOf(node));
    const size_t offset = OffsetOf(node);
    const size_t end = kernels_.first_below(
        page.nodes(), offset + 1, page.size(), page.level_end(page[offset]));
    if (end < page.size()) return node + (end - offset);
    return FirstAboveAfter(PageOf(node), DepthOf(page, offset) + 1);
  }

  // kNoNode for a root, or if the parent comes before `floor`.
  NodeId Parent(NodeId node, NodeId floor = kRootNode) const {
    const NodePage page = Page(PageOf(node));
    const size_t offset = OffsetOf(node);
    const bool is_near = PageOf(floor) == PageOf(node);
    const size_t parent =
        kernels_.last_below(page.nodes(), is_near ? OffsetOf(floor) : 0, offset,
                            page.level_begin(page[offset]));
    if (parent < offset) return node - (offset - parent);
    return is_near
               ? kNoNode
               : LastAboveBefore(PageOf(node), DepthOf(page, offset), floor);
  }

  // The first node from `node` on that is less deep than `depth`, or end().
  NodeId FirstAbove(NodeId node, uint32_t depth) const;

  // Its root and its end are nodes of the volume, or end().
  StoredDocument Document(size_t number) const;
  size_t DocumentOf(NodeId node) const;

  // From the STB-tree: the pages that may have nodes on these paths.
  PageFlags PagesWith(const PathFlags& paths) const;

  // A path's place in the order of the STB-tree.
  uint32_t RankOf(PathId path) const;

  // The bytes of the values on these paths, before they were coded.
  uint64_t ValueBytes(const PathFlags& paths) const;

  // What the COB-tree has in these ranges, in order.
  std::vector<Hit> Hits(const Lookup& lookup) const;
  WordIndex words() const {
    return {blocks(), cob_, layout_.first_vocabulary,
            layout_.vocabulary_blocks};
  }

  uint64_t page_reads() const { return stb_.page_reads() + cob_.page_reads(); }

 private:
  Volume(std::unique_ptr<Blocks> blocks, const VolumeLayout& layout,
         NodeGuide guide);

  uint32_t DepthOf(const NodePage& page, size_t offset) const {
    return summary()[page.path(page[offset])].depth;
  }

  const char* Load(size_t page) const;
  NodeId FirstAboveAfter(size_t page, uint32_t depth) const;
  NodeId LastAboveBefore(size_t page, uint32_t depth, NodeId floor) const;

  // A block with an entry of this size for each path; else nothing.
  std::string_view ByPath(uint64_t block, size_t entry_bytes) const;

  const std::unique_ptr<Blocks> blocks_;
  const VolumeLayout layout_;
  const NodeGuide guide_;
  const PageDirectory directory_;
  const BPlusTree stb_;
  const BPlusTree cob_;
  const simd::Kernels& kernels_ = simd::BestKernels();

  // Those that have been found valid.
  mutable std::vector<std::atomic<const char*>> pages_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_VOLUME_H_
