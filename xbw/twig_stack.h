// Ours, as the baseline for twigs: TwigStack, of Bruno, Koudas and Srivastava,
// "Holistic Twig Joins: Optimal XML Pattern Matching". It gives nodes by their
// numbers in preorder.

#ifndef XYLEM_XBW_TWIG_STACK_H_
#define XYLEM_XBW_TWIG_STACK_H_

#include <vector>

#include "xbw/structural_joins.h"
#include "xbw/twig.h"

namespace xylem::xbw {

// It counts the embeddings on its stacks, and so need not list and merge them.
std::vector<TwigMatch> TwigStack(const RegionIndex& index, const Twig& twig);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_TWIG_STACK_H_
