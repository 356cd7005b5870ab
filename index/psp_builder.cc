// Shimizu and Yoshikawa, section 4, in one pass of ours. The pass writes the
// table of nodes and the values, and gathers the entries of both trees. Those
// come back sorted, and LoadTrees fills the trees with them.

#include "index/psp_builder.h"

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "index/entry_sorter.h"
#include "index/formats.h"
#include "index/layout.h"
#include "index/node_table.h"
#include "index/phrase_key.h"
#include "index/psp.h"
#include "index/tree_loader.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/base/words.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/store/value_columns.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {
namespace {

constexpr size_t kValueBlockBytes = size_t{16} << 10;
constexpr int kZstdLevel = 3;
constexpr size_t kMaxPspDepth = 1000;

class PspBuilder final : public Builder, private Shredder::Visitor {
 public:
  PspBuilder(std::string path, Options options,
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
    const std::string value_directory = values_.Finish();
    layout_.node_directory = file_->Add(nodes_.Finish());
    layout_.value_directory = file_->Add(value_directory);
    layout_.document_bytes = values_.stored_bytes() + nodes_.stored_bytes();
    layout_.labels = options_.labels;
    layout_.phrase_words = options_.phrase_words;
    layout_.prefix_diff = options_.prefix_diff;
    layout_.key_mapping = options_.key_mapping;
    layout_.ranks = MapSearchKeys(shredder_.guide(), options_.key_mapping);
    XYLEM_RETURN_IF_ERROR(LoadTrees(sorter_, options_,
                                    shredder_.guide().summary, dewey_, path_,
                                    *file_, layout_));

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

  uint32_t Number(PathId path) {
    if (count_ == kMaxNodes)
      status_.Update(
          OverLimit(name_, ": an index has a limit of ", kMaxNodes, " nodes"));
    nodes_.Add(path);
    dewey_.Add(path, open_.empty() ? count_ : open_.back().node);
    return count_++;
  }

  void Open(PathId path) override {
    open_.push_back({path, Number(path)});
    if (open_.size() > kMaxPspDepth) {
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
    if (const std::string key = JunctionAfter(last_character_, text);
        !key.empty()) {
      const OpenNode& around = open_[least_depth_ - 1];
      sorter_.AddWord(key, around.path, around.node);
    }
    last_character_ = JoiningEnd(text);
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

absl::StatusOr<std::unique_ptr<Builder>> NewPspBuilder(const std::string& path,
                                                       const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(auto file, StoreWriter::Create(path, EntryFormat()));
  return std::make_unique<PspBuilder>(path, options, std::move(file));
}

}  // namespace xylem::index
