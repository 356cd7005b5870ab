#include "semcache/view/view.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/tree/axis_walker.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {

View::View(std::string_view bytes) {
  ByteCursor cursor(bytes);
  switch (static_cast<Type>(cursor.Below(std::variant_size_v<xylem::Value>))) {
    case Type::kNodeSet:
      ReadNodes(cursor);
      break;
    case Type::kBoolean:
      scalar_ = cursor.Below(2) != 0;
      break;
    case Type::kNumber:
      scalar_ = cursor.Fixed<double>();
      break;
    case Type::kString:
      scalar_ = std::string(cursor.String());
  }
  is_readable_ = cursor.ok() && cursor.empty();
}

void View::ReadNodes(ByteCursor& cursor) {
  is_all_xml_ = cursor.Below(2) != 0;
  ReadNames(cursor, names_);
  for (size_t left = cursor.Count(); left > 0; --left) {
    declaring_elements_.push_back(cursor.Varint());
    const NameId prefix = cursor.Below(names_.size());
    declarations_.push_back({prefix, cursor.String()});
  }
  for (std::string_view* part : {&records_, &results_, &xml_, &apart_})
    *part = cursor.String();
}

bool View::IsSound() const {
  if (!is_readable_ || type() != Type::kNodeSet) return is_readable_;
  const size_t size = records_.size() / sizeof(Record);
  const NodeSet results = Results();
  if (size == 0 || RecordOf(kRootNode).label != 0 || End(kRootNode) != size ||
      !std::ranges::is_sorted(declaring_elements_) || !IsNodeSet(results) ||
      (!results.empty() && results.back() >= size))
    return false;

  const auto offset = [this](NodeId node) { return RecordOf(node).offset; };
  return !is_all_xml_ || results.empty() ||
         (std::ranges::is_sorted(results, {}, offset) &&
          offset(results.back()) <= xml_.size());
}

bool View::HasSoundRecords() const {
  const size_t size = records_.size() / sizeof(Record);
  NodeId open = kRootNode;
  for (NodeId node = 1; node < size; ++node) {
    while (End(open) <= node) open = Parent(open);
    const Record record = RecordOf(node);
    if (record.parent != open || NameOf(node) >= names_.size() ||
        !Has(kChildKinds | KindsOf(NodeKind::kAttribute), record.kind()))
      return false;
    if (record.kind() == NodeKind::kElement) {
      if (record.extent <= node || record.extent > End(open)) return false;
      open = node;
    } else if (uint64_t{record.offset} + record.extent >
               BufferOf(record).size()) {
      return false;
    }
  }
  return true;
}

NodeSet View::Results() const {
  NodeSet nodes(result_count());
  for (size_t i = 0; i < nodes.size(); ++i) nodes[i] = ResultAt(i);
  return nodes;
}

uint64_t View::BytesOf(NodeSpan nodes) const {
  uint64_t inside = 0;
  NodeId covered = kRootNode;
  for (const NodeId node : nodes) {
    if (node < covered) continue;
    covered = End(node);
    inside += covered - node;
  }
  return inside *
         (sizeof(Record) + (xml_.size() + apart_.size()) / End(kRootNode));
}

absl::Status View::Deliver(ResultSink& sink) const {
  if (type() != Type::kNodeSet) return sink.Scalar(Result(scalar_, *this));
  if (!CopiesTo(sink)) return sink.Nodes(*this, Results());

  const size_t count = result_count();
  size_t start = 0;
  for (size_t i = 1; i <= count; ++i) {
    const size_t end = i < count ? RecordOf(ResultAt(i)).offset : xml_.size();
    XYLEM_RETURN_IF_ERROR(
        sink.ElementXml(xml_.substr(start, end - start), true));
    start = end;
  }
  return absl::OkStatus();
}

std::string_view View::StringValue(NodeId node, std::string& scratch) const {
  if (!Has(kParentKinds, Kind(node))) return ValueOf(RecordOf(node));

  // One text node, the usual case, needs no copy.
  std::string_view first;
  scratch.clear();
  const NodeId end = End(node);
  for (NodeId inner = node + 1; inner < end; ++inner) {
    const Record record = RecordOf(inner);
    if (record.kind() != NodeKind::kText) continue;
    if (first.empty()) {
      first = ValueOf(record);
      continue;
    }
    if (scratch.empty()) scratch = first;
    scratch += ValueOf(record);
  }
  return scratch.empty() ? first : scratch;
}

std::span<const NamespaceBinding> View::Declarations(NodeId element) const {
  const auto own = std::ranges::equal_range(declaring_elements_, element);
  return std::span(declarations_)
      .subspan(own.begin() - declaring_elements_.begin(), own.size());
}

NodeSet View::BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                        size_t limit) const {
  return AxisWalker<View>(*this, test, limit).Walk(contexts, axis);
}

void PutNames(std::string& bytes, const NameTable& names) {
  PutVarint(bytes, names.size() - kXmlPrefix - 1);
  for (NameId id = kXmlPrefix + 1; id < names.size(); ++id) {
    PutString(bytes, names[id].qualified);
    PutString(bytes, names[id].uri);
  }
}

void ReadNames(ByteCursor& cursor, NameTable& names) {
  for (size_t left = cursor.Count(); left > 0; --left) {
    const std::string_view qualified = cursor.String();
    const size_t id = names.size();
    if (names.Intern(qualified, cursor.String()) != id) cursor.Fail();
  }
}

}  // namespace xylem::semcache
