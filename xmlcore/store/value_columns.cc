#include "xmlcore/store/value_columns.h"

#include <algorithm>
#include <utility>

#include "xmlcore/io/zstd_block.h"

namespace xylem {
namespace {

constexpr size_t kRecentBlocks = 8;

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
  // Reading one short column should not take decompressing a large block.
  const size_t packed_bytes = std::min(options_.block_bytes, size_t{128} << 10);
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

ValueColumns::ValueColumns(const Blocks& blocks, ByteCursor& directory)
    : blocks_(blocks), columns_(directory.Count()) {
  for (Column& column : columns_) column.directory = directory.String();
}

std::string_view ValueColumns::Get(PathId path, uint64_t ordinal,
                                   std::string& scratch) const {
  const std::lock_guard lock(mutex_);
  if (path < columns_.size()) {
    Column& column = columns_[path];
    if ((ordinal >= column.first &&
         ordinal - column.first + 1 < column.starts.size()) ||
        Load(column, ordinal)) {
      const size_t* const start = &column.starts[ordinal - column.first];
      return scratch.assign(column.block->data() + start[0],
                            start[1] - start[0]);
    }
  }
  blocks_.Damaged("its values").IgnoreError();
  return {};
}

bool ValueColumns::Load(Column& column, uint64_t ordinal) const {
  for (ByteCursor cursor(std::exchange(column.directory, {}));
       !cursor.empty();) {
    const uint64_t first =
        column.segments.empty()
            ? 0
            : column.segments.back().first + column.segments.back().count;
    column.segments.push_back({first, cursor.Below(uint64_t{1} << 32),
                               cursor.Varint(), cursor.Varint()});
  }
  column.starts.clear();
  const auto after =
      std::ranges::upper_bound(column.segments, ordinal, {}, &Segment::first);
  if (after == column.segments.begin() || !blocks_.status().ok()) return false;

  const Segment& segment = after[-1];
  column.first = segment.first;
  column.block = Decompressed(segment.block);
  ByteCursor cursor(*column.block);
  cursor.Bytes(segment.offset);
  if (ordinal - segment.first >= segment.count ||
      segment.count > cursor.rest().size())
    return false;

  std::vector<size_t> starts(segment.count + 1);
  for (size_t i = 0; i < segment.count; ++i)
    starts[i + 1] = starts[i] + cursor.Below(column.block->size());
  if (!cursor.ok() || starts.back() > cursor.rest().size()) return false;
  for (size_t& start : starts)
    start += column.block->size() - cursor.rest().size();
  column.starts = std::move(starts);
  return true;
}

std::shared_ptr<const std::string> ValueColumns::Decompressed(
    uint64_t number) const {
  std::weak_ptr<const std::string>& known = known_[number];
  if (auto block = known.lock()) return block;

  if (recent_.size() == kRecentBlocks) recent_.pop_front();
  auto block = std::make_shared<std::string>();
  if (!ZstdDecompress(blocks_[number], *block).ok()) block->clear();
  known = block;
  return recent_.emplace_back(std::move(block));
}

}  // namespace xylem
