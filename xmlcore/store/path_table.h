// From the parts of a document to the numbers of the pieces of a store that
// hold them. For each part it is a string of runs of numbers, each the distance
// from the last run's end and the length less one. A query decodes only its
// own.

#ifndef XYLEM_XMLCORE_STORE_PATH_TABLE_H_
#define XYLEM_XMLCORE_STORE_PATH_TABLE_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/tree/node.h"

namespace xylem {

class PathTableBuilder {
 public:
  // For each part, the numbers must not decrease.
  void Note(Part part, uint64_t number) {
    if (part >= lists_.size()) lists_.resize(part + 1);
    List& list = lists_[part];
    if (number > list.end) {
      list.CloseRun();
      list.begin = number;
    }
    list.end = number + 1;
  }

  void AppendTo(std::string& bytes);

 private:
  struct List {
    void CloseRun();

    std::string runs;
    uint64_t written_end = 0;
    uint64_t begin = 0;  // Of the open run.
    uint64_t end = 0;
  };

  std::vector<List> lists_;
};

class PathTable {
 public:
  struct Run {
    uint64_t begin;
    uint64_t end;
  };

  PathTable() = default;

  // The numbers are below `count`. The cursor's bytes must outlive the table.
  PathTable(ByteCursor& cursor, uint64_t count);

  std::vector<Run> RunsOf(Part part) const;

  // A flag for each number: whether it holds any of the flagged parts.
  std::vector<uint8_t> Holding(const std::vector<uint8_t>& parts) const;

 private:
  std::vector<std::string_view> lists_;
  uint64_t count_ = 0;
};

// Such as "1-3,7", for flags by number; the first number is shown as `base`.
// It is cut short after `most` runs.
std::string ShowRuns(const std::vector<uint8_t>& flags, uint64_t base,
                     size_t most = kNoLimit);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_PATH_TABLE_H_
