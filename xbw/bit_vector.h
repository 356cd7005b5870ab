// Ours: the rank and select of the paper's section 2-1, for S_last and A. The
// paper does not say how it computes them.

#ifndef XYLEM_XBW_BIT_VECTOR_H_
#define XYLEM_XBW_BIT_VECTOR_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "xbw/bit_operations.h"

namespace xylem::xbw {

// Bits with rank and select, in an eighth more space: the ones before each 512
// bits, and for select the place of every 4096th one and zero. Positions and
// ranks count from 0.
class BitVector {
 public:
  // The words that hold `size` bits, with one to spare for reading across them.
  static size_t WordsFor(uint64_t size) { return size / 64 + 2; }

  BitVector() : BitVector(std::vector<uint64_t>(WordsFor(0)), 0) {}

  // Both have WordsFor(size) words. The second must outlive the vector.
  BitVector(std::vector<uint64_t> words, uint64_t size);
  BitVector(std::span<const uint64_t> words, uint64_t size);

  BitVector(BitVector&&) = default;
  BitVector& operator=(BitVector&&) = default;

  uint64_t size() const { return size_; }
  uint64_t ones() const { return ones_; }
  bool operator[](uint64_t at) const {
    return (words_[at / 64] >> at % 64 & 1) != 0;
  }

  // The 64 bits from a position that is at most the size.
  uint64_t WordAt(uint64_t at) const {
    return words_[at / 64] >> at % 64 | words_[at / 64 + 1] << 1
                                                            << (63 - at % 64);
  }

  // The ones before a position that is at most the size.
  uint64_t Rank(uint64_t at) const {
    uint64_t rank = before_[at / kBlockBits];
    for (uint64_t word = at / kBlockBits * kBlockWords; word < at / 64; ++word)
      rank += CountOnes(words_[word]);
    return rank + CountOnes(words_[at / 64] & ((uint64_t{1} << at % 64) - 1));
  }

  // The position of the one, or the zero, with that rank. There must be one.
  uint64_t Select(uint64_t rank) const { return Find<true>(rank); }
  uint64_t SelectZero(uint64_t rank) const { return Find<false>(rank); }

  std::span<const uint64_t> words() const { return words_; }

  // With the directories.
  size_t bytes() const;

 private:
  static constexpr uint64_t kBlockWords = 8;
  static constexpr uint64_t kBlockBits = 64 * kBlockWords;
  static constexpr uint64_t kSampled = 4096;

  void BuildDirectories();

  template <bool kBit>
  uint64_t Before(uint64_t block) const {
    return kBit ? before_[block] : block * kBlockBits - before_[block];
  }

  template <bool kBit>
  uint64_t Find(uint64_t rank) const {
    const std::vector<uint32_t>& samples = samples_[kBit ? 1 : 0];
    uint64_t block = samples[rank / kSampled];
    for (uint64_t span = samples[rank / kSampled + 1] - block + 1; span > 1;
         span -= span / 2) {
      block += Before<kBit>(block + span / 2) <= rank ? span / 2 : 0;
    }

    rank -= Before<kBit>(block);
    for (uint64_t word = block * kBlockWords;; ++word) {
      const uint64_t bits = kBit ? words_[word] : ~words_[word];
      const uint64_t count = CountOnes(bits);
      if (rank < count) return 64 * word + SelectInWord(bits, rank);
      rank -= count;
    }
  }

  std::vector<uint64_t> owned_;
  std::span<const uint64_t> words_;
  uint64_t size_ = 0;
  uint64_t ones_ = 0;
  std::vector<uint64_t> before_;
  // Blocks, for zeros and for ones.
  std::array<std::vector<uint32_t>, 2> samples_;
};

inline void SetBit(std::vector<uint64_t>& words, uint64_t at, bool bit = true) {
  words[at / 64] |= static_cast<uint64_t>(bit) << at % 64;
}

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_BIT_VECTOR_H_
