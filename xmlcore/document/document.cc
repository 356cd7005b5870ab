#include "xmlcore/document/document.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/document/postings.h"
#include "xmlcore/tree/axis_walker.h"

namespace xylem {
namespace {

absl::StatusOr<std::unique_ptr<Document>> ReadInput(
    Input input, const ReaderOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader,
                         Reader::Open(std::move(input), options));
  return Document::Read(*reader);
}

}  // namespace

Document::Document() = default;
Document::~Document() = default;

absl::StatusOr<std::unique_ptr<Document>> Document::Load(
    const std::string& path, const ReaderOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  return ReadInput(std::move(input), options);
}

absl::StatusOr<std::unique_ptr<Document>> Document::Parse(
    std::string_view xml, const ReaderOptions& options) {
  return ReadInput(Input::FromMemory(xml), options);
}

absl::StatusOr<std::unique_ptr<Document>> Document::Read(Reader& reader) {
  DocumentBuilder builder(reader);
  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch([&](std::span<const Event> batch) {
    builder.Add(batch);
    return builder.EndBatch();
  }));
  return std::move(builder).Finish(DocumentBuilder::Use::kManyQueries);
}

void Document::BuildIndex() const {
  std::call_once(indexed_,
                 [this] { postings_ = std::make_unique<Postings>(*this); });
}

const PathSummary& Document::summary() const {
  BuildIndex();
  return postings_->summary();
}

std::span<const NamespaceBinding> Document::Declarations(NodeId element) const {
  const auto own = std::ranges::equal_range(declaring_elements_, element);
  return std::span(declarations_)
      .subspan(own.begin() - declaring_elements_.begin(), own.size());
}

NodeId Document::ElementWithId(std::string_view id) const {
  return ids_.Find(*this, id_attributes_, id);
}

const Postings* Document::PostingsFor(const NodeTest& test) const {
  if (!uses_index_ || !Postings::Covers(test)) return nullptr;
  BuildIndex();
  return postings_.get();
}

NodeSet Document::BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                            size_t limit) const {
  if (const Postings* postings =
          Postings::Covers(axis) ? PostingsFor(test) : nullptr) {
    return postings->Step(contexts, axis, test, limit);
  }
  return AxisWalker<Document>(*this, test, limit).Walk(contexts, axis);
}

std::optional<NodeSet> Document::SelectPath(std::span<const PathStep> path,
                                            size_t limit) const {
  const Postings* postings = PostingsFor(path.back().test);
  if (postings == nullptr) return std::nullopt;
  return postings->SelectPath(path, limit);
}

std::vector<NodeId> Document::Parents(NodeSpan nodes) const {
  return MapNodes(nodes, [this](NodeId node) { return Parent(node); });
}

std::vector<NodeId> Document::Ends(NodeSpan nodes) const {
  return MapNodes(nodes, [this](NodeId node) { return End(node); });
}

std::vector<std::string_view> Document::StringValues(NodeSpan nodes,
                                                     Arena& /*arena*/) const {
  return MapNodes(nodes, [this](NodeId node) { return StringValue(node); });
}

}  // namespace xylem
