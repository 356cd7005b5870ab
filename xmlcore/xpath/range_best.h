#ifndef XYLEM_XMLCORE_XPATH_RANGE_BEST_H_
#define XYLEM_XMLCORE_XPATH_RANGE_BEST_H_

#include <algorithm>
#include <span>
#include <vector>

#include "xmlcore/tree/rows.h"

namespace xylem::xpath {

// The least, or the greatest, value in any range of an array, in logarithmic
// time: a segment tree. `pick` returns the better of two values.
template <typename T, typename Pick>
class RangeBest {
 public:
  RangeBest(std::span<const T> values, Pick pick)
      : size_(values.size()), tree_(2 * size_), pick_(pick) {
    std::ranges::copy(values, tree_.begin() + size_);
    for (size_t i = size_; i-- > 1;)
      tree_[i] = pick_(tree_[2 * i], tree_[2 * i + 1]);
  }

  // The range is not empty.
  T operator()(Range range) const {
    size_t low = range.begin + size_;
    size_t high = range.end + size_;
    T best = tree_[low];
    for (; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) best = pick_(best, tree_[low++]);
      if (high % 2 == 1) best = pick_(best, tree_[--high]);
    }
    return best;
  }

 private:
  size_t size_;
  std::vector<T> tree_;
  Pick pick_;
};

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_RANGE_BEST_H_
