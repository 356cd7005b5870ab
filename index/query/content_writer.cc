#include "index/query/content_writer.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/arena.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/nested_strings.h"
#include "xmlcore/writer/tree_writer.h"

namespace xylem::index {

// Nothing that comes from a damaged block gets out.
inline absl::Status ContentWriter::Give(std::string_view piece, bool is_last) {
  XYLEM_RETURN_IF_ERROR(volume_.status());
  return sink_->ContentPiece(piece, std::exchange(is_first_, is_last), is_last);
}

absl::Status ContentWriter::Write(NodeSpan nodes, ResultSink& sink) {
  sink_ = &sink;
  is_first_ = true;
  const bool wants_text = sink.content() == Content::kText;
  while (!nodes.empty()) {
    const NodeId node = nodes[0];
    const NodeId end = volume_.End(node);
    if (wants_text && nodes.size() > 1 && nodes[1] < end &&
        volume_.summary()[volume_.PathOf(node)].depth >= kDeepNest) {
      const NodeSpan nest = NestIn(nodes, end);
      Arena arena;
      for (const std::string_view value : values_.StringValues(nest, arena))
        XYLEM_RETURN_IF_ERROR(Give(value, true));
      nodes = nodes.subspan(nest.size());
      continue;
    }

    nodes = nodes.subspan(1);
    const bool is_text =
        wants_text ||
        volume_.summary()[volume_.PathOf(node)].kind == NodeKind::kText;
    if (!is_text) {
      XYLEM_RETURN_IF_ERROR(WriteXml(node, {node, end}, true));
    } else if (PageOf(end) <= PageOf(node) + 1) {
      XYLEM_RETURN_IF_ERROR(Give(values_.StringValue(node), true));
    } else {
      XYLEM_RETURN_IF_ERROR(WriteText({node, end}, true));
    }
  }
  return absl::OkStatus();
}

absl::Status ContentWriter::WritePart(NodeId top, NodeRange range,
                                      ResultSink& sink) {
  sink_ = &sink;
  is_first_ = range.begin == top;
  const bool is_last = range.end == volume_.End(top);
  return sink.content() == Content::kText ? WriteText(range, is_last)
                                          : WriteXml(top, range, is_last);
}

absl::Status ContentWriter::WriteText(NodeRange range, bool is_last) {
  for (NodeId node = range.begin; node < range.end;) {
    const NodeId next = std::min(NodeAt(PageOf(node) + 1), range.end);
    values_.text().Clear();
    values_.AppendText(std::exchange(node, next), next);
    XYLEM_RETURN_IF_ERROR(
        Give(values_.text().view(), is_last && next == range.end));
  }
  return absl::OkStatus();
}

absl::Status ContentWriter::WriteXml(NodeId top, NodeRange range,
                                     bool is_last) {
  if (!output_.has_value()) {
    writer_.emplace(output_.emplace(
        [this](std::string_view bytes) { return Give(bytes, false); }));
  }
  const PathSummary& summary = volume_.summary();
  const auto depth_of = [&](NodeId node) {
    return summary[volume_.PathOf(node)].depth;
  };
  const uint32_t top_depth = depth_of(top);
  const NodeId first_child = top_depth == 0 ? volume_.Next(top) : kNoNode;

  open_ = summary[volume_.PathOf(range.begin)].parent;
  for (NodeId node = range.begin; node < range.end && output_->status().ok();
       node = NodeAt(PageOf(node) + 1)) {
    const NodePage page = volume_.Page(PageOf(node));
    const NodeId stop = std::min(NodeAt(PageOf(node), page.size()), range.end);
    for (NodeId at = node; at < stop; ++at) {
      const PathId path = page.path(page[OffsetOf(at)]);
      CloseFrom(summary[path].depth);
      // The children of the root are each on a line of their own.
      if (at > first_child && summary[path].depth == 1) writer_->Raw("\n");
      WriteNode(at, path, at == top);
    }
  }
  CloseFrom(is_last ? top_depth : depth_of(range.end));
  writer_->Raw("");
  XYLEM_RETURN_IF_ERROR(output_->Flush());
  return Give("", is_last);
}

inline void ContentWriter::CloseFrom(uint32_t depth) {
  const PathSummary& summary = volume_.summary();
  for (; open_ != kRootPath && summary[open_].depth >= depth;
       open_ = summary[open_].parent)
    writer_->EndElement(volume_.names()[summary[open_].name].qualified);
}

void ContentWriter::WriteNode(NodeId node, PathId path, bool is_top) {
  const PathSummary::Path& record = volume_.summary()[path];
  if (record.kind == NodeKind::kText) return writer_->Text(values_.Value(node));
  if (record.kind == NodeKind::kRoot) return;
  const std::string_view name = volume_.names()[record.name].qualified;
  if (record.kind != NodeKind::kElement)
    return WriteLeaf(record.kind, name, values_.Value(node), *writer_);

  writer_->StartElement(name);
  open_ = path;
  if (is_top ? volume_.guide().declarations.size() == 1 : record.variant == 0)
    return;
  for (const NamespaceBinding& binding :
       is_top ? InScope(node, path)
              : std::span(volume_.guide().declarations[record.variant]))
    writer_->Namespace(volume_.names()[binding.prefix].qualified, binding.uri);
}

// They are the same for all elements of a path.
std::span<const NamespaceBinding> ContentWriter::InScope(NodeId element,
                                                         PathId path) {
  const auto [entry, is_new] = scopes_.try_emplace(path);
  if (is_new) {
    const PageTree tree(volume_, volume_.Document(volume_.DocumentOf(element)));
    entry->second = NamespacesInScope(tree, element - tree.range().begin);
  }
  return entry->second;
}

}  // namespace xylem::index
