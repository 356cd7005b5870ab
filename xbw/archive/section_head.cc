#include "xbw/archive/section.h"
#include "xbw/archive/stream.h"

namespace xylem::xbw {

std::string SectionHead::Encode() const {
  Stream stream;
  const auto add = [&](const auto& records, auto field) {
    std::vector<uint64_t> numbers;
    numbers.reserve(records.size());
    for (const auto& record : records) numbers.push_back(record.*field);
    stream.AddNumbers(numbers);
  };
  for (const uint64_t number :
       {uint64_t{paths.size()}, uint64_t{streams.size()}, uint64_t{frames},
        uint64_t{inherited}, uint64_t{left_open}})
    PutVarint(stream.bytes, number);
  add(paths, &Path::id);
  add(paths, &Path::parent);
  add(paths, &Path::nodes);
  add(paths, &Path::stream);
  add(streams, &Place::frame);
  add(streams, &Place::offset);
  add(streams, &Place::size);
  PutVarint(stream.bytes, inherited_attributes.size());
  for (const auto& [path, value] : inherited_attributes) {
    PutVarint(stream.bytes, path);
    PutString(stream.bytes, value);
  }
  return stream.bytes;
}

SectionHead SectionHead::From(ByteCursor& cursor, const PathSummary& summary) {
  SectionHead head;
  head.paths.resize(cursor.Below(summary.size() + 1));
  head.streams.resize(cursor.Below(head.paths.size() + 2));
  head.frames = cursor.Below(head.streams.size() + 1);
  head.inherited = cursor.Below(head.paths.size() + 1);
  head.left_open = cursor.Below(head.paths.size() + 1);
  const auto take = [&](auto& records, auto field, uint64_t bound) {
    const std::vector<uint64_t> numbers = TakeNumbers(cursor, records.size());
    if (numbers.size() != records.size()) cursor.Fail();
    for (size_t i = 0; i < numbers.size(); ++i)
      records[i].*field = numbers[i] < bound ? numbers[i] : cursor.Fail();
  };
  take(head.paths, &Path::id, summary.size());
  take(head.paths, &Path::parent, head.paths.size());
  take(head.paths, &Path::nodes, kMostNodesOfSection);
  take(head.paths, &Path::stream, head.streams.size());
  take(head.streams, &Place::frame, head.frames);
  take(head.streams, &Place::offset, kNoLimit);
  take(head.streams, &Place::size, kNoLimit);

  head.inherited_attributes.resize(cursor.Count());
  for (auto& [path, value] : head.inherited_attributes) {
    path = cursor.Below(summary.size());
    value = cursor.String();
  }

  if (head.paths.empty() || head.paths[0].id != kRootPath ||
      head.streams.empty())
    cursor.Fail();
  for (size_t i = 1; i < head.paths.size() && cursor.ok(); ++i) {
    const Path& path = head.paths[i];
    if (path.id == kRootPath || path.parent >= i ||
        summary[path.id].parent != head.paths[path.parent].id ||
        (i < head.inherited &&
         (path.parent != i - 1 || summary[path.id].kind != NodeKind::kElement)))
      cursor.Fail();
  }
  return head;
}

}  // namespace xylem::xbw
