// Higashihara and Tajima, section 3: methods 1 to 4.

#include "xbw/published_methods.h"

#include <vector>

namespace xylem::xbw {
namespace {

template <typename Visitor>
void ScanFor(const Xbw& xbw, Label label, PositionRange range, Visitor visit) {
  for (Position node = range.first; node <= range.last; ++node) {
    if (xbw.LabelAt(node) == label) visit(node);
  }
}

}  // namespace

void Method1(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  ScanFor(xbw, a, {1, xbw.size()}, [&](Position parent) {
    ScanFor(xbw, b, xbw.GetChildren(parent),
            [&](Position child) { pairs.Add(parent, child); });
  });
}

void Method2(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  ScanFor(xbw, b, xbw.SubPathSearch({&a, 1}),
          [&](Position child) { pairs.Add(xbw.GetParent(child), child); });
}

void Method3(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  std::vector<Position> level;
  std::vector<Position> below;
  ScanFor(xbw, a, {1, xbw.size()}, [&](Position ancestor) {
    for (level = {ancestor}; !level.empty(); level.swap(below)) {
      below.clear();
      for (const Position node : level) {
        const PositionRange children = xbw.GetChildren(node);
        ScanFor(xbw, b, children,
                [&](Position child) { pairs.Add(ancestor, child); });
        for (Position child = children.first; child <= children.last; ++child)
          below.push_back(child);
      }
    }
  });
}

void Method4(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  ScanFor(xbw, b, {1, xbw.size()}, [&](Position descendant) {
    for (Position node = xbw.GetParent(descendant); node != 0;
         node = xbw.GetParent(node)) {
      if (xbw.LabelAt(node) == a) pairs.Add(node, descendant);
    }
  });
}

}  // namespace xylem::xbw
