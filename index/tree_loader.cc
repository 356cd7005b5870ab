// Shimizu and Yoshikawa, sections 4.1 and 4.3: both trees, filled from the
// left.

#include "index/tree_loader.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "index/b_plus_tree.h"
#include "index/phrase_key.h"
#include "index/vocabulary_writer.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input.h"
#include "xmlcore/tree/node.h"

namespace xylem::index {
namespace {

// Turns sorted entries into the two trees, and the list of distinct words.
class TreeLoader {
 public:
  TreeLoader(const Options& options, const PathSummary& summary,
             const DeweyTable& dewey, StoreWriter& file, Layout& layout,
             const std::string& beside)
      : options_(options),
        summary_(summary),
        dewey_(dewey),
        file_(file),
        layout_(layout),
        coder_(layout, summary),
        vocabulary_(beside) {
    tree_.emplace(file, options.page_bytes);
  }

  void Add(const Entry& entry) {
    if (entry.text.empty()) return Write(entry);
    StartCobTree();
    if (options_.phrase_words == 1) return Write(entry);

    // How much of a phrase is kept depends on the next.
    if (!held_.text.empty()) WriteHeld(entry.text);
    before_.swap(held_text_);
    held_ = entry;
    held_.text = held_text_.assign(entry.text);
  }

  absl::Status Finish() {
    StartCobTree();
    if (!held_.text.empty()) WriteHeld("");
    layout_.cob = tree_->Finish();

    layout_.first_vocabulary = file_.block_count();
    XYLEM_RETURN_IF_ERROR(vocabulary_.WriteTo(file_));
    layout_.vocabulary_blocks = file_.block_count() - layout_.first_vocabulary;
    return absl::OkStatus();
  }

 private:
  void StartCobTree() {
    if (std::exchange(in_cob_tree_, true)) return;
    layout_.stb = tree_->Finish();
    tree_.emplace(file_, options_.page_bytes);
  }

  void WriteHeld(std::string_view after) {
    Entry cut = held_;
    if (IsWordByte(cut.text[0]))
      cut.text = DistinguishingPhrase(cut.text, before_, after);
    Write(cut);
  }

  void Write(const Entry& entry) {
    const uint32_t node = entry.last - (in_cob_tree_ ? 0 : entry.extra);
    order_.clear();
    dewey_.AppendOrder(summary_[entry.path].kind == NodeKind::kText
                           ? dewey_.Parent(node)
                           : node,
                       order_);

    key_ = entry.text;
    if (in_cob_tree_) key_ += '\0';
    coder_.Append({entry.path, node, entry.last, order_}, key_);

    // The paper's Prefix-Diff is for the text alone.
    const size_t shared =
        tree_->Add(key_, options_.prefix_diff ? entry.text.size() : 0);
    layout_.cob_text_bytes +=
        entry.text.size() - std::min(shared, entry.text.size());
    if (in_cob_tree_ && IsWordByte(entry.text[0]))
      vocabulary_.Add(options_.phrase_words == 1
                          ? entry.text
                          : entry.text.substr(0, WordEndFrom(entry.text, 0)));
  }

  const Options& options_;
  const PathSummary& summary_;
  const DeweyTable& dewey_;
  StoreWriter& file_;
  Layout& layout_;
  const LabelCoder coder_;
  std::optional<BPlusTreeWriter> tree_;
  bool in_cob_tree_ = false;
  std::string key_;
  std::string order_;

  std::string before_;
  Entry held_;
  std::string held_text_;

  VocabularyWriter vocabulary_;
};

}  // namespace

absl::Status LoadTrees(EntrySorter& sorter, const Options& options,
                       const PathSummary& summary, const DeweyTable& dewey,
                       const std::string& path, StoreWriter& file,
                       Layout& layout) {
  constexpr uint64_t kEntryBytes = 16;
  constexpr uint64_t kEntriesForEachReport = 1 << 16;
  const auto progress = NewInputInfo(path, sorter.size() * kEntryBytes);
  if (options.watch) options.watch(progress);

  TreeLoader loader(options, summary, dewey, file, layout, path);
  uint64_t done = 0;
  XYLEM_RETURN_IF_ERROR(sorter.Drain([&](const Entry& entry) {
    loader.Add(entry);
    if (++done % kEntriesForEachReport == 0)
      progress->bytes_read = done * kEntryBytes;
  }));
  return loader.Finish();
}

}  // namespace xylem::index
