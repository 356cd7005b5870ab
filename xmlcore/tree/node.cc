#include "xmlcore/tree/node.h"

#include <algorithm>
#include <array>

namespace xylem {
namespace {

// In the order of the enumeration.
constexpr std::array<std::string_view, 13> kAxisNames = {
    "ancestor",  "ancestor-or-self",  "attribute",
    "child",     "descendant",        "descendant-or-self",
    "following", "following-sibling", "namespace",
    "parent",    "preceding",         "preceding-sibling",
    "self"};

}  // namespace

std::string_view AxisName(Axis axis) {
  return kAxisNames[static_cast<size_t>(axis)];
}

std::optional<Axis> AxisNamed(std::string_view name) {
  const auto* found = std::ranges::find(kAxisNames, name);
  if (found == kAxisNames.end()) return std::nullopt;
  return static_cast<Axis>(found - kAxisNames.begin());
}

bool IsReverse(Axis axis) {
  return axis == Axis::kAncestor || axis == Axis::kAncestorOrSelf ||
         axis == Axis::kPreceding || axis == Axis::kPrecedingSibling;
}

bool IsDownward(Axis axis) {
  return axis == Axis::kChild || axis == Axis::kDescendant ||
         axis == Axis::kDescendantOrSelf || axis == Axis::kAttribute ||
         axis == Axis::kNamespace || axis == Axis::kSelf;
}

KindSet KindsOn(Axis axis) {
  switch (axis) {
    case Axis::kAttribute:
      return KindsOf(NodeKind::kAttribute);
    case Axis::kNamespace:
      return KindsOf(NodeKind::kNamespace);
    case Axis::kParent:
    case Axis::kAncestor:
      return kParentKinds;
    case Axis::kSelf:
    case Axis::kAncestorOrSelf:
    case Axis::kDescendantOrSelf:
      return kAllKinds;
    default:
      return kChildKinds;
  }
}

NodeMatcher::NodeMatcher(const NodeTest& test, const NameTable& names)
    : names_(&names), kinds_(test.kinds) {
  if (test.local.has_value()) {
    name_ = names.Find(*test.local, test.uri.value_or(""));
    if (!name_.has_value()) kinds_ = 0;
  } else {
    uri_ = test.uri;
  }
}

}  // namespace xylem
