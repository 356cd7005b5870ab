#include "partition/fragment_reader.h"

#include <algorithm>
#include <array>
#include <deque>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/analysis/parts.h"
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
bool TakeNumber(std::string_view& text, char name, uint64_t& number) {
  if (text.size() < 6 || text[1] != name || text[2] != '=') return false;
  size_t at = 4;
  for (number = 0; at < text.size() && IsDigit(text[at]); ++at)
    number = 10 * number + (text[at] - '0');
  text.remove_prefix(std::min(at + 1, text.size()));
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

absl::StatusOr<std::string> ReadStretch(const RandomAccessFile& file,
                                        const Stretch& stretch) {
  XYLEM_ASSIGN_OR_RETURN(std::string bytes,
                         file.Read(stretch.offset, stretch.size));
  if (Checksum(bytes) == stretch.checksum) return bytes;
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
    XYLEM_ASSIGN_OR_RETURN(bytes, ReadStretch(*opened, pieces.front()));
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
  const auto find = simd::BestKernels().find;
  const PathSummary& summary = catalog.guide.summary;
  const uint32_t fragment = catalog.files[stretch.file].fragment;
  const std::string needle = Cat(catalog.prefix, ":");
  Segment segment = {{}, stretch.order, stretch.from};
  size_t begin = 0;
  const auto end_segment = [&](size_t end, PathId to) {
    if (end > begin)
      segments.push_back({bytes.substr(begin, end - begin), segment.order,
                          segment.from, to, segment.starts});
  };

  for (size_t at = 0;;) {
    // Markers often follow each other directly.
    const bool is_next = bytes.substr(at).starts_with('<') &&
                         bytes.substr(at + 1).starts_with(needle);
    const size_t found = is_next ? 1 : find(bytes.substr(at), needle);
    if (found == std::string_view::npos) break;
    const size_t name = at + found;
    at = name + needle.size();
    std::string_view rest = bytes.substr(at);

    if (name >= 2 && bytes[name - 1] == '/' && bytes[name - 2] == '<') {
      const bool is_inside =
          segment.from != kRootPath &&
          catalog.FragmentOf(TagsOf(segment.from)) == fragment;
      end_segment(name - 2,
                  is_inside ? catalog.cut_above[segment.from] : segment.from);
      rest.remove_prefix(std::min(kSubtreeElement.size(), rest.size()));
    } else if (name >= 1 && bytes[name - 1] == '<') {
      static_assert(kSubtreeElement.size() == kRunElement.size() &&
                    kRunElement.size() == kCutElement.size());
      const bool is_subtree = rest.starts_with(kSubtreeElement);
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

    const size_t close = rest.starts_with('>') ? 0 : rest.find('>');
    if (close == std::string_view::npos) return false;
    begin = at = bytes.size() - rest.size() + close + 1;
  }
  end_segment(bytes.size(), stretch.to);
  return true;
}

}  // namespace xylem::partition
