#include "index/writer/word_merger.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "index/b_plus_tree.h"
#include "index/phrase_key.h"
#include "index/psp.h"
#include "index/vocabulary_writer.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input_info.h"

namespace xylem::index {
namespace {

constexpr size_t kFrameBytes = size_t{16} << 10;

// Cuts the hits of each word into keys that fill a leaf well.
class KeyWriter {
 public:
  KeyWriter(StoreWriter& file, const Options& options)
      : tree_(file, options.page_bytes),
        most_bytes_(options.page_bytes / 4 - 8),
        prefix_diff_(options.prefix_diff) {}

  void Add(std::string_view word, std::string_view distances) {
    if (word != word_) {
      EndKey();
      word_ = word;
    }
    Hit hit = 0;
    for (ByteCursor cursor(distances); !cursor.empty(); last_ = hit, ++hits_) {
      hit += cursor.Varint();
      if (key_.empty()) {
        key_.append(word_).push_back('\0');
        PutBigEndian(key_, hit, kHitBytes);
      } else {
        PutVarint(key_, hit - last_);
      }
      if (key_.size() - word_.size() >= most_bytes_) EndKey();
    }
  }

  void Finish(VolumeLayout& layout) {
    EndKey();
    layout.cob = tree_.Finish();
    layout.cob.keys = hits_;
    layout.cob_text_bytes = text_bytes_;
  }

 private:
  void EndKey() {
    if (key_.empty()) return;
    const size_t shared = tree_.Add(key_, prefix_diff_ ? key_.size() : 0);
    text_bytes_ += word_.size() - std::min(shared, word_.size());
    key_.clear();
  }

  BPlusTreeWriter tree_;
  const size_t most_bytes_;
  const bool prefix_diff_;
  std::string word_;
  std::string key_;
  Hit last_ = 0;
  uint64_t hits_ = 0;
  uint64_t text_bytes_ = 0;
};

}  // namespace

bool WordMerger::Run::Next(Spool& spool, absl::Status& status) {
  if (offset == frame.size()) {
    if (spool_offset == spool_end) return false;
    status.Update(spool.Read(spool_offset, frame));
    offset = 0;
  }
  ByteCursor cursor(std::string_view(frame).substr(offset));
  word = cursor.String();
  distances = cursor.String();
  offset = frame.size() - cursor.rest().size();
  return status.ok();
}

absl::Status WordMerger::Add(std::string words) {
  bytes_ += words.size();
  if (bytes_ <= options_.memory_bytes / 2) {
    words.shrink_to_fit();
    runs_.push_back({std::move(words)});
    return absl::OkStatus();
  }

  runs_.push_back({"", spool_.size()});
  for (std::string_view rest = words; !rest.empty();) {
    ByteCursor cursor(rest);
    while (!cursor.empty() &&
           rest.size() - cursor.rest().size() < kFrameBytes) {
      cursor.String();
      cursor.String();
    }
    XYLEM_RETURN_IF_ERROR(
        spool_.Append(rest.substr(0, rest.size() - cursor.rest().size())));
    rest = cursor.rest();
  }
  runs_.back().spool_end = spool_.size();
  return absl::OkStatus();
}

absl::Status WordMerger::WriteTo(StoreWriter& file, VolumeLayout& layout) {
  const auto progress = NewInputInfo(path_, bytes_);
  if (options_.watch) options_.watch(progress);

  // Of two runs with the same word, the earlier has the earlier nodes.
  using Head = std::pair<std::string_view, size_t>;
  std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
  absl::Status status;
  const auto advance = [&](size_t run) {
    if (runs_[run].Next(spool_, status)) heads.emplace(runs_[run].word, run);
  };
  for (size_t run = 0; run < runs_.size(); ++run) advance(run);

  KeyWriter keys(file, options_);
  VocabularyWriter vocabulary(path_);
  for (uint64_t done = 0; !heads.empty() && status.ok();) {
    const auto [word, run] = heads.top();
    heads.pop();
    keys.Add(word, runs_[run].distances);
    if (IsWordByte(word[0])) vocabulary.Add(word);
    done += word.size() + runs_[run].distances.size() + 2;
    progress->bytes_read.store(done, std::memory_order_relaxed);
    advance(run);
  }
  XYLEM_RETURN_IF_ERROR(status);
  keys.Finish(layout);

  layout.first_vocabulary = file.block_count();
  XYLEM_RETURN_IF_ERROR(vocabulary.WriteTo(file));
  layout.vocabulary_blocks = file.block_count() - layout.first_vocabulary;
  layout.vocabulary_bytes = vocabulary.bytes();
  return absl::OkStatus();
}

}  // namespace xylem::index
