#include "binview/edit/edits.h"

#include <memory>
#include <optional>

#include "binview/layout/shape_search.h"
#include "binview/options.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"

namespace xylem::binview {
namespace {

const NodeId* Linked(const std::map<NodeId, NodeId>& links, NodeId node) {
  const auto found = links.find(node);
  return found == links.end() ? nullptr : &found->second;
}

// The root of the document, and the element put around the fragment.
constexpr NodeId kWrapper = 1;

absl::StatusOr<std::unique_ptr<Document>> ParseFragment(std::string_view xml) {
  const auto parse =
      [](std::string_view text) -> absl::StatusOr<std::unique_ptr<Document>> {
    XYLEM_ASSIGN_OR_RETURN(
        const auto reader,
        Reader::Open(Input::FromMemory(text, "the XML to insert"),
                     {.threads = 1}));
    return Document::Read(*reader);
  };
  absl::StatusOr<std::unique_ptr<Document>> fragment =
      parse(Cat("<fragment>", xml, "</fragment>"));
  if (fragment.ok()) return fragment;

  // Without the wrapper, the position of the error is the user's.
  const absl::Status alone = parse(xml).status();
  return BadArgument((alone.ok() ? fragment.status() : alone).message());
}

bool HasElements(const Document& fragment, NodeId parent) {
  for (NodeId node = parent + 1; node < fragment.End(parent); ++node) {
    if (fragment.Kind(node) == NodeKind::kElement) return true;
  }
  return false;
}

}  // namespace

Edits::Edits(const Snapshot& file, uint64_t budget)
    : base_(file, Rewriting::kPublished, budget) {}

NodeId Edits::First(NodeId parent) const {
  if (const NodeId* link = Linked(first_, parent)) return *link;
  return IsInserted(parent) || At(parent).shape->ids == 1 ? kNoNode
                                                          : parent + 1;
}

NodeId Edits::Last(NodeId parent) const {
  if (const NodeId* link = Linked(last_, parent)) return *link;
  return IsInserted(parent) ? kNoNode
                            : ChildAbove(At(parent).end() - 1, parent);
}

NodeId Edits::After(NodeId node) const {
  if (const NodeId* link = Linked(after_, node)) return *link;
  if (node == kRootNode || IsInserted(node)) return kNoNode;
  const NodeId end = At(node).end();
  return end < At(Parent(node)).end() ? end : kNoNode;
}

NodeId Edits::Before(NodeId node) const {
  if (const NodeId* link = Linked(before_, node)) return *link;
  return node == kRootNode || IsInserted(node)
             ? kNoNode
             : ChildAbove(node - 1, Parent(node));
}

NodeId Edits::ChildAbove(NodeId inner, NodeId parent) const {
  if (inner == parent) return kNoNode;
  while (Parent(inner) != parent) inner = Parent(inner);
  return inner;
}

NodeId Edits::FirstRelinked(NodeId node) const {
  const auto found = after_.lower_bound(node);
  return found == after_.end() ? kNoNode : found->first;
}

NodeId Edits::ValueNode(NodeId node) const {
  if (!IsInserted(node)) {
    const Place value = At(node).value();
    return value.shape == nullptr ? kNoNode : value.id;
  }
  if (Kind(node) != NodeKind::kElement) return node;
  const NodeId last = Last(node);
  return last != kNoNode && Kind(last) == NodeKind::kText ? last : kNoNode;
}

void Edits::AppendValue(NodeId value, std::string& text) const {
  if (const auto found = values_.find(value); found != values_.end()) {
    text += found->second;
  } else if (!IsInserted(value)) {
    base_.table().AppendValue(value, text);
  }
}

bool Edits::IsEmptyText(NodeId node) const {
  if (Kind(node) != NodeKind::kText) return false;
  const auto found = values_.find(node);
  if (found != values_.end()) return found->second.empty();
  return IsInserted(node) || base_.IsEmptyText(At(node));
}

bool Edits::IsLive(NodeId node) const {
  for (; node != kNoNode && !removed_.empty(); node = Parent(node)) {
    if (removed_.contains(node)) return false;
  }
  return true;
}

absl::Status Edits::SetValue(NodeId node, std::string_view text) {
  const NodeId value = ValueNode(node);
  if (value == kNoNode)
    return BadArgument(Path(node),
                       ": has no value of its own; set the fields inside it");
  if (Utf8PrefixLength(text) < text.size())
    return BadArgument(Path(node), ": the value is not UTF-8");
  values_[value] = text;
  return absl::OkStatus();
}

absl::Status Edits::Remove(NodeId node) {
  if (Kind(node) == NodeKind::kText) return SetValue(node, "");
  if (node == kRootNode || Parent(node) == kRootNode)
    return BadArgument("the outermost element cannot be removed");
  if (!removed_.insert(node).second) return absl::OkStatus();
  Join(Parent(node), Before(node), After(node));
  MarkReshaped(Parent(node));
  return absl::OkStatus();
}

absl::StatusOr<NodeId> Edits::Insert(NodeId parent, NodeId next,
                                     std::string_view xml) {
  if (parent == kRootNode)
    return BadArgument("nothing can stand beside the outermost element");
  const NodeId value = ValueNode(parent);
  if (value != kNoNode && !(IsInserted(value) && IsEmptyText(value)))
    return BadArgument(Path(parent), ": has a value, and so no fields");
  XYLEM_ASSIGN_OR_RETURN(const std::unique_ptr<Document> fragment,
                         ParseFragment(xml));
  XYLEM_ASSIGN_OR_RETURN(const std::vector<NameId> names, OwnNames(*fragment));

  if (value != kNoNode) Join(parent, Before(value), kNoNode);
  const NodeId first = kMaxNodes + inserted_.size();
  std::vector<NodeId> copies(fragment->size(), parent);
  for (NodeId node = kWrapper + 1; node < fragment->size(); ++node) {
    const NodeKind kind = fragment->Kind(node);
    if (kind != NodeKind::kElement && kind != NodeKind::kAttribute) continue;
    const NodeId above = fragment->Parent(node);
    copies[node] = AddNode(kind, names[node], copies[above],
                           above == kWrapper ? next : kNoNode);
    if (kind == NodeKind::kAttribute)
      values_[copies[node]] = fragment->StringValue(node);
  }
  for (NodeId node = kWrapper + 1; node < fragment->size(); ++node) {
    if (fragment->Kind(node) == NodeKind::kElement &&
        !HasElements(*fragment, node))
      values_[AddNode(NodeKind::kText, kNoName, copies[node], kNoNode)] =
          fragment->StringValue(node);
  }
  MarkReshaped(parent);
  return first;
}

// For each node, its name in the definition; or why no field can be so.
absl::StatusOr<std::vector<NameId>> Edits::OwnNames(
    const Document& fragment) const {
  if (!HasElements(fragment, kWrapper))
    return BadArgument("the XML to insert has no element");
  const NameTable& known = base_.names();
  std::vector<NameId> names(fragment.size(), kNoName);
  for (NodeId node = kWrapper + 1; node < fragment.size(); ++node) {
    const NodeKind kind = fragment.Kind(node);
    if (kind == NodeKind::kText &&
        !TrimSpace(fragment.StringValue(node)).empty() &&
        HasElements(fragment, fragment.Parent(node)))
      return BadArgument("the XML to insert has the text ",
                         Quoted(fragment.StringValue(node)),
                         " beside elements");
    if (kind != NodeKind::kElement && kind != NodeKind::kAttribute) continue;

    const Name& name = fragment.names()[fragment.NameOf(node)];
    const std::optional<NameId> expanded = known.Find(name.local, name.uri);
    if (!expanded.has_value())
      return BadData("the XML to insert has ", Quoted(name.qualified),
                     ", but the definition has no such field");
    names[node] = known.Find(name.qualified, name.uri).value_or(*expanded);
  }
  return names;
}

NodeId Edits::AddNode(NodeKind kind, NameId name, NodeId parent, NodeId next) {
  const NodeId node = kMaxNodes + inserted_.size();
  const NodeId previous = next == kNoNode ? Last(parent) : Before(next);
  inserted_.push_back({kind, name, parent});
  Join(parent, previous, node);
  Join(parent, node, next);
  return node;
}

void Edits::Join(NodeId parent, NodeId left, NodeId right) {
  (left == kNoNode ? first_[parent] : after_[left]) = right;
  (right == kNoNode ? last_[parent] : before_[right]) = left;
}

void Edits::MarkReshaped(NodeId parent) {
  for (NodeId node = parent; node != kNoNode; node = Parent(node)) {
    if (!IsInserted(node) && !reshaped_.insert(node).second) return;
  }
}

std::string Edits::Path(NodeId node) const {
  std::string inserted;
  for (; IsInserted(node); node = Parent(node)) {
    if (Kind(node) != NodeKind::kText)
      inserted.insert(0, Cat(Kind(node) == NodeKind::kAttribute ? "/@" : "/",
                             base_.names()[NameOf(node)].qualified));
  }
  return Cat(PathOf(base_.root(), node, base_.names()), inserted,
             inserted.empty() ? "" : " (inserted)");
}

}  // namespace xylem::binview
