// Higashihara and Tajima, section 3: the four methods, which go from node to
// node. They give positions. As published they run on a PlainXbw; on the
// succinct Xbw they are ours.

#ifndef XYLEM_XBW_PUBLISHED_METHODS_H_
#define XYLEM_XBW_PUBLISHED_METHODS_H_

#include "xbw/pairs.h"
#include "xbw/plain_xbw.h"
#include "xbw/xbw.h"

namespace xylem::xbw {

// For a/b. Scans S_alpha for a, and its children for b.
void Method1(const PlainXbw& xbw, Label a, Label b, Pairs& pairs);
void Method1(const Xbw& xbw, Label a, Label b, Pairs& pairs);

// For a/b. Scans the range that F gives for the children of a, and goes up from
// b.
void Method2(const PlainXbw& xbw, Label a, Label b, Pairs& pairs);
void Method2(const Xbw& xbw, Label a, Label b, Pairs& pairs);

// For a/b: method 2 as the paper's example describes it. Scans all of S_alpha
// for b, and looks at each parent.
void Method2ByScan(const PlainXbw& xbw, Label a, Label b, Pairs& pairs);
void Method2ByScan(const Xbw& xbw, Label a, Label b, Pairs& pairs);

// For a//b. Scans S_alpha for a, and goes down a level at a time.
void Method3(const PlainXbw& xbw, Label a, Label b, Pairs& pairs);
void Method3(const Xbw& xbw, Label a, Label b, Pairs& pairs);

// For a//b. Scans S_alpha for b, and goes up to the root.
void Method4(const PlainXbw& xbw, Label a, Label b, Pairs& pairs);
void Method4(const Xbw& xbw, Label a, Label b, Pairs& pairs);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_PUBLISHED_METHODS_H_
