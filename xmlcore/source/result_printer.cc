#include "xmlcore/source/result_printer.h"

#include <algorithm>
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

// It prints as if results had come before its own, and a JSON array were open.
class ResultPrinter::Branch final : public ResultSink {
 public:
  Branch(ResultPrinter& trunk, PostEffect post)
      : trunk_(trunk),
        post_(std::move(post)),
        output_([this](std::string_view bytes) { return Post(bytes); }),
        printer_(output_, trunk.format_, trunk.file_),
        posts_each_item_(trunk.stops_early() && !trunk.counts()) {
    printer_.is_branch_ = true;
    printer_.in_line_ = printer_.is_json();
  }

  Content content() const override { return printer_.content(); }
  bool takes_pieces() const override { return true; }
  bool takes_xml() const override { return printer_.takes_xml(); }
  bool stops_early() const override { return trunk_.stops_early(); }

  absl::Status Nodes(const Tree& tree, NodeSpan nodes) override {
    if (!posts_each_item_) return printer_.Nodes(tree, nodes);
    for (const NodeId& node : nodes)
      XYLEM_RETURN_IF_ERROR(After(printer_.Nodes(tree, {&node, 1})));
    return absl::OkStatus();
  }
  absl::Status NodePiece(const Tree& tree, NodeId node,
                         const Piece& piece) override {
    return After(printer_.NodePiece(tree, node, piece));
  }
  absl::Status ElementXml(std::string_view piece, bool ends_element) override {
    return After(printer_.ElementXml(piece, ends_element));
  }
  bool takes_content() const override { return printer_.takes_content(); }
  absl::Status ContentPiece(std::string_view piece, bool is_first,
                            bool is_last) override {
    // Another branch may have ended the line that this one began.
    if (is_first) printer_.in_line_ = printer_.is_json();
    return After(printer_.ContentPiece(piece, is_first, is_last));
  }
  absl::Status Counted(uint64_t nodes) override {
    return printer_.Counted(nodes);
  }
  absl::Status Scalar(const Result& /*result*/) override {
    return absl::UnimplementedError("a branch takes only nodes");
  }

  absl::Status PassOn() override {
    XYLEM_RETURN_IF_ERROR(output_.Flush());
    const uint64_t items = std::exchange(printer_.items_, 0);
    if (items == 0) return absl::OkStatus();
    return post_([trunk = &trunk_, items] { return trunk->Counted(items); }, 0);
  }

 private:
  absl::Status After(absl::Status status) {
    if (posts_each_item_ && printer_.items_ > 0) status.Update(PassOn());
    return status;
  }

  absl::Status Post(std::string_view bytes) {
    if (bytes.empty()) return absl::OkStatus();
    return post_(
        [trunk = &trunk_, printed = std::string(bytes)] {
          return trunk->TakeFromBranch(printed);
        },
        bytes.size());
  }

  ResultPrinter& trunk_;
  const PostEffect post_;
  Output output_;
  ResultPrinter printer_;
  const bool posts_each_item_;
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

absl::Status ResultPrinter::status() const {
  if (!is_full() || !output_.status().ok()) return output_.status();
  return absl::CancelledError("the limit has been reached");
}

absl::Status ResultPrinter::Counted(uint64_t nodes) {
  items_ = std::min(items_ + nodes, limit_.value_or(kNoLimit));
  return status();
}

absl::Status ResultPrinter::Nodes(const Tree& tree, NodeSpan nodes) {
  if (counts()) return Counted(nodes.size());
  for (const NodeId node : nodes) {
    if (is_full() || !output_.status().ok()) break;
    Print(tree, node, {}, output_, writer_);
  }
  return status();
}

absl::Status ResultPrinter::NodePiece(const Tree& tree, NodeId node,
                                      const Piece& piece) {
  if (is_full()) return status();
  if (pending_ == nullptr) pending_ = std::make_shared<Pending>(output_);
  if (piece.is_first()) pending_->leaves_line_open = in_line_;
  Print(tree, node, piece, pending_->output, pending_->writer);
  if (piece.is_last()) XYLEM_RETURN_IF_ERROR(pending_->output.Flush());
  return status();
}

absl::Status ResultPrinter::ElementXml(std::string_view piece,
                                       bool ends_element) {
  if (!counts() && !is_full()) {
    StartLine(output_);
    output_.Write(piece);
    if (ends_element) EndLine(output_);
  }
  return Counted(ends_element ? 1 : 0);
}

absl::Status ResultPrinter::ContentPiece(std::string_view piece, bool is_first,
                                         bool is_last) {
  if (is_full()) return status();
  if (is_first) StartItem(output_);
  if (is_json()) {
    WriteJsonCharacters(piece, output_);
    if (is_last) output_.Write('"');
  } else {
    output_.Write(piece);
    if (is_last) EndLine(output_);
  }
  return Counted(is_last ? 1 : 0);
}

std::unique_ptr<ResultSink> ResultPrinter::NewBranch(const PostEffect& post) {
  return std::make_unique<Branch>(*this, post);
}

absl::Status ResultPrinter::TakeFromBranch(std::string_view printed) {
  if (is_full()) return status();
  in_line_ = is_json() ? in_line_ : !printed.ends_with('\n');
  if (is_json() && !in_line_) {
    StartLine(output_);
    output_.Write('[');
    printed.remove_prefix(1);
  }
  output_.Write(printed);
  return status();
}

void ResultPrinter::Print(const Tree& tree, NodeId node, const Piece& piece,
                          Output& output, TreeWriter& writer) {
  if (piece.is_first()) StartItem(output);
  items_ += piece.is_last() ? 1 : 0;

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

void ResultPrinter::StartItem(Output& output) {
  StartLine(output);
  if (is_json()) output.Write(items_ == 0 && !is_branch_ ? "[\"" : ",\"");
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
