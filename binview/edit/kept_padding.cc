#include "binview/edit/kept_padding.h"

#include <algorithm>
#include <iterator>
#include <vector>

#include "binview/edit/edits.h"

namespace xylem::binview {

Place KeptPadding::At(uint64_t bit) const {
  Place place = element_;
  if (place.shape == nullptr || bit >= place.bit + place.shape->bits) return {};
  do {
    // Attributes come first, wherever they lie. The rest are in the file's
    // order.
    const std::vector<Part>& parts = place.shape->parts;
    const uint64_t inside = bit - place.bit;
    auto part = parts.begin();
    while (part != parts.end() && part->shape->role == Role::kAttribute &&
           inside - part->bit >= part->shape->bits)
      ++part;
    if (part == parts.end()) return {};
    if (part->shape->role != Role::kAttribute) {
      const auto after =
          std::ranges::upper_bound(part, parts.end(), inside, {}, &Part::bit);
      if (after == part) return {};
      part = std::prev(after);
    }
    if (inside - part->bit >= part->count * part->shape->bits) return {};
    place = RunOf(place, *part)[(inside - part->bit) / part->shape->bits];
  } while (place.shape->role == Role::kGroup);
  return place;
}

Place KeptPadding::Take(const Pattern& pattern, const Edits& edits) {
  for (Place place = At(bit_); place.shape != nullptr;
       place = At(place.bit + place.shape->bits)) {
    const bool is_padding = place.shape->role == Role::kPadding;
    if (is_padding && place.shape->pattern != &pattern) continue;
    if (!is_padding && edits.IsLive(place.id)) break;
    Pass(place);
    if (is_padding) return place;
  }
  return {};
}

}  // namespace xylem::binview
