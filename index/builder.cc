// One pass writes the table of nodes and the values, and gathers the entries of
// both trees. Those come back sorted, and fill the trees from the left.

#include "index/builder.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "index/b_plus_tree.h"
#include "index/entry_sorter.h"
#include "index/layout.h"
#include "index/node_table.h"
#include "index/phrase_key.h"
#include "index/psp.h"
#include "index/spool.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/base/words.h"
#include "xmlcore/io/input.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/store/value_columns.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {
namespace {

constexpr size_t kValueBlockBytes = size_t{16} << 10;
constexpr int kZstdLevel = 3;
constexpr size_t kVocabularyBlockBytes = size_t{64} << 10;
constexpr uint64_t kLeastMemory = 4096;
constexpr uint64_t kLeastPage = 32;
constexpr uint64_t kLargestPage = uint64_t{1} << 20;
constexpr size_t kMaxPspDepth = 1000;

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
    std::string block;
    for (uint64_t offset = 0; offset < vocabulary_.size() && status_.ok();
         file_.Add(block))
      status_ = vocabulary_.Read(offset, block);
    file_.Add(words_);
    layout_.vocabulary_blocks = file_.block_count() - layout_.first_vocabulary;
    return status_;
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
    const bool is_psp = options_.labels == Labels::kPsp;
    const uint32_t node = entry.last - (in_cob_tree_ ? 0 : entry.extra);
    order_.clear();
    if (is_psp)
      dewey_.AppendOrder(summary_[entry.path].kind == NodeKind::kText
                             ? dewey_.Parent(node)
                             : node,
                         order_);

    key_ = entry.text;
    if (in_cob_tree_) key_ += '\0';
    coder_.Append({entry.path, node, entry.last, order_}, !in_cob_tree_, key_);

    if (in_cob_tree_ && layout_.has_successors())
      key_ += static_cast<char>(entry.extra);

    // The paper's Prefix-Diff is for the text alone.
    const size_t shareable = is_psp ? entry.text.size() : key_.size();
    const size_t shared =
        tree_->Add(key_, options_.prefix_diff ? shareable : 0);
    layout_.cob_text_bytes +=
        entry.text.size() - std::min(shared, entry.text.size());
    if (in_cob_tree_ && IsWordByte(entry.text[0]))
      NoteWord(options_.phrase_words == 1
                   ? entry.text
                   : entry.text.substr(0, WordEndFrom(entry.text, 0)));
  }

  void NoteWord(std::string_view word) {
    if (word == last_word_) return;
    last_word_ = word;
    if (words_.size() >= kVocabularyBlockBytes)
      status_.Update(vocabulary_.Append(std::exchange(words_, {})));
    words_.append(word).push_back('\n');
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

  Spool vocabulary_;
  std::string words_;
  std::string last_word_;
  absl::Status status_;
};

class OnePassBuilder final : public Builder, private Shredder::Visitor {
 public:
  OnePassBuilder(std::string path, Options options,
                 std::unique_ptr<StoreWriter> file)
      : path_(std::move(path)),
        options_(std::move(options)),
        file_(std::move(file)),
        nodes_(*file_),
        values_(*file_,
                {kValueBlockBytes, kZstdLevel, options_.memory_bytes / 16,
                 ThreadCount(options_.threads)}),
        sorter_(
            options_,
            [this] {
              return MapSearchKeys(shredder_.guide(), options_.key_mapping);
            },
            path_) {}

  absl::Status Add(const std::string& name, Reader& reader) override {
    XYLEM_RETURN_IF_ERROR(status_);
    name_ = name;
    const uint32_t first = count_;
    last_character_.clear();
    status_.Update(shredder_.Add(reader, *this));
    layout_.documents.push_back({name, first, static_cast<uint32_t>(count_),
                                 std::string(reader.doctype()),
                                 reader.id_attributes()});
    return status_;
  }

  absl::Status Commit() override {
    XYLEM_RETURN_IF_ERROR(
        std::exchange(status_, absl::FailedPreconditionError(Cat(
                                   path_, ": the index has been written"))));
    if (layout_.documents.empty())
      return BadArgument(path_, ": an index needs at least one document");

    const std::string value_directory = values_.Finish();
    layout_.node_directory = file_->Add(nodes_.Finish());
    layout_.value_directory = file_->Add(value_directory);
    layout_.document_bytes = values_.stored_bytes() + nodes_.stored_bytes();
    layout_.labels = options_.labels;
    layout_.phrase_words = options_.phrase_words;
    layout_.prefix_diff = options_.prefix_diff;
    layout_.key_mapping = options_.key_mapping;
    layout_.ranks = MapSearchKeys(shredder_.guide(), options_.key_mapping);
    XYLEM_RETURN_IF_ERROR(WriteTrees());

    std::string last;
    shredder_.guide().AppendTo(last);
    layout_.AppendTo(last);
    file_->Add(last);
    return file_->Commit();
  }

 private:
  struct OpenNode {
    PathId path;
    uint32_t node;
  };

  absl::Status WriteTrees() {
    constexpr uint64_t kEntryBytes = 16;
    constexpr uint64_t kEntriesForEachReport = 1 << 16;
    const auto progress = NewInputInfo(path_, sorter_.size() * kEntryBytes);
    if (options_.watch) options_.watch(progress);

    TreeLoader loader(options_, shredder_.guide().summary, dewey_, *file_,
                      layout_, path_);
    uint64_t done = 0;
    XYLEM_RETURN_IF_ERROR(sorter_.Drain([&](const Entry& entry) {
      loader.Add(entry);
      if (++done % kEntriesForEachReport == 0)
        progress->bytes_read = done * kEntryBytes;
    }));
    return loader.Finish();
  }

  uint32_t Number(PathId path) {
    if (count_ == kMaxNodes)
      status_.Update(
          OverLimit(name_, ": an index has a limit of ", kMaxNodes, " nodes"));
    nodes_.Add(path);
    if (options_.labels == Labels::kPsp)
      dewey_.Add(path, open_.empty() ? count_ : open_.back().node);
    return count_++;
  }

  void Open(PathId path) override {
    open_.push_back({path, Number(path)});
    if (options_.labels == Labels::kPsp && open_.size() > kMaxPspDepth) {
      status_.Update(OverLimit(name_, ": PSP labels have a limit of ",
                               kMaxPspDepth, " on the depth"));
    }
  }

  void Close() override {
    sorter_.AddStructure(open_.back().path, open_.back().node, count_ - 1);
    open_.pop_back();
    least_depth_ = std::min(least_depth_, open_.size());
  }

  void Leaf(PathId path, std::string_view value) override {
    const uint32_t node = Number(path);
    values_.Add(path, value);
    const NodeKind kind = shredder_.guide().summary[path].kind;
    if (kind == NodeKind::kAttribute) sorter_.AddStructure(path, node, node);
    if (kind == NodeKind::kText) NoteJunction(value);
    if (kind == NodeKind::kAttribute || kind == NodeKind::kText)
      sorter_.AddSuffixes(value, path, node);
  }

  // A word that goes on across markup is whole only in the string-values of the
  // innermost element around both parts, and of its ancestors.
  void NoteJunction(std::string_view text) {
    if (!last_character_.empty() && FirstWordPart(text) == WordPart::kJoining) {
      const OpenNode& around = open_[least_depth_ - 1];
      sorter_.AddWord(
          JunctionKey(last_character_, text.substr(0, DecodeUtf8(text).length)),
          around.path, around.node);
    }
    last_character_ =
        LastWordPart(text) == WordPart::kJoining ? LastCharacter(text) : "";
    least_depth_ = open_.size();
  }

  absl::Status status() const override {
    XYLEM_RETURN_IF_ERROR(status_);
    XYLEM_RETURN_IF_ERROR(sorter_.status());
    return file_->status();
  }

  const std::string path_;
  const Options options_;
  const std::unique_ptr<StoreWriter> file_;
  Shredder shredder_;
  NodeTableWriter nodes_;
  ValueColumnWriter values_;
  EntrySorter sorter_;
  DeweyTable dewey_;
  Layout layout_;
  absl::Status status_;

  std::string name_;
  uint64_t count_ = 0;
  std::vector<OpenNode> open_;
  // Of the last text node, if a word could go on from it.
  std::string last_character_;
  size_t least_depth_ = 0;  // Since that node.
};

}  // namespace

absl::StatusOr<std::unique_ptr<Builder>> Builder::Create(
    const std::string& path, const Options& options) {
  if (options.memory_bytes < kLeastMemory)
    return BadArgument("the memory for sorting must be at least ", kLeastMemory,
                       " bytes");
  if (options.page_bytes < kLeastPage || options.page_bytes > kLargestPage) {
    return BadArgument("the size of a page must be from ", kLeastPage, " to ",
                       kLargestPage, " bytes");
  }
  XYLEM_ASSIGN_OR_RETURN(
      auto file,
      StoreWriter::Create(path, {std::string(kKind), kFormatVersion}));
  return std::make_unique<OnePassBuilder>(path, options, std::move(file));
}

}  // namespace xylem::index
