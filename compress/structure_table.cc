// Nakao, Table 4.2, in an encoding of ours.
//
// The table is varints and strings, in gzip and base64, in as many processing
// instructions as keep each below the limits of other parsers. A last one of a
// fixed length says where the first starts, and has a checksum.

#include "compress/structure_table.h"

#include <optional>

#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "compress/options.h"
#include "compress/own_markup.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/checksum.h"

namespace xylem::compress {
namespace {

constexpr size_t kMostInOneInstruction = size_t{1} << 20;
constexpr size_t kOffsetDigits = 20;
constexpr size_t kSealSize = kOffsetDigits + 1 + 16;
constexpr std::string_view kClose = "?>\n";

std::string Seal(uint64_t offset, std::string_view payload) {
  return absl::StrFormat("%020d:%016x", offset, Checksum(payload, offset));
}

std::optional<uint64_t> OffsetIn(std::string_view seal) {
  uint64_t offset = 0;
  return absl::SimpleAtoi(ToAbsl(seal.substr(0, kOffsetDigits)), &offset)
             ? std::optional(offset)
             : std::nullopt;
}

std::string AsInstructions(std::string_view payload, std::string_view uri,
                           uint64_t offset) {
  const std::string open = Cat("<?", kTableTarget, " ", uri, " ");
  std::string text;
  for (size_t at = 0; at < payload.size(); at += kMostInOneInstruction) {
    text += Cat(open, payload.substr(at, kMostInOneInstruction), kClose);
  }
  return Cat(text, open, Seal(offset, payload), kClose);
}

// The payload, if `text` is exactly what AsInstructions makes of one.
std::optional<std::string> PayloadOf(std::string_view text, uint64_t offset) {
  const size_t uri_begin = kTableTarget.size() + 3;
  const size_t uri_end = text.find(' ', uri_begin);
  if (uri_end == std::string_view::npos) return std::nullopt;

  std::string payload;
  for (std::string_view rest = text;;) {
    const size_t line = rest.find('\n') + 1;
    if (line == rest.size() || line < uri_end + 1 + kClose.size()) break;
    payload += rest.substr(uri_end + 1, line - uri_end - 1 - kClose.size());
    rest.remove_prefix(line);
  }
  if (text != AsInstructions(
                  payload, text.substr(uri_begin, uri_end - uri_begin), offset))
    return std::nullopt;
  return payload;
}

bool Parse(StructureTable& table, uint64_t end) {
  ByteCursor cursor(table.bytes);
  if (cursor.Varint() != kFormatVersion) return false;
  table.is_nested = cursor.Below(2) == 1;
  table.guide = Guide::From(cursor);

  uint64_t offset = 0;
  table.stretches.resize(cursor.Count());
  for (Stretch& stretch : table.stretches) {
    stretch.kind = static_cast<Stretch::Kind>(cursor.Below(Stretch::kKinds));
    stretch.offset = offset;
    offset += stretch.size = cursor.Below(end - offset + 1);
    stretch.first_block = table.block_count;
    table.block_count += stretch.block_count = cursor.Below(stretch.size + 1);
    stretch.block_places = cursor.String();
  }
  for (Stretch& stretch : table.stretches)
    stretch.checksum = cursor.Fixed<uint64_t>();

  table.blocks = PathTable(cursor, table.block_count);
  table.runs = PathTable(cursor, table.stretches.size());
  table.frames = PathTable(cursor, table.stretches.size());
  return cursor.ok() && offset == end;
}

}  // namespace

void PutBlockPlace(std::string& bytes, const BlockPlace& place) {
  PutVarint(bytes, place.gap);
  PutVarint(bytes, place.skeleton_size);
  PutVarint(bytes, place.hotspots.size());
  for (const Hotspot& hotspot : place.hotspots) {
    for (const uint64_t number : {hotspot.at, hotspot.begin, hotspot.size})
      PutVarint(bytes, number);
  }
}

BlockPlace TakeBlockPlace(ByteCursor& cursor) {
  BlockPlace place = {cursor.Varint(), cursor.Varint(),
                      std::vector<Hotspot>(cursor.Count())};
  for (Hotspot& hotspot : place.hotspots)
    hotspot = {cursor.Varint(), cursor.Varint(), cursor.Varint()};
  return place;
}

uint64_t StructureTableBuilder::AddStretch(Stretch::Kind kind,
                                           std::string_view bytes,
                                           uint64_t block_count,
                                           std::string_view block_places) {
  PutVarint(stretches_, static_cast<uint64_t>(kind));
  PutVarint(stretches_, bytes.size());
  PutVarint(stretches_, block_count);
  PutString(stretches_, block_places);
  checksums_.push_back(Checksum(bytes, checksums_.size()));
  block_count_ += block_count;
  file_size_ += bytes.size();
  return checksums_.size() - 1;
}

void StructureTableBuilder::Rehash(uint64_t stretch, std::string_view bytes) {
  checksums_[stretch] = Checksum(bytes, stretch);
}

void StructureTableBuilder::Write(const Guide& guide, std::string_view uri,
                                  bool is_nested, Output& output) {
  std::string bytes;
  PutVarint(bytes, kFormatVersion);
  PutVarint(bytes, is_nested ? 1 : 0);
  guide.AppendTo(bytes);
  PutVarint(bytes, checksums_.size());
  bytes += stretches_;
  for (const uint64_t checksum : checksums_) PutFixed(bytes, checksum);
  for (PathTableBuilder* table : {&blocks_, &runs_, &frames_})
    table->AppendTo(bytes);
  output.Write(TableAsInstructions(bytes, uri, file_size_));
}

std::string TableAsInstructions(std::string_view bytes, std::string_view uri,
                                uint64_t offset) {
  return AsInstructions(Deflate(bytes, Codec::kGzip), uri, offset);
}

std::unique_ptr<StructureTable> StructureTable::Find(
    const RandomAccessFile& file) {
  const size_t tail_size = kSealSize + kClose.size();
  const std::string tail =
      file.Read(file.size() - tail_size, tail_size).value_or("");
  const uint64_t offset = OffsetIn(tail).value_or(file.size());
  if (file.Read(offset, 2 + kTableTarget.size()).value_or("") !=
      Cat("<?", kTableTarget))
    return nullptr;

  const std::optional<std::string> payload =
      PayloadOf(file.Read(offset, file.size() - offset).value_or(""), offset);
  auto table = std::make_unique<StructureTable>();
  if (!payload.has_value() || !Inflate(*payload, table->bytes).ok() ||
      !Parse(*table, offset))
    return nullptr;
  return table;
}

bool IsWholeTable(std::span<const std::string> contents) {
  if (contents.empty()) return false;
  const std::string payload =
      absl::StrJoin(contents.first(contents.size() - 1), "");
  return contents.back() ==
         Seal(OffsetIn(contents.back()).value_or(0), payload);
}

}  // namespace xylem::compress
