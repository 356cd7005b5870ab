// Ours: reading stretches, and splitting them at their markers.

#include "partition/fragment_reader.h"

#include <algorithm>
#include <array>
#include <bit>
#include <deque>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/stored_xml.h"
#include "xmlcore/simd/kernels.h"
#include "xmlcore/store/checksum.h"

namespace xylem::partition {
namespace {

absl::Status Changed(const RandomAccessFile& file, std::string_view how) {
  return BadData(file.path(),
                 ": the fragment is damaged, has been edited, or belongs to "
                 "another partition: ",
                 how);
}

// Takes ` name="number"` from the front of `text`, if it is there.
[[gnu::always_inline]] inline bool TakeNumber(std::string_view& text, char name,
                                              uint64_t& number) {
  if (text.size() < 6 || text[1] != name || text[2] != '=') return false;
  size_t at = 4;
  uint64_t value = 0;
  if (text.size() >= at + sizeof(uint64_t)) {
    // Up to eight digits at once. Of digits and the quote, only digits have
    // 0x10.
    const uint64_t word = FixedAt(text, at);
    const int digits = std::countr_zero(~word & 0x1010101010101010) / 8;
    if (digits == 0) return false;
    value = (word & 0x0F0F0F0F0F0F0F0F) << (64 - 8 * digits);
    value = (value * 10 + (value >> 8)) & 0x00FF00FF00FF00FF;
    value = (value * 100 + (value >> 16)) & 0x0000FFFF0000FFFF;
    value = (value * 10000 + (value >> 32)) & 0xFFFFFFFF;
    at += digits;
  }
  for (; at < text.size() && IsDigit(text[at]); ++at)
    value = 10 * value + (text[at] - '0');
  text.remove_prefix(std::min(at + 1, text.size()));
  number = value;
  return true;
}

}  // namespace

absl::StatusOr<OpenFile> OpenFragmentFile(const Catalog& catalog, size_t file) {
  auto opened = RandomAccessFile::Open(catalog.PathOfFile(file));
  if (absl::IsNotFound(opened.status()))
    return absl::NotFoundError(
        Cat(catalog.PathOfFile(file), ": the fragment is missing"));
  XYLEM_RETURN_IF_ERROR(opened.status());
  const uint64_t size = catalog.files[file].size;
  if ((*opened)->size() != size)
    return Changed(**opened,
                   Cat("it has ", (*opened)->size(), " bytes, not ", size));
  return *std::move(opened);
}

std::array<Stretch, 2> EndsOf(const FragmentFile& file) {
  return {{{.size = file.head_size, .checksum = file.head_checksum},
           {.offset = file.size - file.tail_size,
            .size = file.tail_size,
            .checksum = file.tail_checksum}}};
}

absl::Status ReadStretch(const RandomAccessFile& file, const Stretch& stretch,
                         std::string& bytes) {
  if (stretch.size > file.size()) return Changed(file, "it is too short");
  bytes.resize(stretch.size);
  XYLEM_RETURN_IF_ERROR(file.Read(stretch.offset, bytes));
  if (Checksum(bytes) == stretch.checksum) return absl::OkStatus();
  return Changed(file, Cat("it differs between bytes ", stretch.offset, " and ",
                           stretch.offset + stretch.size));
}

absl::StatusOr<std::unique_ptr<Reader>> ReadFragmentFile(
    const Catalog& catalog, size_t file, const std::shared_ptr<InputInfo>& info,
    const ReaderOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(const OpenFile opened,
                         OpenFragmentFile(catalog, file));
  const auto [head, tail] = EndsOf(catalog.files[file]);
  std::deque<Stretch> pieces = {head};
  for (const Stretch& stretch : catalog.stretches) {
    if (stretch.file == file && stretch.size > 0) pieces.push_back(stretch);
  }
  pieces.push_back(tail);

  const auto next =
      [opened, info, pieces = std::move(pieces),
       bytes = std::string()]() mutable -> absl::StatusOr<std::string_view> {
    if (pieces.empty()) return std::string_view();
    XYLEM_RETURN_IF_ERROR(ReadStretch(*opened, pieces.front(), bytes));
    pieces.pop_front();
    info->bytes_read += bytes.size();
    return std::string_view(bytes);
  };
  return ReadStoredXml(next, info, {}, options);
}

// The prefix was chosen so that after '<' or "</" it starts nothing but a
// marker.
bool Split(std::string_view bytes, const Stretch& stretch,
           const Catalog& catalog, std::vector<Segment>& segments) {
  const PathSummary& summary = catalog.guide.summary;
  const uint32_t fragment = catalog.files[stretch.file].fragment;
  const std::string_view prefix = catalog.prefix;
  std::vector<size_t> ends;  // Of what may be the prefix.
  ends.reserve(bytes.size() / 16);
  simd::BestKernels().find_pairs(bytes, prefix.back(), ':', ends);
  Segment segment = {{}, stretch.order, stretch.from};
  size_t begin = 0;
  const auto end_segment = [&](size_t end, PathId to)
      __attribute__((always_inline)) {
    if (end > begin)
      segments.push_back({bytes.substr(begin, end - begin), segment.order,
                          segment.from, to, segment.starts});
  };

  for (const size_t last : ends) {
    const size_t name = last + 1 - prefix.size();
    if (last < begin + prefix.size() ||
        (prefix.size() > 1 && !bytes.substr(name).starts_with(prefix)))
      continue;
    std::string_view rest = bytes.substr(last + 2);

    if (name >= begin + 2 && bytes[name - 1] == '/' && bytes[name - 2] == '<') {
      const bool is_inside =
          segment.from != kRootPath &&
          catalog.FragmentOf(TagsOf(segment.from)) == fragment;
      end_segment(name - 2,
                  is_inside ? catalog.cut_above[segment.from] : segment.from);
      rest.remove_prefix(std::min(kSubtreeElement.size(), rest.size()));
    } else if (bytes[name - 1] == '<') {
      static_assert(kSubtreeElement.size() == kRunElement.size() &&
                    kRunElement.size() == kCutElement.size());
      const bool is_subtree = rest.starts_with(kSubtreeElement[0]);
      rest.remove_prefix(std::min(kSubtreeElement.size(), rest.size()));
      uint64_t order = 0;
      uint64_t path = 0;
      uint64_t events = 0;
      if (!TakeNumber(rest, 'o', order) || !TakeNumber(rest, 'p', path) ||
          path >= summary.size())
        return false;
      TakeNumber(rest, 'n', events);

      const PathId holder = is_subtree ? summary[path].parent : path;
      end_segment(name - 1, holder);
      segment = {{},
                 order + events,
                 holder,
                 kRootPath,
                 is_subtree ? static_cast<PathId>(path) : kRootPath};
    } else {
      continue;
    }

    size_t close = 0;
    while (close < rest.size() && rest[close] != '>') ++close;
    if (close == rest.size()) return false;
    begin = bytes.size() - rest.size() + close + 1;
  }
  end_segment(bytes.size(), stretch.to);
  return true;
}

}  // namespace xylem::partition
