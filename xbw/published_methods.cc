// Higashihara and Tajima, section 3: methods 1 to 4.

#include "xbw/published_methods.h"

#include <vector>

namespace xylem::xbw {
namespace {

template <typename Form, typename Visitor>
void ScanFor(const Form& xbw, Label label, PositionRange range, Visitor visit) {
  for (Position node = range.first; node <= range.last; ++node) {
    if (xbw.LabelAt(node) == label) visit(node);
  }
}

PositionRange ChildrenOfAll(const PlainXbw& xbw, Label label) {
  return xbw.ChildrenOfAll(label);
}

PositionRange ChildrenOfAll(const Xbw& xbw, Label label) {
  return xbw.SubPathSearch({&label, 1});
}

template <typename Form>
void DownToChildren(const Form& xbw, Label a, Label b, Pairs& pairs) {
  ScanFor(xbw, a, {1, xbw.size()}, [&](Position parent) {
    ScanFor(xbw, b, xbw.GetChildren(parent),
            [&](Position child) { pairs.Add(parent, child); });
  });
}

template <typename Form>
void UpFromRange(const Form& xbw, Label a, Label b, Pairs& pairs) {
  ScanFor(xbw, b, ChildrenOfAll(xbw, a),
          [&](Position child) { pairs.Add(xbw.GetParent(child), child); });
}

template <typename Form>
void UpFromAll(const Form& xbw, Label a, Label b, Pairs& pairs) {
  ScanFor(xbw, b, {2, xbw.size()}, [&](Position child) {
    const Position parent = xbw.GetParent(child);
    if (xbw.LabelAt(parent) == a) pairs.Add(parent, child);
  });
}

template <typename Form>
void DownToDescendants(const Form& xbw, Label a, Label b, Pairs& pairs) {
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

template <typename Form>
void UpToAncestors(const Form& xbw, Label a, Label b, Pairs& pairs) {
  ScanFor(xbw, b, {1, xbw.size()}, [&](Position descendant) {
    for (Position node = xbw.GetParent(descendant); node != 0;
         node = xbw.GetParent(node)) {
      if (xbw.LabelAt(node) == a) pairs.Add(node, descendant);
    }
  });
}

}  // namespace

void Method1(const PlainXbw& xbw, Label a, Label b, Pairs& pairs) {
  DownToChildren(xbw, a, b, pairs);
}
void Method1(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  DownToChildren(xbw, a, b, pairs);
}

void Method2(const PlainXbw& xbw, Label a, Label b, Pairs& pairs) {
  UpFromRange(xbw, a, b, pairs);
}
void Method2(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  UpFromRange(xbw, a, b, pairs);
}

void Method2ByScan(const PlainXbw& xbw, Label a, Label b, Pairs& pairs) {
  UpFromAll(xbw, a, b, pairs);
}
void Method2ByScan(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  UpFromAll(xbw, a, b, pairs);
}

void Method3(const PlainXbw& xbw, Label a, Label b, Pairs& pairs) {
  DownToDescendants(xbw, a, b, pairs);
}
void Method3(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  DownToDescendants(xbw, a, b, pairs);
}

void Method4(const PlainXbw& xbw, Label a, Label b, Pairs& pairs) {
  UpToAncestors(xbw, a, b, pairs);
}
void Method4(const Xbw& xbw, Label a, Label b, Pairs& pairs) {
  UpToAncestors(xbw, a, b, pairs);
}

}  // namespace xylem::xbw
