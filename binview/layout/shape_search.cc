#include "binview/layout/shape_search.h"

#include <algorithm>
#include <iterator>
#include <span>

#include "xmlcore/base/strings.h"

namespace xylem::binview {

ShapeSearch::ShapeSearch(Axis axis, const NodeTest& test,
                         const NameTable& names)
    : matcher_(test, names),
      kinds_(matcher_.matches_nothing() ? 0 : test.kinds & KindsOn(axis)),
      name_(test.local.has_value()
                ? names.Find(*test.local, test.uri.value_or(""))
                : std::nullopt),
      is_deep_(axis != Axis::kChild && axis != Axis::kAttribute &&
               axis != Axis::kPrecedingSibling &&
               axis != Axis::kFollowingSibling) {
  // Below its context, descendant-or-self has no attributes.
  if (axis == Axis::kDescendantOrSelf) kinds_ &= kChildKinds;
}

ShapeSearch ShapeSearch::ForParentsOf(const NodeTest& test,
                                      const NameTable& names) {
  ShapeSearch search(Axis::kDescendant, test, names);
  search.kinds_ = search.name_.has_value() ? kParentKinds : 0;
  search.wants_parents_ = true;
  return search;
}

uint64_t ShapeSearch::Count(const Shape& shape) const {
  uint64_t count = 0;
  for (const Part& part : shape.parts) {
    const Shape& inner = *part.shape;
    count += part.count *
             ((Matches(inner) ? 1 : 0) + (Enters(inner) ? Count(inner) : 0));
  }
  return count;
}

Place ShapeSearch::First(const Place& top) const {
  Place first;
  ForEach(top, [&](const Run& run) {
    first = run.first;
    return false;
  });
  return first;
}

bool ShapeSearch::Inside(const Place& top, Bounds& bounds,
                         Visitor visit) const {
  std::span<const Part> parts = top.shape->parts;
  if (parts.empty() || bounds.end <= top.id) return true;
  if (!MayHold(*top.shape)) {
    // The names of an open shape do not yet cover its last part.
    if (!top.shape->is_open) return true;
    parts = parts.last(1);
  }
  if (bounds.end < top.end())
    parts = {parts.begin(), std::ranges::lower_bound(parts, bounds.end - top.id,
                                                     {}, &Part::id)};
  if (bounds.first > top.id) {
    const auto after =
        std::ranges::upper_bound(parts, bounds.first - top.id, {}, &Part::id);
    if (after != parts.begin()) parts = {std::prev(after), parts.end()};
  }

  for (size_t i = 0; i < parts.size(); ++i) {
    const Part& part = parts[bounds.backwards ? parts.size() - 1 - i : i];
    if ((Matches(*part.shape) || Enters(*part.shape)) &&
        !Among(RunOf(top, part), bounds, visit))
      return false;
  }
  return true;
}

bool ShapeSearch::Among(Run items, Bounds& bounds, Visitor visit) const {
  const Shape& shape = *items.first.shape;
  if (shape.ids == 0 || items.count == 0) return true;
  if (items.count == 1 && bounds.skip == 0)
    return OneByOne(items, bounds, visit);

  if (items.first.id < bounds.first || items[items.count].id > bounds.end) {
    // The items that the bounds cut through go apart from those between.
    const auto index_of = [&](NodeId id) {
      return std::min(
          (std::max(id, items.first.id) - items.first.id) / shape.ids,
          items.count - 1);
    };
    const uint64_t low = index_of(bounds.first);
    const uint64_t high = index_of(bounds.end);
    if (low >= high) return OneByOne(items.Slice(low, 1), bounds, visit);
    return OneByOne(items.Slice(bounds.backwards ? high : low, 1), bounds,
                    visit) &&
           Among(items.Slice(low + 1, high - low - 1), bounds, visit) &&
           OneByOne(items.Slice(bounds.backwards ? low : high, 1), bounds,
                    visit);
  }

  const bool matches = Matches(shape);
  const uint64_t each = (matches ? 1 : 0) + (Enters(shape) ? Count(shape) : 0);
  if (each == 0) return true;
  const uint64_t skipped = std::min(bounds.skip / each, items.count);
  bounds.skip -= skipped * each;
  items = items.Slice(skipped, items.count - skipped);
  if (each > 1 || items.count == 0) return OneByOne(items, bounds, visit);

  if (!matches) items.first = First(items.first);
  return visit(items);
}

bool ShapeSearch::OneByOne(const Run& items, Bounds& bounds,
                           Visitor visit) const {
  const bool matches = Matches(*items.first.shape);
  const bool enters = Enters(*items.first.shape);
  const auto offer = [&](const Place& item) {
    if (!matches || item.id < bounds.first || item.id >= bounds.end)
      return true;
    if (bounds.skip == 0) return visit({item});
    --bounds.skip;
    return true;
  };
  for (uint64_t i = 0; i < items.count; ++i) {
    const Place item = items[bounds.backwards ? items.count - 1 - i : i];
    if (!bounds.backwards && !offer(item)) return false;
    if (enters && !Inside(item, bounds, visit)) return false;
    if (bounds.backwards && !offer(item)) return false;
  }
  return true;
}

std::string PathOf(const Place& root, NodeId node, const NameTable& names) {
  Cursor cursor(root);
  cursor.Seek(node);
  std::string path;
  Place parent = root;
  for (const Cursor::Level& level : cursor.levels()) {
    const Place& place = level.place;
    const Name& name = names[place.shape->name];
    if (place.shape->role == Role::kAttribute)
      path += Cat("/@", name.qualified);
    if (place.shape->role != Role::kElement) continue;

    const ShapeSearch namesakes(
        Axis::kChild,
        NodeTest::Element(std::string(name.local), std::string(name.uri)),
        names);
    uint64_t position = 1;
    namesakes.ForEach(parent, {.end = place.id}, [&](const Run& run) {
      position += run.count;
      return true;
    });
    path +=
        Cat("/", name.qualified,
            namesakes.Count(*parent.shape) > 1 ? Cat("[", position, "]") : "");
    parent = place;
  }
  return path.empty() ? "/" : path;
}

}  // namespace xylem::binview
