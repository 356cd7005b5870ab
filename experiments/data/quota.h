#ifndef XYLEM_EXPERIMENTS_DATA_QUOTA_H_
#define XYLEM_EXPERIMENTS_DATA_QUOTA_H_

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace xylem::experiments {

// Steers random counts, so that every `parents` of them come to `children`
// together. Chance alone would leave a thousand draws several per cent off.
class Quota {
 public:
  Quota(int64_t children, int64_t parents)
      : children_(children), parents_(parents) {}

  // The next count. When the sum has strayed, it is the better of two draws.
  template <typename Draw>
  uint64_t Next(Draw draw) {
    uint64_t count = draw();
    if (std::abs(surplus_) > children_ + parents_) {
      const uint64_t other = draw();
      count = surplus_ > 0 ? std::min(count, other) : std::max(count, other);
    }
    Note(count);
    return count;
  }

  void Note(uint64_t count) {
    surplus_ += static_cast<int64_t>(count) * parents_ - children_;
  }

  int64_t surplus() const { return surplus_; }

 private:
  int64_t children_;
  int64_t parents_;
  int64_t surplus_ = 0;  // In children, times `parents_`.
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_DATA_QUOTA_H_
