#include "xmlcore/source/result_printer.h"

#include <cmath>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/writer/json.h"

namespace xylem {

struct ResultPrinter::Pending {
  explicit Pending(Output& target)
      : output([this, &target](std::string_view bytes) {
          target.Write(bytes);
          leaves_line_open = true;
          return target.status();
        }),
        writer(output) {}

  Output output;
  TreeWriter writer;
  bool leaves_line_open = false;  // If what is buffered is dropped.
};

ResultPrinter::ResultPrinter(Output& output, Format format,
                             std::optional<std::string> file)
    : output_(output),
      format_(format),
      file_(std::move(file)),
      writer_(output) {}

absl::Status ResultPrinter::CheckCountable(Type type) {
  if (type == Type::kNodeSet) return absl::OkStatus();
  return BadArgument(
      "--count needs a query that selects nodes, but this one gives a ",
      TypeName(type));
}

Content ResultPrinter::content() const {
  if (counts()) return Content::kNone;
  return format_ == Format::kXml ? Content::kXml : Content::kText;
}

absl::Status ResultPrinter::Nodes(const Tree& tree, NodeSpan nodes) {
  if (counts()) {
    items_ += nodes.size();
    return absl::OkStatus();
  }
  for (const NodeId node : nodes) {
    if (!output_.status().ok()) break;
    Print(tree, node, {}, output_, writer_);
  }
  return output_.status();
}

absl::Status ResultPrinter::NodePiece(const Tree& tree, NodeId node,
                                      const Piece& piece) {
  if (pending_ == nullptr) pending_ = std::make_shared<Pending>(output_);
  if (piece.is_first()) pending_->leaves_line_open = in_line_;
  Print(tree, node, piece, pending_->output, pending_->writer);
  if (piece.is_last()) XYLEM_RETURN_IF_ERROR(pending_->output.Flush());
  return output_.status();
}

absl::Status ResultPrinter::ElementXml(std::string_view piece,
                                       bool ends_element) {
  items_ += ends_element ? 1 : 0;
  if (counts()) return absl::OkStatus();
  StartLine(output_);
  output_.Write(piece);
  if (ends_element) EndLine(output_);
  return output_.status();
}

void ResultPrinter::Print(const Tree& tree, NodeId node, const Piece& piece,
                          Output& output, TreeWriter& writer) {
  if (piece.is_first()) {
    StartLine(output);
    if (is_json()) output.Write(items_ == 0 ? "[\"" : ",\"");
    ++items_;
  }

  if (is_json()) {
    WriteJsonCharacters(tree.StringValue(node, scratch_), output);
    if (piece.is_last()) output.Write('"');
    return;
  }
  if (format_ == Format::kText || tree.Kind(node) == NodeKind::kText) {
    output.Write(tree.StringValue(node, scratch_));
  } else {
    writer.Write(tree, node, piece);
  }
  if (piece.is_last()) EndLine(output);
}

absl::Status ResultPrinter::Scalar(const Result& result) {
  if (counts()) return CheckCountable(result.type());
  items_ = 1;
  is_scalar_ = true;
  scalar_is_false_ = !result.boolean();

  const bool quoted = is_json() && (result.type() == Type::kString ||
                                    !std::isfinite(result.number()));
  StartLine(output_);
  output_.Write(quoted ? JsonString(result.string()) : result.string());
  EndLine(output_);
  return output_.status();
}

void ResultPrinter::Finish() {
  if (is_scalar_ || (!counts() && !is_json())) return;
  StartLine(output_);
  if (counts()) {
    output_.Write(Cat(items_));
  } else {
    output_.Write(items_ == 0 ? "[]" : "]");
  }
  EndLine(output_);
}

void ResultPrinter::Abandon() {
  if (pending_ != nullptr && pending_->output.buffered() > 0)
    in_line_ = pending_->leaves_line_open;
  pending_.reset();
  if (std::exchange(in_line_, false)) output_.Write('\n');
}

void ResultPrinter::StartLine(Output& output) {
  if (std::exchange(in_line_, true) || !file_.has_value()) return;
  if (is_json()) {
    output.Write(Cat("{\"file\":", JsonString(*file_), ",\"result\":"));
  } else {
    output.Write(*file_);
    output.Write(':');
  }
}

void ResultPrinter::EndLine(Output& output) {
  if (is_json() && file_.has_value()) output.Write('}');
  output.Write('\n');
  in_line_ = false;
}

}  // namespace xylem
