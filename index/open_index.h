// Ours: an index in format 1 that has been opened, and a cursor on one of its
// paths.

#ifndef XYLEM_INDEX_OPEN_INDEX_H_
#define XYLEM_INDEX_OPEN_INDEX_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "index/b_plus_tree.h"
#include "index/layout.h"
#include "index/node_table.h"
#include "index/options.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/store/value_columns.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

using Label = LabelCoder::Label;

// The parts of an index file. Any threads can share it.
class OpenIndex {
 public:
  static absl::StatusOr<std::unique_ptr<OpenIndex>> Open(
      const std::string& path, std::unique_ptr<StoreReader> file,
      int threads = 0);

  const Blocks& blocks() const { return blocks_; }
  const NodeGuide& guide() const { return guide_; }
  const PathSummary& summary() const { return guide_.summary; }
  const Layout& layout() const { return layout_; }
  const LabelCoder& coder() const { return *coder_; }
  const BPlusTree& stb() const { return *stb_; }
  const BPlusTree& cob() const { return *cob_; }
  const NodeTable& nodes() const { return *nodes_; }
  const ValueColumns& values() const { return *values_; }
  bool has_psp() const { return layout_.labels == Labels::kPsp; }

  std::string_view Value(uint32_t node, std::string& scratch) const {
    scratch.clear();
    values_->Append(NodeTable::Locator(*nodes_, 0)(node), scratch);
    return scratch;
  }

  // Of a key, or the part of one after its text.
  std::optional<Label> LabelIn(std::string_view bytes) const {
    const std::optional<Label> label = coder_->Parse(bytes);
    if (!label.has_value()) blocks_.Damaged("a label").IgnoreError();
    return label;
  }

 private:
  OpenIndex(const std::string& path, std::unique_ptr<StoreReader> file)
      : blocks_(path, std::move(file)) {}

  Blocks blocks_;
  NodeGuide guide_;
  Layout layout_;
  std::optional<LabelCoder> coder_;
  std::optional<BPlusTree> stb_;
  std::optional<BPlusTree> cob_;
  std::optional<NodeTable> nodes_;
  std::optional<ValueColumns> values_;
};

// The STB-tree's entries for one path, in document order.
class PathCursor {
 public:
  // At the node that holds `inner`, or else the next.
  PathCursor(const OpenIndex& index, PathId path, const Label& inner)
      : index_(index),
        path_(path),
        cursor_(index.stb(), index.coder().ProbeFor(path, inner)) {
    Parse();
  }

  bool valid() const { return label_.has_value(); }
  const Label& label() const { return *label_; }

  void Next() {
    cursor_.Next();
    Parse();
  }

  // The same as a new cursor, but never back.
  void SkipTo(const Label& inner) {
    cursor_.SkipTo(index_.coder().ProbeFor(path_, inner));
    Parse();
  }

 private:
  void Parse() {
    label_ = cursor_.valid() ? index_.LabelIn(cursor_.key()) : std::nullopt;
    if (valid() && label_->path != path_) label_.reset();
  }

  const OpenIndex& index_;
  const PathId path_;
  BPlusTree::Cursor cursor_;
  std::optional<Label> label_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_OPEN_INDEX_H_
