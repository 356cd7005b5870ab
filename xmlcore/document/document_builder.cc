#include "xmlcore/document/document_builder.h"

#include <cstring>
#include <utility>
#include <vector>

#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"

namespace xylem {

DocumentBuilder::DocumentBuilder(std::shared_ptr<const NameTable> names)
    : document_(new Document) {
  document_->names_ = std::move(names);
  document_->uses_index_ = false;
  document_->value_starts_.Reserve(1)[0] = 0;
  open_.Reserve(1)[0] = kRootNode;
  AddNode(NodeKind::kRoot, kNoName, 0);
}

DocumentBuilder::DocumentBuilder(const Reader& reader)
    : DocumentBuilder(reader.names()) {
  Attach(reader);
  document_->doctype_ = reader.doctype();
  document_->id_attributes_ = reader.id_attributes();
}

void DocumentBuilder::Attach(const Reader& reader) {
  input_name_ = reader.input().name;
  has_threads_ = reader.threads() > 1;
}

void DocumentBuilder::Clear() {
  size_ = 1;
  text_size_ = value_count_ = depth_ = 0;
  in_text_ = false;
  document_->declaring_elements_.clear();
  document_->declarations_.clear();
  document_->uris_.Clear();
}

void DocumentBuilder::Add(std::span<const Event> batch) {
  document_->nodes_.Reserve(size_ + 2 * batch.size() + 1);
  open_.Reserve(depth_ + batch.size() + 2);

  const Event* const end = batch.data() + batch.size();
  for (const Event* event = batch.data(); event < end; ++event) {
    event = AddTags(event, end);
    if (event == end) break;
    switch (event->kind()) {
      case EventKind::kAttribute:
        AddValue(NodeKind::kAttribute, event->name(), event->text());
        break;
      case EventKind::kComment:
        AddValue(NodeKind::kComment, kNoName, event->text());
        break;
      case EventKind::kProcessingInstruction:
        AddValue(NodeKind::kProcessingInstruction, event->name(),
                 event->text());
        break;
      case EventKind::kNamespace:
        Declare({event->name(), event->text()});
        break;
      default:
        AddText(event->text());
    }
  }
}

// Whether a tag has text before it, and whether it starts or ends an element,
// cannot be predicted. So this writes a text node and an element for each tag,
// and then counts those that there are.
const Event* DocumentBuilder::AddTags(const Event* event, const Event* end) {
  Node* const nodes = document_->nodes_.data();
  uint32_t* const open = open_.data();
  char* text = document_->text_.data();
  size_t text_room = document_->text_.capacity();
  size_t text_size = text_size_;
  size_t size = size_;
  size_t depth = depth_;
  bool in_text = in_text_;

  for (; event < end && event->is_tag(); ++event) {
    const Event tag = *event;
    if (text_size + tag.size + kEventPadding > text_room) [[unlikely]] {
      text = document_->text_.Reserve(text_size + tag.size + kEventPadding);
      text_room = document_->text_.capacity();
    }
    std::memcpy(text + text_size, tag.data, kEventPadding);
    if (tag.size > kEventPadding)
      std::memcpy(text + text_size, tag.data, tag.size);

    const uint32_t parent = open[depth];
    nodes[size] = {Node::Pack(NodeKind::kText, kNoName, text_size), parent, 0};
    size += static_cast<size_t>(tag.size != 0) & static_cast<size_t>(!in_text);
    text_size += tag.size;
    in_text = false;

    const size_t starts = tag.kind() == EventKind::kStart ? 1 : 0;
    nodes[size] = {Node::Pack(NodeKind::kElement, tag.name(), text_size),
                   parent, 0};
    nodes[parent].link = size;
    open[depth + 1] = size;
    size += starts;
    depth += 2 * starts - 1;
  }

  text_size_ = text_size;
  size_ = size;
  depth_ = depth;
  in_text_ = in_text;
  return event;
}

void DocumentBuilder::AddNode(NodeKind kind, NameId name, uint32_t link) {
  document_->nodes_.Reserve(size_ + 2)[size_] = {
      Node::Pack(kind, name, text_size_), open_[depth_], link};
  ++size_;
  in_text_ = false;
}

void DocumentBuilder::StartElement(NameId name) {
  AddNode(NodeKind::kElement, name, 0);
  ++depth_;
  open_.Reserve(depth_ + 1)[depth_] = size_ - 1;
}

void DocumentBuilder::EndElement() {
  document_->nodes_[open_[depth_--]].link = size_;
  in_text_ = false;
}

void DocumentBuilder::Declare(const NamespaceBinding& binding) {
  document_->declaring_elements_.push_back(open_[depth_]);
  document_->declarations_.push_back(
      {binding.prefix, document_->uris_.Copy(binding.uri)});
}

void DocumentBuilder::AddValue(NodeKind kind, NameId name,
                               std::string_view value) {
  AddNode(kind, name, value_count_);
  uint64_t* const starts = document_->value_starts_.Reserve(value_count_ + 2);
  const uint64_t start = starts[value_count_];
  value.copy(document_->values_.Reserve(start + value.size()) + start,
             value.size());
  starts[++value_count_] = start + value.size();
}

void DocumentBuilder::AddText(std::string_view text) {
  if (text.empty()) return;
  if (!in_text_) AddNode(NodeKind::kText, kNoName, 0);
  in_text_ = true;
  text_size_ +=
      text.copy(document_->text_.Reserve(text_size_ + text.size()) + text_size_,
                text.size());
}

absl::Status DocumentBuilder::EndBatch() {
  document_->nodes_.PrepareAhead(size_, has_threads_);
  document_->text_.PrepareAhead(text_size_, has_threads_);
  document_->values_.PrepareAhead(document_->value_starts_[value_count_],
                                  has_threads_);
  if (size_ <= kMaxDocumentNodes && text_size_ <= kMaxDocumentText) {
    return absl::OkStatus();
  }
  return OverLimit(input_name_, ": a tree in memory has a limit of ",
                   kMaxDocumentNodes, " nodes and ", kMaxDocumentText >> 30,
                   " GiB of text");
}

size_t DocumentBuilder::bytes() const {
  return size_ * sizeof(Node) + text_size_ +
         document_->value_starts_[value_count_];
}

NodeSet DocumentBuilder::OpenNodes() const {
  return {open_.data(), open_.data() + depth_ + 1};
}

const Document& DocumentBuilder::Preview() {
  Node* const nodes = document_->nodes_.data();
  for (size_t i = 0; i <= depth_; ++i) nodes[open_[i]].link = size_;
  nodes[size_] = {Node::Pack(NodeKind::kRoot, kNoName, text_size_), 0, 0};
  document_->size_ = size_;
  return *document_;
}

void DocumentBuilder::Prune() {
  const Document& old = Preview();
  Arena copies;
  std::vector<Event> spine;
  for (size_t i = 1; i <= depth_; ++i) {
    const NodeId element = open_[i];
    spine.push_back(Event::Of(EventKind::kStart, "", old.NameOf(element)));
    for (const NamespaceBinding& binding : old.Declarations(element)) {
      spine.push_back(Event::Of(EventKind::kNamespace, copies.Copy(binding.uri),
                                binding.prefix));
    }
    for (NodeId node = element + 1; old.Kind(node) == NodeKind::kAttribute;
         ++node) {
      spine.push_back(Event::Of(EventKind::kAttribute,
                                copies.Copy(old.StringValue(node)),
                                old.NameOf(node)));
    }
  }

  Clear();
  for (const Event& event : spine) {
    if (event.is_tag()) {
      StartElement(event.name());
    } else {
      Add({&event, 1});
    }
  }
}

std::unique_ptr<Document> DocumentBuilder::Finish(Use use) && {
  Preview();
  document_->uses_index_ = use == Use::kManyQueries;
  return std::move(document_);
}

}  // namespace xylem
