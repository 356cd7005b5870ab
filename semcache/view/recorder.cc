#include "semcache/view/recorder.h"

#include <algorithm>
#include <string_view>
#include <utility>
#include <variant>

#include "xmlcore/analysis/content.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/xpath/value.h"

namespace xylem::semcache {
namespace {

// Offsets have 32 bits, and escaping can make a value six times as long.
constexpr uint64_t kMaxViewBytes = uint64_t{2} << 30;
constexpr uint64_t kMaxValueBytes = uint64_t{256} << 20;

constexpr size_t kBufferSize = 512;

// What follows the value of a leaf in XML.
size_t SuffixSize(NodeKind kind) {
  if (kind == NodeKind::kAttribute) return 1;
  if (kind == NodeKind::kProcessingInstruction) return 2;
  return kind == NodeKind::kComment ? 3 : 0;
}

}  // namespace

Recorder::Recorder(uint64_t limit, bool may_nest, ResultSink* next)
    : limit_(std::min(limit, kMaxViewBytes)),
      may_nest_(may_nest),
      next_(next),
      records_(1),
      output_(
          [this](std::string_view bytes) {
            xml_ += bytes;
            return absl::OkStatus();
          },
          kBufferSize),
      writer_(output_) {}

Recorder::~Recorder() = default;

bool Recorder::takes_pieces() const {
  return !may_nest_ && (next_ == nullptr || next_->takes_pieces() ||
                        next_->content() == Content::kNone);
}

absl::Status Recorder::Nodes(const Tree& tree, NodeSpan nodes) {
  // A source that parts a node from those inside it would have them copied
  // twice.
  if (may_nest_ && !nodes.empty() && &tree == last_tree_ &&
      last_top_ < nodes[0] && nodes[0] < last_end_ &&
      tree.End(last_top_) == last_end_)
    gave_up_ = true;

  translations_.clear();
  for (NodeSpan rest = nodes; !rest.empty() && !gave_up_;)
    AddSubtree(tree, rest, {});
  return next_ == nullptr ? Outcome() : next_->Nodes(tree, nodes);
}

absl::Status Recorder::NodePiece(const Tree& tree, NodeId node,
                                 const Piece& piece) {
  translations_.clear();
  NodeSpan one(&node, 1);
  if (!gave_up_) AddSubtree(tree, one, piece);

  if (next_ == nullptr) return Outcome();
  if (next_->content() != Content::kNone)
    return next_->NodePiece(tree, node, piece);
  return piece.is_first() ? next_->Nodes(tree, {&node, 1}) : absl::OkStatus();
}

absl::Status Recorder::Scalar(const Result& result) {
  PutVarint(scalar_, static_cast<uint8_t>(result.type()));
  if (result.type() == Type::kBoolean) PutFixed(scalar_, result.boolean());
  if (result.type() == Type::kNumber) PutFixed(scalar_, result.number());
  if (const auto* text = std::get_if<std::string>(&result.value());
      text != nullptr && HasRoom(text->size()))
    PutString(scalar_, *text);
  return next_ == nullptr ? Outcome() : next_->Scalar(result);
}

void Recorder::AddSubtree(const Tree& tree, NodeSpan& results,
                          const Piece& piece) {
  const NodeId top = results[0];
  const NodeId end = tree.End(top);
  last_tree_ = &tree;
  last_top_ = top;
  last_end_ = end;

  for (NodeId node = top; node < end; node = tree.Next(node)) {
    while (!ends_.empty() && ends_.back() <= node) Close();
    const NodeKind kind = tree.Kind(node);
    if (Has(kParentKinds, kind)) ends_.push_back(tree.End(node));
    if (node < piece.resume) continue;

    if (!results.empty() && results[0] == node) {
      PutFixed<uint32_t>(results_,
                         node == kRootNode ? kRootNode : records_.size());
      is_all_xml_ &= node == top && kind == NodeKind::kElement;
      results = results.subspan(1);
    }
    if (kind == NodeKind::kRoot) {
      open_.push_back(kRootNode);
    } else if (kind == NodeKind::kElement) {
      StartElement(tree, node, node == top);
    } else {
      AddLeaf(tree, node);
    }
    if (!HasRoom()) return;
  }
  while (ends_.size() > piece.left_open) Close();
  ends_.clear();
}

void Recorder::StartElement(const Tree& tree, NodeId node, bool is_top) {
  if (is_top) Flush();
  const NameId name = Translate(tree, tree.NameOf(node));
  AddRecord(NodeKind::kElement, name, 0, 0, is_top ? xml_.size() : 0);
  open_.push_back(records_.size() - 1);
  writer_.StartElement(names_[name].qualified);
  if (!tree.HasDeclarations()) return;

  // The top takes over the declarations of its ancestors.
  const std::vector<NamespaceBinding> in_scope =
      is_top ? NamespacesInScope(tree, node) : std::vector<NamespaceBinding>();
  for (const NamespaceBinding& binding :
       is_top ? in_scope : tree.Declarations(node)) {
    const NameId prefix = Translate(tree, binding.prefix);
    writer_.Namespace(names_[prefix].qualified, binding.uri);
    ++declaration_count_;
    PutVarint(declarations_, open_.back());
    PutVarint(declarations_, prefix);
    PutString(declarations_, binding.uri);
  }
}

void Recorder::AddLeaf(const Tree& tree, NodeId node) {
  const NodeKind kind = tree.Kind(node);
  const NameId name =
      kind == NodeKind::kText ? kNoName : Translate(tree, tree.NameOf(node));
  const std::string_view value = tree.Value(node, scratch_);
  gave_up_ |= value.size() > kMaxValueBytes;
  if (!HasRoom(value.size())) return;

  if (!open_.empty()) {
    WriteLeaf(kind, names_[name].qualified, value, writer_);
    Flush();
    const std::string_view written =
        std::string_view(xml_).substr(0, xml_.size() - SuffixSize(kind));
    if (written.ends_with(value))
      return AddRecord(kind, name, 0, value.size(),
                       written.size() - value.size());
  }
  AddRecord(kind, name, View::Record::kApart, value.size(), apart_.size());
  apart_ += value;
}

void Recorder::Close() {
  View::Record& record = records_[open_.back()];
  record.extent = records_.size();
  if (record.kind() == NodeKind::kElement)
    writer_.EndElement(
        names_[record.label >> View::Record::kNameShift].qualified);
  open_.pop_back();
  ends_.pop_back();
}

NameId Recorder::Translate(const Tree& tree, NameId name) {
  const auto [entry, is_new] = translations_.try_emplace(name);
  if (is_new)
    entry->second =
        names_.Intern(tree.names()[name].qualified, tree.names()[name].uri);
  return entry->second;
}

void Recorder::AddRecord(NodeKind kind, NameId name, uint32_t flags,
                         size_t extent, size_t offset) {
  records_.push_back(
      {name << View::Record::kNameShift | flags | static_cast<uint32_t>(kind),
       open_.empty() ? 0 : open_.back(), static_cast<uint32_t>(extent),
       static_cast<uint32_t>(offset)});
}

void Recorder::Flush() {
  output_.Flush().IgnoreError();
}  // A string takes anything.

bool Recorder::HasRoom(size_t more) {
  gave_up_ |= records_.size() * sizeof(View::Record) + results_.size() +
                  xml_.size() + apart_.size() + declarations_.size() + more >
              limit_;
  return !gave_up_;
}

absl::Status Recorder::Outcome() const {
  return gave_up_ ? OverLimit("the result does not fit the cache")
                  : absl::OkStatus();
}

std::optional<std::string> Recorder::Finish() && {
  if (gave_up_) return std::nullopt;
  if (!scalar_.empty()) return std::move(scalar_);
  Flush();
  records_[kRootNode].extent = records_.size();

  std::string bytes;
  PutVarint(bytes, static_cast<uint8_t>(Type::kNodeSet));
  PutFixed(bytes, is_all_xml_);
  PutNames(bytes, names_);
  PutVarint(bytes, declaration_count_);
  bytes += declarations_;

  const std::string_view parts[] = {
      {reinterpret_cast<const char*>(records_.data()),
       records_.size() * sizeof(View::Record)},
      results_,
      xml_,
      apart_};
  size_t size = bytes.size();
  for (const std::string_view part : parts)
    size += part.size() + 5;  // With its varint.
  bytes.reserve(size);
  for (const std::string_view part : parts) PutString(bytes, part);
  return bytes;
}

}  // namespace xylem::semcache
