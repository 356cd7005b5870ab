// Section 4.2, lambda: finds the nodes that a step selects from shapes alone,
// with no node made and no byte read.

#ifndef XYLEM_BINVIEW_LAYOUT_SHAPE_SEARCH_H_
#define XYLEM_BINVIEW_LAYOUT_SHAPE_SEARCH_H_

#include <cstdint>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "binview/layout/layout.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {

class ShapeSearch {
 public:
  // Returns whether to go on.
  using Visitor = absl::FunctionRef<bool(const Run&)>;

  struct Bounds {
    NodeId first = kRootNode;
    NodeId end = kNoNode;
    uint64_t skip = 0;       // Matches to pass over, by arithmetic.
    bool backwards = false;  // The order of the runs; each is still ascending.
  };

  // On the child, attribute and sibling axes it looks at what is directly
  // inside a place; on the others, at all that is.
  ShapeSearch(Axis axis, const NodeTest& test, const NameTable& names);

  // For the elements at any depth that may have a child or an attribute that
  // passes `test`, which has a name.
  static ShapeSearch ForParentsOf(const NodeTest& test, const NameTable& names);

  bool Matches(const Shape& shape) const {
    if (!shape.is_node() || !Has(kinds_, shape.kind())) return false;
    return wants_parents_ ? shape.children.MayHave(*name_)
                          : matcher_(shape.kind(), shape.name);
  }

  // The matches inside, with texts that may be empty.
  uint64_t Count(const Shape& shape) const;

  // Returns false if `visit` did.
  bool ForEach(const Place& top, Bounds bounds, Visitor visit) const {
    return Inside(top, bounds, visit);
  }
  bool ForEach(const Place& top, Visitor visit) const {
    return ForEach(top, {}, visit);
  }

  // No shape if there is none.
  Place First(const Place& top) const;

 private:
  bool MayHold(const Shape& shape) const {
    return kinds_ != 0 &&
           (!name_.has_value() ||
            (is_deep_ ? shape.descendants : shape.children).MayHave(*name_));
  }
  bool Enters(const Shape& shape) const {
    return (is_deep_ || shape.role == Role::kGroup) && !shape.parts.empty() &&
           (shape.is_open || MayHold(shape));
  }

  bool Inside(const Place& top, Bounds& bounds, Visitor visit) const;
  bool Among(Run items, Bounds& bounds, Visitor visit) const;
  bool OneByOne(const Run& items, Bounds& bounds, Visitor visit) const;

  NodeMatcher matcher_;
  KindSet kinds_;
  std::optional<NameId> name_;
  bool is_deep_;
  bool wants_parents_ = false;
};

// Such as /bitmap/image/pixel[5]/red, for messages.
std::string PathOf(const Place& root, NodeId node, const NameTable& names);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_SHAPE_SEARCH_H_
