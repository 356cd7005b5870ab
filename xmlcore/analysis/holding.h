// What a streamed query holds in memory at one time, as --explain tells it.
//
// A stream always has a window, the open elements with their attributes, and
// one text node. That is what "bounded" means. It may also hold an element to
// its end, with what is kept inside it: one that the plan must see whole, or a
// result that has other results inside it, as those are printed after it.

#ifndef XYLEM_XMLCORE_ANALYSIS_HOLDING_H_
#define XYLEM_XMLCORE_ANALYSIS_HOLDING_H_

#include <string>

#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/xpath/ast.h"

namespace xylem {

struct Holding {
  enum class Extent {
    kBounded,
    kOneElement,  // As large as the document makes it.
    kAllThatIsKept,
  };

  Extent extent = Extent::kBounded;

  // What is held, one a line.
  std::string lines;
};

// `plan` is that of `expr` and `content`, and streams.
Holding HoldingOf(const xpath::Expr& expr, const StreamPlan& plan,
                  Content content);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_HOLDING_H_
