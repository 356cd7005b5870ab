// Ours: the rank and select of the paper's section 2-1, for S_alpha. The paper
// does not say how it computes them.

#ifndef XYLEM_XBW_WAVELET_TREE_H_
#define XYLEM_XBW_WAVELET_TREE_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "xbw/bit_vector.h"

namespace xylem::xbw {

using Symbol = uint32_t;

// Positions from `begin` up to, but not including, `end`. They count from 0.
struct Span {
  uint64_t begin = 0;
  uint64_t end = 0;

  uint64_t size() const { return end - begin; }
};

// A sequence of symbols with rank and select, in about as many bits as its
// entropy. The tree has the shape of a Huffman code, so common symbols take few
// steps. The bits of all its nodes are one vector.
class WaveletTree {
 public:
  struct Occurrence {
    Symbol symbol;
    uint64_t rank;
  };

  struct Occurrences {
    Symbol symbol;
    Span ranks;
  };

  WaveletTree() = default;

  // Each symbol is below `alphabet`.
  WaveletTree(std::span<const Symbol> sequence, size_t alphabet);

  // From counts() and bits().words(), which must outlive it. Nothing if they do
  // not fit.
  static std::optional<WaveletTree> Adopt(std::vector<uint64_t> counts,
                                          std::span<const uint64_t> words);

  uint64_t size() const { return size_; }
  const std::vector<uint64_t>& counts() const { return counts_; }
  uint64_t Count(Symbol symbol) const {
    return symbol < counts_.size() ? counts_[symbol] : 0;
  }

  // The symbol at a position, and how often it occurs before.
  Occurrence Access(uint64_t at) const;

  // How often `symbol` occurs before a position that is at most the size.
  uint64_t Rank(Symbol symbol, uint64_t at) const;

  // The position of the occurrence with a rank below the count.
  uint64_t Select(Symbol symbol, uint64_t rank) const;

  // The symbols that occur in a span, in time that does not depend on its size.
  std::vector<Occurrences> Distinct(Span span) const;

  // A bit for each position of a span: whether it has `symbol`. It works a word
  // at a time, by depositing each level's bits into those of the level above.
  std::vector<uint64_t> Mask(Symbol symbol, Span span) const;

  const BitVector& bits() const { return bits_; }
  size_t bytes() const;

 private:
  // A child or a parent is the number of a symbol, or counts_.size() more than
  // that of a node. The root is the last node.
  struct Node {
    uint64_t offset = 0;
    uint64_t ones_before = 0;
    uint64_t size = 0;
    std::array<uint32_t, 2> children = {};
  };

  // Returns the bits that the nodes take.
  uint64_t MakeShape();
  void CountOnesBeforeNodes();
  uint64_t SizeOf(uint32_t child) const {
    return child < counts_.size() ? counts_[child]
                                  : nodes_[child - counts_.size()].size;
  }

  // A position in a node, as one in its child.
  uint64_t Down(const Node& node, uint64_t at, bool bit) const {
    const uint64_t ones = bits_.Rank(node.offset + at) - node.ones_before;
    return bit ? ones : at - ones;
  }

  // Calls visit(node, bit) from the root down to a symbol that occurs.
  template <typename Visitor>
  void Descend(Symbol symbol, Visitor visit) const {
    uint32_t at = counts_.size() + nodes_.size() - 1;
    for (uint64_t code = codes_[symbol]; at != symbol; code >>= 1) {
      const Node& node = nodes_[at - counts_.size()];
      visit(node, (code & 1) != 0);
      at = node.children[code & 1];
    }
  }

  uint64_t size_ = 0;
  std::vector<uint64_t> counts_;
  std::vector<uint64_t> codes_;  // The root's bit is the lowest.
  std::vector<Node> nodes_;
  std::vector<uint32_t> parents_;
  BitVector bits_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_WAVELET_TREE_H_
