// Ours: queries that move whole ranges, which the paper's section 5 leaves as
// an open problem. They give positions, in no particular order.

#ifndef XYLEM_XBW_SET_WISE_H_
#define XYLEM_XBW_SET_WISE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "xbw/pairs.h"
#include "xbw/twig.h"
#include "xbw/xbw.h"

namespace xylem::xbw {

// a/b and a//b. Counting takes time that does not depend on the number of
// pairs.
void SetWiseChildren(const Xbw& xbw, Label a, Label b, Pairs& pairs);
void SetWiseDescendants(const Xbw& xbw, Label a, Label b, Pairs& pairs);

// The nodes that //l1/l2/... selects, in a few ranks and selects for each
// label.
uint64_t CountPath(const Xbw& xbw, std::span<const Label> path);

std::vector<TwigMatch> SetWiseTwig(const Xbw& xbw, const Twig& twig);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_SET_WISE_H_
