// Higashihara and Tajima, section 2-1 and Figure 1: from a tree to its XBW
// transform. The way back is ours.

#ifndef XYLEM_XBW_TRANSFORM_H_
#define XYLEM_XBW_TRANSFORM_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "xbw/xbw.h"

namespace xylem::xbw {

// Nodes in preorder. The root is node 0, and its own parent.
struct LabelledTree {
  std::vector<Label> labels;
  std::vector<uint32_t> parents;

  bool operator==(const LabelledTree&) const = default;
};

Xbw Transform(const LabelledTree& tree,
              Xbw::Variant variant = Xbw::Variant::kF);

// `preorder`, if given, gets the number of the node at each position.
LabelledTree Invert(const Xbw& xbw, std::vector<uint32_t>* preorder = nullptr);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_TRANSFORM_H_
