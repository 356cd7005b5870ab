#ifndef XYLEM_XMLCORE_SOURCE_RESULT_PRINTER_H_
#define XYLEM_XMLCORE_SOURCE_RESULT_PRINTER_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem {

// Prints the result of one query as the xylem command does; see docs/cli.md.
class ResultPrinter final : public ResultSink {
 public:
  enum class Format { kXml, kText, kCount, kJson, kJsonCount };

  // `file`, if given, is put first.
  ResultPrinter(Output& output, Format format,
                std::optional<std::string> file = std::nullopt);

  // Whether a result of this type can be printed as kCount.
  static absl::Status CheckCountable(Type type);

  Content content() const override;
  absl::Status Nodes(const Tree& tree, NodeSpan nodes) override;
  absl::Status Scalar(const Result& result) override;
  bool takes_pieces() const override { return true; }
  absl::Status NodePiece(const Tree& tree, NodeId node,
                         const Piece& piece) override;

  bool takes_xml() const override { return content() != Content::kText; }
  absl::Status ElementXml(std::string_view piece, bool ends_element) override;

  bool takes_content() const override { return !counts(); }
  absl::Status ContentPiece(std::string_view piece, bool is_first,
                            bool is_last) override;

  absl::Status Counted(uint64_t nodes) override;

  // Once it has had so many nodes it is full, and ends the run as Cancelled.
  // That is no failure, and Finish is still to be called.
  void LimitTo(uint64_t nodes) { limit_ = nodes; }
  bool is_full() const { return limit_ == items_ && !is_scalar_; }
  bool stops_early() const override { return limit_.has_value(); }

  absl::Status PassOn() override { return output_.Flush(); }
  bool can_branch() const override { return true; }
  std::unique_ptr<ResultSink> NewBranch(const PostEffect& post) override;

  // After a run that succeeded.
  void Finish();

  // After a run that failed: ends the line, so that what follows is not taken
  // for part of it, but leaves a JSON array unclosed. Of a node that had not
  // ended, nothing has been printed unless it is larger than 64 KiB.
  void Abandon();

  // The nodes of the result so far, or 1 for a scalar.
  uint64_t items() const { return items_; }

  // No nodes, zero, NaN, false or the empty string.
  bool found_nothing() const { return items_ == 0 || scalar_is_false_; }

 private:
  bool counts() const {
    return format_ == Format::kCount || format_ == Format::kJsonCount;
  }
  bool is_json() const {
    return format_ == Format::kJson || format_ == Format::kJsonCount;
  }

  // Where the pieces of a node wait, so that an error leaves no part of a small
  // one behind.
  struct Pending;
  class Branch;

  absl::Status status() const;
  absl::Status TakeFromBranch(std::string_view printed);
  void Print(const Tree& tree, NodeId node, const Piece& piece, Output& output,
             TreeWriter& writer);
  void StartItem(Output& output);
  void StartLine(Output& output);
  void EndLine(Output& output);

  Output& output_;
  Format format_;
  std::optional<std::string> file_;
  TreeWriter writer_;
  std::shared_ptr<Pending> pending_;
  std::string scratch_;
  uint64_t items_ = 0;
  std::optional<uint64_t> limit_;
  bool is_branch_ = false;
  bool in_line_ = false;
  bool is_scalar_ = false;
  bool scalar_is_false_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_RESULT_PRINTER_H_
