#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "xbw/archive/section.h"
#include "xbw/archive/stream.h"

namespace xylem::xbw {

namespace {

// What the column of streams has for a path. More is the distance back to the
// stream of an earlier one.
constexpr uint64_t kNoStream = 0;
constexpr uint64_t kNewStream = 1;

std::vector<uint64_t> TakeColumn(ByteCursor& cursor, size_t size,
                                 uint64_t bound) {
  std::vector<uint64_t> numbers = TakeNumbers(cursor, size);
  if (numbers.size() != size ||
      std::ranges::any_of(numbers, [=](uint64_t n) { return n >= bound; })) {
    cursor.Fail();
    numbers.assign(size, 0);
  }
  return numbers;
}

void TakePaths(ByteCursor& cursor, const PathSummary& summary,
               SectionHead& head) {
  std::vector<SectionHead::Path>& paths = head.paths;
  const auto ids = TakeColumn(cursor, paths.size(), summary.size());
  const size_t open = std::max<size_t>(head.inherited, 1);
  if (ids.empty() || ids[0] != kRootPath) cursor.Fail();

  for (size_t i = 1; i < paths.size() && cursor.ok(); ++i) {
    const PathSummary::Path& record = summary[ids[i]];
    const auto is_among_open = [&](PathId id) {
      return summary[id].depth < open && ids[summary[id].depth] == id;
    };
    const size_t parent =
        i < open ? i - 1
        : is_among_open(record.parent)
            ? record.depth - 1
            : std::lower_bound(&ids[open], &ids[i], record.parent) - ids.data();
    const bool is_in_place =
        i < open ? record.kind == NodeKind::kElement
                 : !is_among_open(ids[i]) && (i == open || ids[i - 1] < ids[i]);
    if (!is_in_place || parent >= i || ids[parent] != record.parent)
      cursor.Fail();
    paths[i] = {static_cast<PathId>(ids[i]), static_cast<uint32_t>(parent),
                record.kind, record.name};
  }
}

void TakeStreams(ByteCursor& cursor, SectionHead& head) {
  const size_t count = head.streams.size();
  const auto nodes = TakeColumn(cursor, head.paths.size(), kMostNodesOfSection);
  const auto uses = TakeColumn(cursor, head.paths.size(), count + 1);
  const auto frames = TakeColumn(cursor, count, head.frames);
  const auto sizes = TakeColumn(cursor, count, kNoLimit);
  if (!cursor.ok()) return;

  uint32_t last = SectionHead::kVocabulary;
  for (size_t i = 0; const uint32_t number : head.PathsByLabel()) {
    const uint64_t use = uses[i];
    last += use == kNewStream ? 1 : 0;
    if (last >= count || use > last + kNewStream) cursor.Fail();
    head.paths[number].nodes = nodes[i++];
    if (use != kNoStream)
      head.paths[number].stream = use == kNewStream ? last : last + 2 - use;
  }
  std::vector<uint64_t> ends(head.frames);
  for (size_t i = 0; i < count; ++i) {
    head.streams[i] = {static_cast<uint32_t>(frames[i]), ends[frames[i]],
                       sizes[i]};
    ends[frames[i]] += sizes[i];
  }
}

}  // namespace

std::vector<uint32_t> SectionHead::PathsByLabel() const {
  // A radix sort by the kind, the name and the parent's name. Names that agree
  // in their lowest byte may mix.
  std::vector<uint32_t> order(paths.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<uint32_t> sorted(paths.size());
  const auto sort_by = [&](auto byte_of) {
    std::array<uint32_t, 257> starts = {};
    for (const Path& path : paths) ++starts[1 + byte_of(path) % 256];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const uint32_t path : order)
      sorted[starts[byte_of(paths[path]) % 256]++] = path;
    order.swap(sorted);
  };
  sort_by([&](const Path& path) { return paths[path.parent].name; });
  sort_by([](const Path& path) { return path.name; });
  sort_by([](const Path& path) { return static_cast<uint32_t>(path.kind); });
  return order;
}

Stream SectionHead::Encode() const {
  Stream stream;
  const auto add = [&](const auto& records, auto number_of) {
    std::vector<uint64_t> numbers;
    numbers.reserve(records.size());
    for (const auto& record : records)
      numbers.push_back(std::invoke(number_of, record));
    stream.AddNumbers(numbers);
  };
  for (const uint64_t number :
       {uint64_t{paths.size()}, uint64_t{streams.size()}, uint64_t{frames},
        uint64_t{inherited}, uint64_t{left_open}})
    PutVarint(stream.bytes, number);
  add(paths, &Path::id);
  const std::vector<uint32_t> order = PathsByLabel();
  add(order, [&](uint32_t path) { return paths[path].nodes; });
  uint64_t last = kVocabulary;
  add(order, [&](uint32_t path) {
    if (paths[path].stream == kVocabulary) return kNoStream;
    if (paths[path].stream <= last) return last + 2 - paths[path].stream;
    ++last;
    return kNewStream;
  });
  add(streams, &Place::frame);
  add(streams, &Place::size);

  PutVarint(stream.bytes, inherited_attributes.size());
  for (const auto& [path, value] : inherited_attributes) {
    PutVarint(stream.bytes, path);
    PutString(stream.bytes, value);
  }
  return stream;
}

SectionHead SectionHead::From(ByteCursor& cursor, const PathSummary& summary) {
  SectionHead head;
  head.paths.resize(cursor.Below(summary.size() + 1));
  head.streams.resize(cursor.Below(head.paths.size() + 2));
  head.frames = cursor.Below(head.streams.size() + 1);
  head.inherited = cursor.Below(head.paths.size() + 1);
  head.left_open = cursor.Below(head.paths.size() + 1);
  if (head.streams.empty()) cursor.Fail();
  TakePaths(cursor, summary, head);
  TakeStreams(cursor, head);

  head.inherited_attributes.resize(cursor.Count());
  for (auto& [path, value] : head.inherited_attributes) {
    path = cursor.Below(summary.size());
    value = cursor.String();
  }
  return head;
}

}  // namespace xylem::xbw
