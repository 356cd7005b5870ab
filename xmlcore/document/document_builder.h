#ifndef XYLEM_XMLCORE_DOCUMENT_DOCUMENT_BUILDER_H_
#define XYLEM_XMLCORE_DOCUMENT_DOCUMENT_BUILDER_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/reader/reader.h"

namespace xylem {

// Builds a Document from all of a reader's events, or from some of them.
class DocumentBuilder {
 public:
  enum class Use { kOneQuery, kManyQueries };

  explicit DocumentBuilder(const Reader& reader);

  // For parts of documents, without their DTDs. Each needs Attach and Clear.
  explicit DocumentBuilder(std::shared_ptr<const NameTable> names);
  void Attach(const Reader& reader);
  void Clear();

  void Add(std::span<const Event> batch);

  void StartElement(NameId name);
  void EndElement();
  void Declare(const NamespaceBinding& binding);

  // An attribute, a comment or a processing instruction.
  void AddValue(NodeKind kind, NameId name, std::string_view value);

  // Joins the text node before it, unless EndText came between.
  void AddText(std::string_view text);
  void EndText() { in_text_ = false; }

  // Whether the last node is a text node that more text would join.
  bool in_text() const { return in_text_; }

  // To be called after each batch of events. It checks the limits of a
  // Document.
  absl::Status EndBatch();

  // The memory in use, in bytes.
  size_t bytes() const;

  size_t node_count() const { return size_; }
  size_t depth() const { return depth_; }

  // The root and the open elements.
  NodeSet OpenNodes() const;

  // The document so far, as if the open elements ended here. Valid until the
  // next change.
  const Document& Preview();

  // Forgets all but the open elements, with their attributes and declarations.
  void Prune();

  std::unique_ptr<Document> Finish(Use use) &&;

 private:
  using Node = Document::Node;

  void AddNode(NodeKind kind, NameId name, uint32_t link);
  const Event* AddTags(const Event* event, const Event* end);

  std::unique_ptr<Document> document_;
  std::string input_name_;
  bool has_threads_ = false;
  size_t size_ = 0;
  size_t text_size_ = 0;
  size_t value_count_ = 0;
  LargeArray<uint32_t> open_;
  size_t depth_ = 0;
  bool in_text_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DOCUMENT_DOCUMENT_BUILDER_H_
