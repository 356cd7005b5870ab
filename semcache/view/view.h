// Section 3.2 of the paper: a stored result, the RESULT of its CACHE table. The
// layout is ours. The bytes are used where they lie, in memory or in a file.
//
// The subtrees of the result's nodes hang under a dummy root, as in the paper.
// A node of the result that lies inside another is stored once, so a query on
// the view finds no duplicates and keeps document order. The subtrees are kept
// as the XML that would be printed, so a complete hit only copies bytes; a
// record for each node points into that XML, and makes it a Tree.
// docs/formats/cache.md has the layout.

#ifndef XYLEM_SEMCACHE_VIEW_VIEW_H_
#define XYLEM_SEMCACHE_VIEW_VIEW_H_

#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/value.h"

namespace xylem::semcache {

class View final : public Tree {
 public:
  struct Record {
    static constexpr uint32_t kKindMask = 7;
    // The value is not in the XML as it is.
    static constexpr uint32_t kApart = 8;
    static constexpr int kNameShift = 4;

    NodeKind kind() const { return static_cast<NodeKind>(label & kKindMask); }

    uint32_t label;
    uint32_t parent;
    uint32_t extent;  // The end of an element, or the size of a value.
    uint32_t offset;  // Of a value, or of the XML of an element under the root.
  };

  // `bytes` must outlive the view.
  explicit View(std::string_view bytes);

  // For bytes that may be anything. The first must hold for any use, and the
  // second, which looks at every node, for any use as a tree.
  bool IsSound() const;
  bool HasSoundRecords() const;

  // Whether Deliver only copies bytes, without using the tree.
  bool CopiesTo(const ResultSink& sink) const {
    return is_all_xml_ && sink.takes_xml();
  }

  Type type() const { return TypeOf(scalar_); }
  size_t result_count() const { return results_.size() / sizeof(uint32_t); }
  NodeSet Results() const;

  // About how large a view of these nodes would be.
  uint64_t BytesOf(NodeSpan nodes) const;

  // Gives the stored result to `sink`.
  absl::Status Deliver(ResultSink& sink) const;

  const NameTable& names() const override { return names_; }
  NodeKind Kind(NodeId node) const override { return RecordOf(node).kind(); }

  NameId NameOf(NodeId node) const override {
    return RecordOf(node).label >> Record::kNameShift;
  }

  NodeId Parent(NodeId node) const override {
    return node == kRootNode ? kNoNode : RecordOf(node).parent;
  }

  NodeId End(NodeId node) const override {
    const Record record = RecordOf(node);
    return Has(kParentKinds, record.kind()) ? record.extent : node + 1;
  }

  std::string_view Value(NodeId node, std::string& /*scratch*/) const override {
    return ValueOf(RecordOf(node));
  }

  std::string_view StringValue(NodeId node,
                               std::string& scratch) const override;
  std::span<const NamespaceBinding> Declarations(NodeId element) const override;
  bool HasDeclarations() const override { return !declarations_.empty(); }
  NodeId ElementWithId(std::string_view /*id*/) const override {
    return kNoNode;
  }

 private:
  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;

  Record RecordOf(NodeId node) const {
    Record record;
    std::memcpy(&record, records_.data() + node * sizeof(Record),
                sizeof(Record));
    return record;
  }
  NodeId ResultAt(size_t i) const {
    return FixedAt<uint32_t>(results_, i * sizeof(uint32_t));
  }

  std::string_view BufferOf(const Record& record) const {
    return (record.label & Record::kApart) != 0 ? apart_ : xml_;
  }
  std::string_view ValueOf(const Record& record) const {
    return {BufferOf(record).data() + record.offset, record.extent};
  }

  void ReadNodes(ByteCursor& cursor);

  bool is_readable_ = false;
  xylem::Value scalar_;      // An empty node-set for nodes.
  bool is_all_xml_ = false;  // The result is the root's children, all elements.
  NameTable names_;
  std::vector<NodeId> declaring_elements_;
  std::vector<NamespaceBinding> declarations_;
  std::string_view records_;
  std::string_view results_;
  std::string_view xml_;
  std::string_view apart_;
};

// The names of a table but the two that every table has.
void PutNames(std::string& bytes, const NameTable& names);
void ReadNames(ByteCursor& cursor, NameTable& names);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_VIEW_VIEW_H_
