// A whole document in memory.
//
//   auto document = Document::Parse("<a><b/><b/></a>");
//   auto result = Evaluate("count(//b)", **document);  // xmlcore/xpath/query.h
//
// A node is 16 bytes in one array, and its identifier is its index. All text
// nodes lie end to end in one buffer, so the string-value of an element is a
// span of that buffer, and costs nothing to find. The values of attributes,
// comments and processing instructions lie in another. Nothing points into the
// input, which need not be in memory at all.

#ifndef XYLEM_XMLCORE_DOCUMENT_DOCUMENT_H_
#define XYLEM_XMLCORE_DOCUMENT_DOCUMENT_H_

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

class Postings;

class Document final : public Tree {
 public:
  // `path` is as for Input::Open.
  static absl::StatusOr<std::unique_ptr<Document>> Load(
      const std::string& path, const ReaderOptions& options = {});
  static absl::StatusOr<std::unique_ptr<Document>> Parse(
      std::string_view xml, const ReaderOptions& options = {});

  // Takes all the events of a new reader.
  static absl::StatusOr<std::unique_ptr<Document>> Read(Reader& reader);

  ~Document() override;

  // The number of nodes, the root included.
  size_t size() const { return size_; }

  // Builds the path summary and the name postings now. Otherwise the first
  // query that can use them does.
  void BuildIndex() const;
  const PathSummary& summary() const;

  const NameTable& names() const override { return *names_; }
  NodeKind Kind(NodeId node) const override { return nodes_[node].kind(); }
  NameId NameOf(NodeId node) const override { return nodes_[node].name(); }

  NodeId Parent(NodeId node) const override {
    return node == kRootNode ? kNoNode : nodes_[node].parent;
  }

  NodeId End(NodeId node) const override {
    return Has(kParentKinds, Kind(node)) ? nodes_[node].link : node + 1;
  }

  std::string_view Value(NodeId node, std::string& /*scratch*/) const override {
    return StringValue(node);
  }

  std::string_view StringValue(NodeId node,
                               std::string& /*scratch*/) const override {
    return StringValue(node);
  }

  std::string_view StringValue(NodeId node) const {
    const Node& record = nodes_[node];
    if (Has(kKindsWithValue, record.kind())) {
      return {values_.data() + value_starts_[record.link],
              values_.data() + value_starts_[record.link + 1]};
    }
    return {text_.data() + record.text(),
            text_.data() + nodes_[End(node)].text()};
  }

  std::span<const NamespaceBinding> Declarations(NodeId element) const override;
  bool HasDeclarations() const override { return !declarations_.empty(); }
  NodeId ElementWithId(std::string_view id) const override;
  std::string_view doctype() const override { return doctype_; }

  std::optional<NodeSet> SelectPath(std::span<const PathStep> path,
                                    size_t limit) const override;
  std::vector<NodeId> Parents(NodeSpan nodes) const override;
  std::vector<NodeId> Ends(NodeSpan nodes) const override;
  std::vector<std::string_view> StringValues(NodeSpan nodes,
                                             Arena& arena) const override;

 private:
  friend class DocumentBuilder;

  struct Node {
    static constexpr int kNameShift = 3;
    static constexpr int kTextShift = 26;

    static uint64_t Pack(NodeKind kind, NameId name, uint64_t text) {
      return text << kTextShift | name << kNameShift |
             static_cast<uint8_t>(kind);
    }

    NodeKind kind() const {
      return static_cast<NodeKind>(packed % (1 << kNameShift));
    }
    NameId name() const { return packed % (1 << kTextShift) >> kNameShift; }

    // How much text precedes the node.
    uint64_t text() const { return packed >> kTextShift; }

    uint64_t packed;
    uint32_t parent;

    // The end of an element, or the number of a value.
    uint32_t link;
  };

  static constexpr KindSet kKindsWithValue =
      KindsOf(NodeKind::kAttribute, NodeKind::kComment,
              NodeKind::kProcessingInstruction);

  Document();

  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;

  // Null if the test names no one element or attribute, or there are none.
  const Postings* PostingsFor(const NodeTest& test) const;

  std::shared_ptr<const NameTable> names_;
  LargeArray<Node> nodes_;  // And one more, which marks the end of the text.
  size_t size_ = 0;
  LargeArray<char> text_;
  LargeArray<char> values_;
  LargeArray<uint64_t> value_starts_;

  // Both in the order of the elements.
  std::vector<uint32_t> declaring_elements_;
  std::vector<NamespaceBinding> declarations_;
  Arena uris_;

  std::string doctype_;
  IdAttributes id_attributes_;
  IdIndex ids_;

  // An index does not pay for a document that answers one query.
  bool uses_index_ = true;
  mutable std::once_flag indexed_;
  mutable std::unique_ptr<const Postings> postings_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DOCUMENT_DOCUMENT_H_
