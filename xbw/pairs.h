// Ours: where the paper's methods, the joins and our own put their results.

#ifndef XYLEM_XBW_PAIRS_H_
#define XYLEM_XBW_PAIRS_H_

#include <cstdint>
#include <span>

#include "xmlcore/base/large_array.h"

namespace xylem::xbw {

// The result of a/b or a//b: an ancestor and a descendant, each by whatever
// number the method knows nodes by.
class Pairs {
 public:
  struct Pair {
    uint32_t ancestor;
    uint32_t descendant;

    auto operator<=>(const Pair&) const = default;
  };

  // Writes pairs for which there is room already.
  struct Appender {
    void Add(uint32_t ancestor, uint32_t descendant) {
      *next++ = {ancestor, descendant};
    }

    Pair* next;
  };

  // Without `keeps`, it only counts.
  explicit Pairs(bool keeps = true) : keeps_(keeps) {}

  void Add(uint32_t ancestor, uint32_t descendant) {
    if (keeps_) pairs_.Reserve(size_ + 1)[size_] = {ancestor, descendant};
    ++size_;
  }

  // For a method that knows how many will come: if it keeps them, and if not.
  bool keeps() const { return keeps_; }
  Appender Append(uint64_t count) {
    size_ += count;
    return {pairs_.Reserve(size_) + (size_ - count)};
  }
  void AddUnlisted(uint64_t count) { size_ += count; }

  uint64_t size() const { return size_; }
  std::span<const Pair> kept() const {
    return {pairs_.data(), keeps_ ? size_ : 0};
  }

  // The memory stays.
  void Clear() { size_ = 0; }

 private:
  bool keeps_;
  size_t size_ = 0;
  LargeArray<Pair> pairs_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_PAIRS_H_
