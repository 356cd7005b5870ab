// The vocabulary of XPath's data model: nodes, axes and node tests.

#ifndef XYLEM_XMLCORE_TREE_NODE_H_
#define XYLEM_XMLCORE_TREE_NODE_H_

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/tree/name_table.h"

namespace xylem {

// Identifies a node of one tree. Numeric order is document order.
using NodeId = uint64_t;
inline constexpr NodeId kRootNode = 0;
inline constexpr NodeId kNoNode = std::numeric_limits<NodeId>::max();

// Ascending, without duplicates, unless a function says otherwise.
using NodeSet = std::vector<NodeId>;
using NodeSpan = std::span<const NodeId>;

inline constexpr size_t kNoLimit = std::numeric_limits<size_t>::max();

enum class NodeKind : uint8_t {
  kRoot,
  kElement,
  kAttribute,
  kText,
  kComment,
  kProcessingInstruction,
  kNamespace,
};

// A set of kinds, one bit for each.
using KindSet = uint8_t;

template <typename... Kind>
constexpr KindSet KindsOf(Kind... kind) {
  return ((1U << static_cast<unsigned>(kind)) | ...);
}

constexpr bool Has(KindSet set, NodeKind kind) {
  return (set & KindsOf(kind)) != 0;
}

inline constexpr KindSet kAllKinds = 0x7F;
inline constexpr KindSet kParentKinds =
    KindsOf(NodeKind::kRoot, NodeKind::kElement);
inline constexpr KindSet kChildKinds =
    KindsOf(NodeKind::kElement, NodeKind::kText, NodeKind::kComment,
            NodeKind::kProcessingInstruction);

// These have a parent, but are not its children.
inline constexpr KindSet kAttachedKinds =
    KindsOf(NodeKind::kAttribute, NodeKind::kNamespace);

enum class Axis : uint8_t {
  kAncestor,
  kAncestorOrSelf,
  kAttribute,
  kChild,
  kDescendant,
  kDescendantOrSelf,
  kFollowing,
  kFollowingSibling,
  kNamespace,
  kParent,
  kPreceding,
  kPrecedingSibling,
  kSelf,
};

std::string_view AxisName(Axis axis);
std::optional<Axis> AxisNamed(std::string_view name);

// Positions count backwards on these.
bool IsReverse(Axis axis);

// These stay in the subtree of the context node.
bool IsDownward(Axis axis);

// The kinds of node that an axis can reach.
KindSet KindsOn(Axis axis);

struct NodeTest {
  KindSet kinds = kAllKinds;
  std::optional<std::string> uri = std::nullopt;    // Unset: any name.
  std::optional<std::string> local = std::nullopt;  // Unset: any in `uri`.

  static NodeTest Element(std::string local, std::string uri = "") {
    return {KindsOf(NodeKind::kElement), std::move(uri), std::move(local)};
  }

  // The same test, for those of its kinds that are in `allowed`.
  NodeTest Among(KindSet allowed) const {
    return {static_cast<KindSet>(kinds & allowed), uri, local};
  }

  bool operator==(const NodeTest&) const = default;
};

// A location step without predicates.
struct PathStep {
  Axis axis = Axis::kChild;
  NodeTest test;
};

// A node test, made quick for the names that a table has now.
class NodeMatcher {
 public:
  NodeMatcher(const NodeTest& test, const NameTable& names);

  bool operator()(NodeKind kind, NameId name) const {
    if (!Has(kinds_, kind)) return false;
    if (name_.has_value()) return names_->Expanded(name) == *name_;
    return !uri_.has_value() || (*names_)[name].uri == *uri_;
  }

  bool matches_nothing() const { return kinds_ == 0; }

 private:
  const NameTable* names_;
  KindSet kinds_;
  std::optional<NameId> name_;
  std::optional<std::string> uri_;
};

// An xmlns attribute. An empty `uri` undeclares the default namespace.
struct NamespaceBinding {
  NameId prefix = kNoName;
  std::string_view uri;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_NODE_H_
