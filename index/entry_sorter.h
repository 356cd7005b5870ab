// Ours: sorts the entries of both trees, within a limit on memory. AddSuffixes
// makes the suffixes of the paper's section 4.1.

#ifndef XYLEM_INDEX_ENTRY_SORTER_H_
#define XYLEM_INDEX_ENTRY_SORTER_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "index/options.h"
#include "index/spool.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

// Entries sort by text, then by the rank of their path, then by the rest. Those
// of the STB-tree have no text, and so come first.
struct Entry {
  std::string_view text;
  PathId path = kRootPath;
  uint32_t last = 0;   // The last node of the subtree; of a leaf, the leaf.
  uint32_t extra = 0;  // The descendants, attributes included.
};

class EntrySorter {
 public:
  // The ranks of the paths so far. More paths never change the order of these.
  using Ranker = std::function<std::vector<uint32_t>()>;

  EntrySorter(const Options& options, Ranker ranker, const std::string& beside);

  void AddStructure(PathId path, uint32_t node, uint32_t last) {
    Push({0, 0, path, last, last - node});
  }

  // One entry with this text, which is a single word.
  void AddWord(std::string_view word, PathId path, uint32_t node) {
    Push({WordId(word), 0, path, node, 0});
  }

  // An entry from each word of `text` on.
  void AddSuffixes(std::string_view text, PathId path, uint32_t node);

  const absl::Status& status() const { return status_; }
  uint64_t size() const { return total_; }

  // Calls `consume` with all entries in order, each once.
  absl::Status Drain(absl::FunctionRef<void(const Entry&)> consume);

 private:
  struct Record {
    uint32_t word : 24;
    uint32_t length : 8;  // Of the phrase, if it has more than that word.
    uint32_t path;        // While sorting, its rank.
    uint32_t last;
    uint32_t extra;  // Where the phrase starts; or as in Entry.
  };

  class SpilledRun;

  uint32_t WordId(std::string_view word);
  void Push(const Record& record) {
    records_.Reserve(count_ + 1)[count_] = record;
    ++count_;
    ++total_;
    if (record.word == 0) SpillIfFull();
  }
  void AddPhrases(std::string_view text, PathId path, uint32_t node);
  void SpillIfFull();
  void PrepareAhead();
  void Spill();
  void SortRun(absl::FunctionRef<void(const Entry&)> consume);
  void SortWithinWord(std::span<Record> records) const;
  absl::Status Merge(absl::FunctionRef<void(const Entry&)> consume);

  const Options& options_;
  const Ranker ranker_;
  absl::Status status_;
  uint64_t total_ = 0;

  // The run in memory. Word 0 is empty.
  LargeArray<Record> records_;
  LargeArray<Record> sorted_;
  size_t count_ = 0;
  size_t next_preparation_ = 0;  // A value of count_.
  Arena word_text_;
  size_t word_bytes_ = 0;
  std::vector<std::string_view> words_ = {""};
  absl::flat_hash_map<std::string_view, uint32_t> word_ids_;
  std::string phrases_;

  Spool spool_;
  std::vector<uint64_t> run_starts_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_ENTRY_SORTER_H_
