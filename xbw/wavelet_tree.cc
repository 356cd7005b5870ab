// Ours: a wavelet tree in the shape of a Huffman code.

#include "xbw/wavelet_tree.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "xbw/bit_operations.h"

namespace xylem::xbw {
namespace {

// It keeps codes under 64 bits: one of n bits takes a Fibonacci number of
// symbols.
constexpr uint64_t kMaxSize = uint64_t{1} << 32;
constexpr size_t kMaxCodeBits = 64;

}  // namespace

WaveletTree::WaveletTree(std::span<const Symbol> sequence, size_t alphabet)
    : size_(sequence.size()), counts_(std::max<size_t>(alphabet, 2)) {
  for (const Symbol symbol : sequence) ++counts_[symbol];
  const uint64_t total = MakeShape();

  std::vector<uint64_t> words(BitVector::WordsFor(total));
  std::vector<uint64_t> filled(nodes_.size());
  for (const Symbol symbol : sequence) {
    Descend(symbol, [&](const Node& node, bool bit) {
      SetBit(words, node.offset + filled[&node - nodes_.data()]++, bit);
    });
  }
  bits_ = BitVector(std::move(words), total);
  CountOnesBeforeNodes();
}

std::optional<WaveletTree> WaveletTree::Adopt(std::vector<uint64_t> counts,
                                              std::span<const uint64_t> words) {
  WaveletTree tree;
  tree.counts_ = std::move(counts);
  for (const uint64_t count : tree.counts_)
    tree.size_ += std::min(count, kMaxSize);
  if (tree.counts_.size() < 2 || tree.size_ >= kMaxSize) return std::nullopt;
  const uint64_t total = tree.MakeShape();
  if (words.size() != BitVector::WordsFor(total)) return std::nullopt;

  tree.bits_ = BitVector(words, total);
  tree.CountOnesBeforeNodes();
  for (const Node& node : tree.nodes_) {
    if (tree.Down(node, node.size, true) != tree.SizeOf(node.children[1]))
      return std::nullopt;
  }
  return tree;
}

// Ties go to the lower number, so the counts alone give the shape.
uint64_t WaveletTree::MakeShape() {
  using Weighted = std::pair<uint64_t, uint32_t>;
  std::priority_queue<Weighted, std::vector<Weighted>, std::greater<>> queue;
  for (Symbol symbol = 0; symbol < counts_.size(); ++symbol) {
    if (counts_[symbol] > 0) queue.emplace(counts_[symbol], symbol);
  }
  for (Symbol symbol = 0; queue.size() < 2; ++symbol) {
    if (counts_[symbol] == 0) queue.emplace(0, symbol);
  }

  uint64_t total = 0;
  parents_.resize(counts_.size() + queue.size());
  while (queue.size() > 1) {
    Node node = {.offset = total};
    for (uint32_t& child : node.children) {
      node.size += queue.top().first;
      child = queue.top().second;
      parents_[child] = nodes_.size();
      queue.pop();
    }
    total += node.size;
    queue.emplace(node.size, counts_.size() + nodes_.size());
    nodes_.push_back(node);
  }

  codes_.resize(counts_.size());
  for (Symbol symbol = 0; symbol < counts_.size(); ++symbol) {
    for (uint32_t at = symbol; counts_[symbol] > 0 && at != queue.top().second;
         at = counts_.size() + parents_[at]) {
      codes_[symbol] = codes_[symbol] << 1 |
                       (nodes_[parents_[at]].children[1] == at ? 1 : 0);
    }
  }
  return total;
}

void WaveletTree::CountOnesBeforeNodes() {
  for (Node& node : nodes_) node.ones_before = bits_.Rank(node.offset);
}

WaveletTree::Occurrence WaveletTree::Access(uint64_t at) const {
  for (const Node* node = &nodes_.back();;) {
    const bool bit = bits_[node->offset + at];
    at = Down(*node, at, bit);
    const uint32_t child = node->children[bit ? 1 : 0];
    if (child < counts_.size()) return {child, at};
    node = &nodes_[child - counts_.size()];
  }
}

uint64_t WaveletTree::Rank(Symbol symbol, uint64_t at) const {
  if (Count(symbol) == 0) return 0;
  Descend(symbol,
          [&](const Node& node, bool bit) { at = Down(node, at, bit); });
  return at;
}

uint64_t WaveletTree::Select(Symbol symbol, uint64_t rank) const {
  for (uint32_t at = symbol; at != counts_.size() + nodes_.size() - 1;
       at = counts_.size() + parents_[at]) {
    const Node& node = nodes_[parents_[at]];
    rank = (node.children[1] == at
                ? bits_.Select(node.ones_before + rank)
                : bits_.SelectZero(node.offset - node.ones_before + rank)) -
           node.offset;
  }
  return rank;
}

std::vector<WaveletTree::Occurrences> WaveletTree::Distinct(Span span) const {
  std::vector<Occurrences> found;
  std::vector<Occurrences> pending = {
      {static_cast<uint32_t>(counts_.size() + nodes_.size() - 1), span}};
  while (!pending.empty()) {
    const auto [at, ranks] = pending.back();
    pending.pop_back();
    if (ranks.size() == 0) continue;
    if (at < counts_.size()) {
      found.push_back({at, ranks});
      continue;
    }
    const Node& node = nodes_[at - counts_.size()];
    const Span ones = {Down(node, ranks.begin, true),
                       Down(node, ranks.end, true)};
    pending.push_back({node.children[1], ones});
    pending.push_back(
        {node.children[0], {ranks.begin - ones.begin, ranks.end - ones.end}});
  }
  return found;
}

std::vector<uint64_t> WaveletTree::Mask(Symbol symbol, Span span) const {
  struct Level {
    uint64_t begin;
    uint64_t size;
    uint64_t flip;
  };
  std::vector<uint64_t> mask(BitVector::WordsFor(span.size()));
  if (Count(symbol) == 0) return mask;

  // A level that sends all of the span one way changes nothing.
  absl::InlinedVector<Level, kMaxCodeBits> levels;
  const uint64_t size = span.size();
  Descend(symbol, [&](const Node& node, bool bit) {
    const Span below = {Down(node, span.begin, bit), Down(node, span.end, bit)};
    if (below.size() != span.size())
      levels.push_back(
          {node.offset + span.begin, span.size(), bit ? 0 : ~uint64_t{0}});
    span = below;
  });
  if (span.size() == 0) return mask;
  if (levels.empty()) {
    for (uint64_t at = 0; at < size; at += 64)
      mask[at / 64] = LowBits(size - at);
    return mask;
  }

  std::vector<uint64_t> below(levels.size() > 1 ? mask.size() : 0);
  for (size_t i = levels.size(); i-- > 0;) {
    const Level level = levels[i];
    const bool is_lowest = i + 1 == levels.size();
    if (!is_lowest) mask.swap(below);
    for (uint64_t at = 0, taken = 0; at < level.size; at += 64) {
      const uint64_t word = (bits_.WordAt(level.begin + at) ^ level.flip) &
                            LowBits(level.size - at);
      mask[at / 64] = is_lowest ? word
                                : Deposit(below[taken / 64] >> taken % 64 |
                                              below[taken / 64 + 1]
                                                  << 1 << (63 - taken % 64),
                                          word);
      taken += CountOnes(word);
    }
  }
  return mask;
}

size_t WaveletTree::bytes() const {
  return bits_.bytes() + (counts_.size() + codes_.size()) * sizeof(uint64_t) +
         nodes_.size() * sizeof(Node) + parents_.size() * sizeof(uint32_t);
}

}  // namespace xylem::xbw
