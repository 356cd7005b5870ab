// Ours: an external sort.
//
// A run numbers its distinct words, so most of its sorting is one counting sort
// by first word. Each word's entries are then sorted on their own, on any
// thread. Full runs are written out with shared prefixes left out, and merged
// at the end.

#include "index/entry_sorter.h"

#include <algorithm>
#include <deque>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

#include "index/b_plus_tree.h"
#include "index/phrase_key.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/words.h"
#include "xmlcore/tree/node.h"

namespace xylem::index {
namespace {

constexpr size_t kMostWords = (size_t{1} << 24) - 1024;
constexpr size_t kMostPhraseBytes = size_t{1} << 31;
constexpr size_t kBytesForEachWord = 72;
constexpr size_t kFrameBytes = size_t{16} << 10;
constexpr size_t kRecordsForEachJob = size_t{1} << 16;

// Preparing ahead may take 12 MB that is never used.
constexpr size_t kLeastMemoryToPrepare = size_t{128} << 20;

// A long text is taken in pieces, so that a run can end between them.
constexpr size_t kWordsAtOnce = 512;

}  // namespace

class EntrySorter::SpilledRun {
 public:
  SpilledRun(Spool& spool, uint64_t begin, uint64_t end)
      : spool_(spool), offset_(begin), end_(end) {}

  // False at the end, or after an error.
  bool Next(absl::Status& status) {
    if (cursor_.empty()) {
      if (offset_ == end_) return false;
      status.Update(spool_.Read(offset_, frame_));
      if (!status.ok()) return false;
      cursor_ = ByteCursor(frame_);
    }
    text_.resize(cursor_.Varint());
    text_ += cursor_.String();
    entry_ = {text_, static_cast<PathId>(cursor_.Varint()),
              static_cast<uint32_t>(cursor_.Varint()),
              static_cast<uint32_t>(cursor_.Varint())};
    return true;
  }

  const Entry& entry() const { return entry_; }

 private:
  Spool& spool_;
  uint64_t offset_;
  const uint64_t end_;
  std::string frame_;
  ByteCursor cursor_{{}};
  std::string text_;
  Entry entry_;
};

EntrySorter::EntrySorter(const Options& options, Ranker ranker,
                         const std::string& beside)
    : options_(options), ranker_(std::move(ranker)), spool_(beside) {}

uint32_t EntrySorter::WordId(std::string_view word) {
  const auto found = word_ids_.find(word);
  if (found != word_ids_.end()) return found->second;
  words_.push_back(word_text_.Copy(word));
  word_bytes_ += word.size() + kBytesForEachWord;
  return word_ids_[words_.back()] = words_.size() - 1;
}

void EntrySorter::AddSuffixes(std::string_view text, PathId path,
                              uint32_t node) {
  if (options_.phrase_words != 1) return AddPhrases(text, path, node);

  size_t count = 0;
  for (std::string_view word = FirstWord(text); !word.empty();
       word = FirstWord(text.substr(word.data() + word.size() - text.data()))) {
    AddWord(word.substr(0, kMaxWordBytes), path, node);
    if (word.size() >= kMaxWordBytes) AddWord(kLongWordKey, path, node);
    if (++count % kWordsAtOnce == 0) SpillIfFull();
  }
  SpillIfFull();
}

void EntrySorter::AddPhrases(std::string_view text, PathId path,
                             uint32_t node) {
  struct Word {
    std::string_view text;
    size_t begin;  // In phrases_.
    size_t end;
  };
  const uint64_t most_words =
      options_.phrase_words == 0 ? kNoLimit : options_.phrase_words;
  std::vector<Word> words;
  for (std::string_view rest = text; !rest.empty(); SpillIfFull()) {
    // A piece has the words that its last phrases reach into, too.
    words.clear();
    for (std::string_view word = FirstWord(rest);
         !word.empty() && words.size() < kWordsAtOnce + kMaxPhraseBytes;
         word = FirstWord(rest)) {
      if (!words.empty())
        AppendSeparator(
            rest.substr(0, std::min<size_t>(word.data() - rest.data(),
                                            kMaxPhraseBytes)),
            phrases_);
      words.push_back({word, phrases_.size(),
                       phrases_.size() + std::min(word.size(), kMaxWordBytes)});
      phrases_ += word.substr(0, kMaxWordBytes);
      rest.remove_prefix(word.data() + word.size() - rest.data());
    }

    for (size_t first = 0, last = 0;
         first < std::min(words.size(), kWordsAtOnce); ++first) {
      const Word& word = words[first];
      const auto is_long = [&](size_t i) {
        return words[i].text.size() >= kMaxWordBytes;
      };
      last = std::max(last, first);
      while (!is_long(first) && last + 1 < words.size() &&
             last + 1 - first < most_words && !is_long(last + 1) &&
             words[last + 1].end - word.begin <= kMaxPhraseBytes) {
        ++last;
      }
      const uint32_t length = last == first ? 0 : words[last].end - word.begin;
      Push({WordId(word.text.substr(0, kMaxWordBytes)), length, path, node,
            static_cast<uint32_t>(word.begin)});
      if (is_long(first)) AddWord(kLongWordKey, path, node);
    }
    rest = words.size() > kWordsAtOnce
               ? text.substr(words[kWordsAtOnce].text.data() - text.data())
               : "";
  }
}

void EntrySorter::SpillIfFull() {
  if (count_ >= next_preparation_) PrepareAhead();
  const size_t bytes =
      2 * count_ * sizeof(Record) + word_bytes_ + 2 * phrases_.size();
  if (bytes >= options_.memory_bytes / 4 * 3 || words_.size() >= kMostWords ||
      phrases_.size() >= kMostPhraseBytes)
    Spill();
}

// Takes the page faults of both arrays in batches, and on another thread.
void EntrySorter::PrepareAhead() {
  next_preparation_ = count_ + kRecordsForEachJob;
  if (options_.memory_bytes < kLeastMemoryToPrepare) return;
  const bool in_parallel = ThreadCount(options_.threads) > 1;
  records_.PrepareAhead(count_, in_parallel);
  sorted_.PrepareAhead(count_, in_parallel);
}

void EntrySorter::Spill() {
  run_starts_.push_back(spool_.size());
  std::string frame;
  std::string_view previous;
  SortRun([&](const Entry& entry) {
    const size_t shared = SharedBytes(entry.text, previous);
    PutVarint(frame, shared);
    PutString(frame, entry.text.substr(shared));
    for (const uint32_t number : {entry.path, entry.last, entry.extra})
      PutVarint(frame, number);
    previous = entry.text;
    if (frame.size() >= kFrameBytes)
      status_.Update(spool_.Append(std::exchange(frame, {})));
  });
  if (!frame.empty()) status_.Update(spool_.Append(frame));

  count_ = word_bytes_ = 0;
  word_ids_.clear();
  words_.resize(1);
  word_text_.Clear();
  phrases_.clear();
}

void EntrySorter::SortWithinWord(std::span<Record> records) const {
  const auto place = [](const Record& record) {
    return uint64_t{record.path} << 32 | record.last;
  };
  if (phrases_.empty() || records[0].word == 0) {
    std::ranges::sort(records, [&](const Record& a, const Record& b) {
      return place(a) != place(b) ? place(a) < place(b) : a.extra < b.extra;
    });
    return;
  }

  const auto phrase = [&](const Record& record) {
    return std::string_view(
        phrases_.data() + (record.length == 0 ? 0 : record.extra),
        record.length);
  };
  std::ranges::sort(records, [&](const Record& a, const Record& b) {
    const int order = phrase(a).compare(phrase(b));
    return order != 0 ? order < 0 : place(a) < place(b);
  });
}

void EntrySorter::SortRun(absl::FunctionRef<void(const Entry&)> consume) {
  const std::vector<uint32_t> ranks = ranker_();
  std::vector<PathId> paths(ranks.size());
  for (PathId path = 0; path < ranks.size(); ++path) paths[ranks[path]] = path;

  std::vector<uint32_t> order(words_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](uint32_t word) { return words_[word]; });
  std::vector<size_t> ends(words_.size());
  const std::span<const Record> records(records_.data(), count_);
  for (const Record& record : records) ++ends[record.word];
  for (size_t start = 0; const uint32_t word : order)
    start += std::exchange(ends[word], start);
  Record* const sorted = sorted_.Reserve(count_);
  for (Record record : records) {
    record.path = ranks[record.path];
    sorted[ends[record.word]++] = record;
  }

  OrderedPool<std::span<const Record>> pool(ThreadCount(options_.threads));
  Entry previous = {"\1"};
  const auto deliver = [&] {
    for (const Record& record : pool.Take()) {
      const std::string_view text =
          record.length == 0
              ? words_[record.word]
              : std::string_view(phrases_).substr(record.extra, record.length);
      const Entry entry = {
          text, paths[record.path], record.last,
          record.word == 0 || phrases_.empty() ? record.extra : 0};
      if (entry.last != previous.last || entry.path != previous.path ||
          entry.extra != previous.extra || entry.text != previous.text)
        consume(previous = entry);
    }
  };
  for (size_t begin = 0; begin < count_;) {
    const size_t end =
        ends[sorted[std::min(begin + kRecordsForEachJob, count_) - 1].word];
    pool.Submit([&, begin, end] {
      for (size_t at = begin; at < end; at = ends[sorted[at].word])
        SortWithinWord({sorted + at, sorted + ends[sorted[at].word]});
      return std::span<const Record>(sorted + begin, sorted + end);
    });
    begin = end;
    if (pool.full()) deliver();
  }
  while (!pool.empty()) deliver();
}

absl::Status EntrySorter::Drain(absl::FunctionRef<void(const Entry&)> consume) {
  if (run_starts_.empty()) {
    SortRun(consume);
    return status_;
  }
  Spill();
  records_ = LargeArray<Record>();
  sorted_ = LargeArray<Record>();
  XYLEM_RETURN_IF_ERROR(status_);
  return Merge(consume);
}

absl::Status EntrySorter::Merge(absl::FunctionRef<void(const Entry&)> consume) {
  const std::vector<uint32_t> ranks = ranker_();
  const auto key = [&](const Entry& entry) {
    return std::tuple(entry.text, ranks[entry.path], entry.last, entry.extra);
  };
  const auto is_later = [&](const SpilledRun* a, const SpilledRun* b) {
    return key(a->entry()) > key(b->entry());
  };
  std::deque<SpilledRun> runs;
  std::priority_queue<SpilledRun*, std::vector<SpilledRun*>, decltype(is_later)>
      queue(is_later);
  run_starts_.push_back(spool_.size());
  for (size_t i = 0; i + 1 < run_starts_.size(); ++i) {
    if (runs.emplace_back(spool_, run_starts_[i], run_starts_[i + 1])
            .Next(status_))
      queue.push(&runs.back());
  }

  while (!queue.empty() && status_.ok()) {
    SpilledRun* const run = queue.top();
    queue.pop();
    // A node that two runs share may have the same entry in both.
    for (bool goes_on = true; goes_on;) {
      if (queue.empty() || key(run->entry()) != key(queue.top()->entry()))
        consume(run->entry());
      if (!run->Next(status_)) break;
      goes_on = queue.empty() || is_later(queue.top(), run);
      if (!goes_on) queue.push(run);
    }
  }
  return status_;
}

}  // namespace xylem::index
