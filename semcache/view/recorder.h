// Ours: storing a result while it streams past.

#ifndef XYLEM_SEMCACHE_VIEW_RECORDER_H_
#define XYLEM_SEMCACHE_VIEW_RECORDER_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "semcache/view/view.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/writer/xml_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {

// Makes the bytes of a View from a result, while it passes that on.
class Recorder final : public ResultSink {
 public:
  // It gives up at `limit` bytes: quietly, or with an error if `next` is null.
  // Nodes that `may_nest` must come whole, so that those inside come with them.
  Recorder(uint64_t limit, bool may_nest, ResultSink* next);
  ~Recorder() override;

  absl::Status Nodes(const Tree& tree, NodeSpan nodes) override;
  absl::Status Scalar(const Result& result) override;
  bool takes_pieces() const override;
  absl::Status NodePiece(const Tree& tree, NodeId node,
                         const Piece& piece) override;

  uint64_t result_count() const { return results_.size() / sizeof(uint32_t); }
  uint64_t xml_bytes() {
    Flush();
    return xml_.size();
  }
  bool gave_up() const { return gave_up_; }

  // Nothing if it has given up.
  std::optional<std::string> Finish() &&;

 private:
  // Copies the subtree of results[0], and takes the results in it off the span.
  void AddSubtree(const Tree& tree, NodeSpan& results, const Piece& piece);
  void StartElement(const Tree& tree, NodeId node, bool is_top);
  void AddLeaf(const Tree& tree, NodeId node);
  void Close();

  NameId Translate(const Tree& tree, NameId name);
  void AddRecord(NodeKind kind, NameId name, uint32_t flags, size_t extent,
                 size_t offset);
  void Flush();
  bool HasRoom(size_t more = 0);
  absl::Status Outcome() const;

  const uint64_t limit_;
  const bool may_nest_;
  ResultSink* const next_;
  bool gave_up_ = false;

  std::string scalar_;
  bool is_all_xml_ = true;
  NameTable names_;
  size_t declaration_count_ = 0;
  std::string declarations_;
  std::vector<View::Record> records_;
  std::string results_;
  std::string xml_;
  std::string apart_;

  Output output_;
  XmlWriter writer_;
  std::vector<uint32_t> open_;
  std::vector<NodeId> ends_;  // Of the open nodes, in the tree at hand.
  absl::flat_hash_map<NameId, NameId> translations_;  // From the tree at hand.
  std::string scratch_;

  // The last subtree that was copied.
  const Tree* last_tree_ = nullptr;
  NodeId last_top_ = kRootNode;
  NodeId last_end_ = kRootNode;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_VIEW_RECORDER_H_
