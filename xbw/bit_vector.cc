// Ours: the directories of rank and select.

#include "xbw/bit_vector.h"

#include <algorithm>
#include <utility>

namespace xylem::xbw {

BitVector::BitVector(std::vector<uint64_t> words, uint64_t size)
    : owned_(std::move(words)), words_(owned_), size_(size) {
  BuildDirectories();
}

BitVector::BitVector(std::span<const uint64_t> words, uint64_t size)
    : words_(words), size_(size) {
  BuildDirectories();
}

void BitVector::BuildDirectories() {
  const uint64_t blocks = size_ / kBlockBits + 1;
  before_.reserve(blocks);
  for (uint64_t block = 0; block < blocks; ++block) {
    before_.push_back(ones_);
    const uint64_t end = std::min((block + 1) * kBlockBits, size_);
    for (uint64_t at = block * kBlockBits; at < end; at += 64)
      ones_ += CountOnes(words_[at / 64] & LowBits(end - at));
    while (samples_[0].size() * kSampled < end - ones_)
      samples_[0].push_back(block);
    while (samples_[1].size() * kSampled < ones_) samples_[1].push_back(block);
  }
  for (std::vector<uint32_t>& samples : samples_) samples.push_back(blocks - 1);
}

size_t BitVector::bytes() const {
  return (words_.size() + before_.size()) * sizeof(uint64_t) +
         (samples_[0].size() + samples_[1].size()) * sizeof(uint32_t);
}

}  // namespace xylem::xbw
