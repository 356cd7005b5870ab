// Higashihara and Tajima, section 2-2: their baselines, on (start, end, level)
// labels. These are the four joins of Al-Khalifa et al., "Structural Joins: A
// Primitive for Efficient XML Query Pattern Matching". They give nodes by their
// numbers in preorder.

#ifndef XYLEM_XBW_STRUCTURAL_JOINS_H_
#define XYLEM_XBW_STRUCTURAL_JOINS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "xbw/pairs.h"
#include "xbw/transform.h"
#include "xbw/xbw.h"

namespace xylem::xbw {

struct Region {
  uint32_t start = 0;  // The node's number.
  uint32_t end = 0;    // That of its last descendant.
  uint32_t level = 0;
};
using Regions = std::span<const Region>;

// For each label, its nodes in order.
class RegionIndex {
 public:
  explicit RegionIndex(const LabelledTree& tree);

  Regions operator[](Label label) const {
    return label < lists_.size() ? lists_[label] : Regions();
  }
  size_t bytes() const;

 private:
  std::vector<std::vector<Region>> lists_;
};

// Sorted by ancestor, or by descendant, as their names say.
void TreeMergeAnc(Regions a, Regions b, bool any_depth, Pairs& pairs);
void TreeMergeDesc(Regions a, Regions b, bool any_depth, Pairs& pairs);
void StackTreeAnc(Regions a, Regions b, bool any_depth, Pairs& pairs);
void StackTreeDesc(Regions a, Regions b, bool any_depth, Pairs& pairs);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_STRUCTURAL_JOINS_H_
