// Ours: bytes that the view does not show survive a commit.

#ifndef XYLEM_BINVIEW_EDIT_KEPT_PADDING_H_
#define XYLEM_BINVIEW_EDIT_KEPT_PADDING_H_

#include <cstdint>

#include "binview/layout/layout.h"

namespace xylem::binview {

class Edits;

// Finds the padding that an element had, while the element is written anew.
// Padding is no part of the view, but may be of the data: reserved fields, the
// unread rest of a region, bytes after the end.
class KeptPadding {
 public:
  // `element` has no shape if it is new.
  explicit KeptPadding(const Place& element)
      : element_(element), bit_(element.bit) {}

  // The writing has come to the end of this old node.
  void Pass(const Place& node) { bit_ = node.bit + node.shape->bits; }

  // The padding of `pattern` that came next, with nothing between but removed
  // nodes and other padding; else no shape.
  Place Take(const Pattern& pattern, const Edits& edits);

 private:
  // What lies directly in the element at `bit`; else no shape.
  Place At(uint64_t bit) const;

  Place element_;
  uint64_t bit_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_KEPT_PADDING_H_
