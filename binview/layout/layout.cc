#include "binview/layout/layout.h"

#include <algorithm>
#include <iterator>

namespace xylem::binview {

Place Place::value() const {
  if (shape->is_value()) return *this;
  if (shape->role != Role::kElement || shape->parts.empty() ||
      shape->parts.back().shape->role != Role::kText)
    return {};
  return RunOf(*this, shape->parts.back()).first;
}

void Cursor::Move(NodeId node) {
  while (levels_.size() > 1 &&
         node - levels_.back().place.id >= levels_.back().place.shape->ids)
    levels_.pop_back();

  for (Place place = levels_.back().place;
       place.id != node || !place.shape->is_node();) {
    const std::vector<Part>& parts = place.shape->parts;
    const uint64_t inside = node - place.id;
    const Part& part = parts.back().id <= inside
                           ? parts.back()
                           : *std::prev(std::ranges::upper_bound(
                                 parts, inside, {}, &Part::id));
    const uint64_t index =
        part.count == 1 ? 0 : (inside - part.id) / part.shape->ids;
    place = RunOf(place, part)[index];
    levels_.push_back({place, part.count - index});
  }
}

NodeId Cursor::ParentOf(NodeId node) {
  Seek(node);
  for (size_t level = levels_.size() - 1; level-- > 0;) {
    if (levels_[level].place.shape->is_node()) return levels_[level].place.id;
  }
  return kNoNode;
}

}  // namespace xylem::binview
