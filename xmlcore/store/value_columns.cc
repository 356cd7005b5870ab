#include "xmlcore/store/value_columns.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "xmlcore/io/zstd_block.h"

namespace xylem {
namespace {

constexpr size_t kRecentBlocks = 4;

// Reading one short column should not take decompressing a large block.
constexpr size_t kMostPackedBytes = size_t{128} << 10;

}  // namespace

void ValueColumnWriter::Add(PathId path, std::string_view value) {
  if (path >= columns_.size()) columns_.resize(path + 1);
  Column& column = columns_[path];
  PutVarint(column.lengths, value.size());
  column.bytes += value;
  ++column.count;
  held_bytes_ += value.size() + 1;

  if (column.lengths.size() + column.bytes.size() >= options_.block_bytes) {
    Block block;
    MoveToBlock(path, block);
    Submit(std::move(block));
  } else if (held_bytes_ > options_.memory_bytes) {
    FlushAll();
  }
}

std::string ValueColumnWriter::Finish() {
  FlushAll();
  while (!pool_.empty()) Write(pool_.Take());

  std::string directory;
  PutVarint(directory, columns_.size());
  for (const Column& column : columns_) PutString(directory, column.directory);
  return directory;
}

void ValueColumnWriter::MoveToBlock(PathId path, Block& block) {
  Column& column = columns_[path];
  held_bytes_ -= column.bytes.size() + column.count;
  block.segments.push_back(
      {path, std::exchange(column.count, 0), block.bytes.size()});
  block.bytes.append(column.lengths).append(column.bytes);
  std::string().swap(column.lengths);
  std::string().swap(column.bytes);
}

void ValueColumnWriter::FlushAll() {
  const size_t packed_bytes = std::min(options_.block_bytes, kMostPackedBytes);
  Block block;
  for (PathId path = 0; path < columns_.size(); ++path) {
    const Column& column = columns_[path];
    if (column.count == 0) continue;
    if (!block.bytes.empty() &&
        block.bytes.size() + column.lengths.size() + column.bytes.size() >
            packed_bytes)
      Submit(std::exchange(block, {}));
    MoveToBlock(path, block);
  }
  if (!block.bytes.empty()) Submit(std::move(block));
}

void ValueColumnWriter::Submit(Block block) {
  pool_.Submit([level = options_.level, block = std::move(block)]() mutable {
    block.bytes = ZstdCompress(block.bytes, level);
    return std::move(block);
  });
  if (pool_.full()) Write(pool_.Take());
}

void ValueColumnWriter::Write(const Block& block) {
  const uint64_t number = file_.Add(block.bytes);
  stored_bytes_ += block.bytes.size();
  for (const Block::Segment& segment : block.segments) {
    for (const uint64_t field :
         {segment.count, number, uint64_t{segment.offset}})
      PutVarint(columns_[segment.path].directory, field);
  }
}

ValueColumns::ValueColumns(const Blocks& blocks, ByteCursor& directory,
                           int threads)
    : blocks_(blocks), threads_(threads), columns_(directory.Count()) {
  for (Column& column : columns_) column.directory = directory.String();
}

void ValueColumns::Append(ValuePlace place, std::string& text) const {
  const std::lock_guard lock(mutex_);
  text += View(place, nullptr);
}

void ValueColumns::ForEach(
    std::span<const ValuePlace> places,
    absl::FunctionRef<void(std::string_view)> take) const {
  const std::lock_guard lock(mutex_);
  std::vector<uint64_t> numbers = BlocksToRead(places);
  std::optional<BlockInflater> ahead;
  if (numbers.size() > 1) ahead.emplace(blocks_, std::move(numbers), threads_);
  for (const ValuePlace place : places) {
    take(View(place, ahead.has_value() ? &*ahead : nullptr));
    if (place.path < columns_.size())
      columns_[place.path].ReleaseAfter(place.ordinal);
  }
}

// A scan would else end with a large block for each column, and memory that is
// touched for the first time costs as much as decompressing into it.
void ValueColumns::Column::ReleaseAfter(uint64_t ordinal) {
  if (ordinal + 1 != current.first + current.count ||
      block->size() <= kMostPackedBytes)
    return;
  current = planned = {};
  block.reset();
}

const ValueColumns::Segment* ValueColumns::Column::Find(uint64_t ordinal) {
  for (ByteCursor cursor(std::exchange(directory, {})); !cursor.empty();) {
    const uint64_t first =
        segments.empty() ? 0 : segments.back().first + segments.back().count;
    segments.push_back({first, cursor.Below(uint64_t{1} << 32), cursor.Varint(),
                        cursor.Varint()});
  }
  const auto after =
      std::ranges::upper_bound(segments, ordinal, {}, &Segment::first);
  return after != segments.begin() && after[-1].Has(ordinal) ? &after[-1]
                                                             : nullptr;
}

// Those that are not in memory, in the order of their first use.
std::vector<uint64_t> ValueColumns::BlocksToRead(
    std::span<const ValuePlace> places) const {
  std::vector<uint64_t> numbers;
  absl::flat_hash_set<uint64_t> listed;
  for (const auto [path, ordinal] : places) {
    if (path >= columns_.size()) continue;
    Column& column = columns_[path];
    if (column.current.Has(ordinal) || column.planned.Has(ordinal)) continue;
    const Segment* const segment = column.Find(ordinal);
    if (segment == nullptr) continue;
    column.planned = *segment;
    if (known_[segment->block].expired() &&
        listed.insert(segment->block).second)
      numbers.push_back(segment->block);
  }
  return numbers;
}

std::string_view ValueColumns::View(ValuePlace place,
                                    BlockInflater* ahead) const {
  if (place.path < columns_.size()) {
    Column& column = columns_[place.path];
    if (column.current.Has(place.ordinal) ||
        Load(column, place.ordinal, ahead)) {
      const size_t* const start =
          &column.starts[place.ordinal - column.current.first];
      return {column.block->data() + start[0], start[1] - start[0]};
    }
  }
  blocks_.Damaged("its values").IgnoreError();
  return {};
}

bool ValueColumns::Load(Column& column, uint64_t ordinal,
                        BlockInflater* ahead) const {
  column.current = column.planned = {};
  const Segment* const segment = column.Find(ordinal);
  if (segment == nullptr || !blocks_.status().ok()) return false;

  column.block = Decompressed(segment->block, ahead);
  ByteCursor cursor(*column.block);
  cursor.Bytes(segment->offset);
  if (segment->count > cursor.rest().size()) return false;

  std::vector<size_t>& starts = column.starts;
  starts.assign(segment->count + 1, 0);
  for (size_t i = 0; i < segment->count; ++i)
    starts[i + 1] = starts[i] + cursor.Below(column.block->size());
  if (!cursor.ok() || starts.back() > cursor.rest().size()) return false;
  for (size_t& start : starts)
    start += column.block->size() - cursor.rest().size();
  column.current = *segment;
  return true;
}

ValueColumns::Block ValueColumns::Decompressed(uint64_t number,
                                               BlockInflater* ahead) const {
  std::weak_ptr<const std::string>& known = known_[number];
  if (Block block = known.lock()) return block;

  if (recent_.size() == kRecentBlocks) recent_.pop_front();
  known = recent_.emplace_back(std::make_shared<const std::string>(
      ahead != nullptr ? ahead->Take(number) : Inflated(blocks_, number)));
  return recent_.back();
}

}  // namespace xylem
