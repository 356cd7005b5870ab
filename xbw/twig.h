// Ours: queries of more than two labels, which the paper's section 5 leaves as
// future work.

#ifndef XYLEM_XBW_TWIG_H_
#define XYLEM_XBW_TWIG_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "xbw/xbw.h"

namespace xylem::xbw {

// A tree pattern. Node 0 is its root, and parents come first.
struct TwigNode {
  Label label = 0;
  size_t parent = 0;
  bool any_depth = false;  // Below the parent; else directly.
};
using Twig = std::vector<TwigNode>;

// A node that the twig's root matches, and in how many ways the rest does.
struct TwigMatch {
  uint32_t node = 0;
  uint64_t embeddings = 0;

  auto operator<=>(const TwigMatch&) const = default;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_TWIG_H_
