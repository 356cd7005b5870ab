// Section 3.1: moving through the DOM, and native values.

#include "xmlcore/tree/node.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "binview/bytes/codec.h"
#include "binview/bytes/field_reader.h"
#include "binview/edit/edits.h"
#include "binview/layout/layout.h"
#include "binview/layout/shape_search.h"
#include "binview/view.h"
#include "binview/view_state.h"
#include "xmlcore/tree/name_table.h"

namespace xylem::binview {
namespace {

// kNoNode for an attribute or an empty text, which are in the list of an
// element but not among its children.
NodeId IfChild(const Edits& edits, NodeId node) {
  return node == kNoNode || edits.Kind(node) == NodeKind::kAttribute ||
                 edits.IsEmptyText(node)
             ? kNoNode
             : node;
}

NativeValue NumberOf(const Codec& codec, uint64_t word) {
  if (codec.encoding == Encoding::kFloat) return FloatOf(codec, word);
  return codec.encoding == Encoding::kSigned
             ? NativeValue(static_cast<int64_t>(word))
             : NativeValue(word);
}

}  // namespace

Node::Node(const View* view, NodeId id) {
  if (id == kNoNode) return;
  view_ = view;
  id_ = id;
  generation_ = view->generation_;
}

Node::operator bool() const {
  return view_ != nullptr && generation_ == view_->generation_;
}

const Edits& Node::edits() const { return view_->state_->edits; }

NodeKind Node::kind() const {
  return *this ? edits().Kind(id_) : NodeKind::kRoot;
}
std::string_view Node::name() const {
  return *this ? edits().base().names()[edits().NameOf(id_)].qualified : "";
}
std::string_view Node::namespace_uri() const {
  return *this ? edits().base().names()[edits().NameOf(id_)].uri : "";
}

Node Node::parent() const { return *this ? To(edits().Parent(id_)) : Node(); }

Node Node::first_child() const {
  if (!*this) return {};
  NodeId child = edits().First(id_);
  while (child != kNoNode && edits().Kind(child) == NodeKind::kAttribute)
    child = edits().After(child);
  return To(IfChild(edits(), child));
}

Node Node::last_child() const {
  return *this ? To(IfChild(edits(), edits().Last(id_))) : Node();
}

Node Node::next_sibling() const {
  return kind() == NodeKind::kElement ? To(edits().After(id_)) : Node();
}

Node Node::previous_sibling() const {
  return kind() == NodeKind::kElement
             ? To(IfChild(edits(), edits().Before(id_)))
             : Node();
}

Node Node::child(std::string_view local_name, uint64_t index,
                 std::string_view uri) const {
  if (!*this) return {};
  const NameTable& names = edits().base().names();
  const NodeTest test =
      NodeTest::Element(std::string(local_name), std::string(uri));
  if (Edits::IsInserted(id_) || edits().reshaped().contains(id_)) {
    const NodeMatcher matches(test, names);
    Node node = first_child();
    while (node &&
           (!matches(node.kind(), edits().NameOf(node.id_)) || index-- > 0))
      node = node.next_sibling();
    return node;
  }

  NodeId found = kNoNode;
  const ShapeSearch search(Axis::kChild, test, names);
  search.ForEach(Place(edits().At(id_)), {.skip = index}, [&](const Run& run) {
    found = run.first.id;
    return false;
  });
  return To(found);
}

std::vector<Node> Node::attributes() const {
  std::vector<Node> found;
  if (!*this) return found;
  for (NodeId node = edits().First(id_);
       node != kNoNode && edits().Kind(node) == NodeKind::kAttribute;
       node = edits().After(node))
    found.push_back(To(node));
  return found;
}

Node Node::attribute(std::string_view name) const {
  const std::vector<Node> all = attributes();
  const auto found = std::ranges::find(all, name, &Node::name);
  return found == all.end() ? Node() : *found;
}

std::string Node::text() const {
  std::string text;
  if (!*this) return text;
  if (const NodeId value = edits().ValueNode(id_); value != kNoNode) {
    edits().AppendValue(value, text);
    return text;
  }
  for (Node node = first_child(); node;) {
    if (node.kind() == NodeKind::kText) edits().AppendValue(node.id_, text);
    Node next = node.first_child();
    for (; !next && node != *this; node = node.parent())
      next = node.next_sibling();
    node = next;
  }
  return text;
}

NativeValue Node::native_value() const {
  const NodeId value = *this ? edits().ValueNode(id_) : kNoNode;
  if (value == kNoNode) return {};
  if (Edits::IsInserted(value)) return text();

  const Place place = edits().At(value);
  const Codec& codec = place.shape->codec;
  FieldReader& reader = edits().base().reader();
  const bool is_edited = edits().values().contains(value);
  if (codec.is_number()) {
    const absl::StatusOr<uint64_t> word =
        is_edited ? ParseWord(codec, text()) : reader.Word(codec, place.bit);
    return word.ok() ? NumberOf(codec, *word) : text();
  }
  const absl::StatusOr<std::string> bytes =
      is_edited ? ParseBytes(codec, text())
                : std::string(reader.Bytes(place.bit / 8, codec.bits / 8));
  if (!bytes.ok()) return text();
  return codec.encoding == Encoding::kString ||
                 codec.encoding == Encoding::kBytes
             ? *bytes
             : bytes->substr(0, bytes->find('\0'));
}

std::optional<uint64_t> Node::offset() const {
  if (!*this || Edits::IsInserted(id_)) return std::nullopt;
  return edits().At(id_).bit / 8;
}

}  // namespace xylem::binview
