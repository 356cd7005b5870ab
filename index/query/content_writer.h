#ifndef XYLEM_INDEX_QUERY_CONTENT_WRITER_H_
#define XYLEM_INDEX_QUERY_CONTENT_WRITER_H_

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "index/query/page_tree.h"
#include "index/query/word_search.h"
#include "index/volume/value_reader.h"
#include "index/volume/volume.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/source.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem::index {

// Gives the content of a volume's nodes to a sink that takes_content(), a page
// at a time, for one thread. A node's path tells which elements are open there,
// so writing can start anywhere in a subtree.
class ContentWriter {
 public:
  explicit ContentWriter(const Volume& volume)
      : volume_(volume), values_(volume) {}
  ContentWriter(const ContentWriter&) = delete;
  ContentWriter& operator=(const ContentWriter&) = delete;

  ValueReader& values() { return values_; }

  absl::Status Write(NodeSpan nodes, ResultSink& sink);

  // The part of an element or a root that has the nodes of `range`. No
  // attribute is at either end of that.
  absl::Status WritePart(NodeId top, NodeRange range, ResultSink& sink);

 private:
  absl::Status Give(std::string_view piece, bool is_last);
  absl::Status WriteText(NodeRange range, bool is_last);
  absl::Status WriteXml(NodeId top, NodeRange range, bool is_last);
  void WriteNode(NodeId node, PathId path, bool is_top);
  void CloseFrom(uint32_t depth);
  std::span<const NamespaceBinding> InScope(NodeId element, PathId path);

  const Volume& volume_;
  ValueReader values_;
  absl::flat_hash_map<PathId, std::vector<NamespaceBinding>> scopes_;

  // Of the node that is being written.
  ResultSink* sink_ = nullptr;
  bool is_first_ = true;
  PathId open_ = kRootPath;  // The innermost element that is.

  std::optional<Output> output_;
  std::optional<XmlWriter> writer_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_CONTENT_WRITER_H_
