#include "xmlcore/store/path_table.h"

#include <algorithm>

#include "xmlcore/base/strings.h"

namespace xylem {

void PathTableBuilder::List::CloseRun() {
  if (begin == end) return;
  PutVarint(runs, begin - written_end);
  PutVarint(runs, end - begin - 1);
  written_end = begin = end;
}

void PathTableBuilder::AppendTo(std::string& bytes) {
  PutVarint(bytes, lists_.size());
  for (List& list : lists_) {
    list.CloseRun();
    PutString(bytes, list.runs);
  }
}

PathTable::PathTable(ByteCursor& cursor, uint64_t count)
    : lists_(cursor.Count()), count_(count) {
  for (std::string_view& list : lists_) list = cursor.String();
}

std::vector<PathTable::Run> PathTable::RunsOf(Part part) const {
  std::vector<Run> runs;
  ByteCursor cursor(part < lists_.size() ? lists_[part] : "");
  for (uint64_t end = 0; !cursor.empty();) {
    const uint64_t begin = end + cursor.Below(count_ - end);
    end = begin + cursor.Below(count_ - begin) + 1;
    if (cursor.ok()) runs.push_back({begin, end});
  }
  return runs;
}

std::vector<uint8_t> PathTable::Holding(
    const std::vector<uint8_t>& parts) const {
  std::vector<uint8_t> flags(count_);
  for (Part part = 0; part < parts.size(); ++part) {
    if (parts[part] == 0) continue;
    for (const Run run : RunsOf(part))
      std::fill(flags.data() + run.begin, flags.data() + run.end, 1);
  }
  return flags;
}

std::string ShowRuns(const std::vector<uint8_t>& flags, uint64_t base,
                     size_t most) {
  std::string text;
  for (size_t i = 0; i < flags.size(); ++i) {
    if (flags[i] == 0) continue;
    if (most-- == 0) return Cat(text, ",...");
    text += Cat(text.empty() ? "" : ",", base + i);
    const size_t first = i;
    while (i + 1 < flags.size() && flags[i + 1] != 0) ++i;
    if (i > first) text += Cat(i == first + 1 ? "," : "-", base + i);
  }
  return text;
}

}  // namespace xylem
