// The kernels byte by byte: the fallback, and the definition that the vector
// versions are tested against.

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "xmlcore/base/characters.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::simd {
namespace {

constexpr std::array<bool, 256> SetOf(std::string_view members) {
  std::array<bool, 256> set{};
  for (const char c : members) set[static_cast<uint8_t>(c)] = true;
  return set;
}

void Classify(const char* text, size_t blocks, Structure& out) {
  static constexpr auto kNameEnds = SetOf(" \t\n/=><");
  static constexpr auto kValueStops = SetOf("\"'&<\t\n\r");

  out.open_count = out.line_feeds = 0;
  out.plain = true;
  for (size_t block = 0; block < blocks; ++block) {
    uint64_t name_ends = 0;
    uint64_t value_stops = 0;
    uint64_t text_stops = 0;
    for (size_t bit = 0; bit < kBlockSize; ++bit) {
      const size_t at = block * kBlockSize + bit;
      const auto c = static_cast<uint8_t>(text[at]);
      const bool text_stop =
          c == '&' || std::string_view(text + at, 3) == "]]>";
      name_ends |= uint64_t{kNameEnds[c]} << bit;
      value_stops |= uint64_t{kValueStops[c]} << bit;
      text_stops |= uint64_t{text_stop} << bit;
      if (c == '<') out.opens[out.open_count++] = at;
      if (c == '\n') ++out.line_feeds;
      if (c > 0x7F || (c < ' ' && !kNameEnds[c])) out.plain = false;
    }
    out.name_ends[block] = name_ends;
    out.value_stops[block] = value_stops;
    out.text_stops[block] = text_stops;
  }
}

bool IsXmlText(const char* text, size_t blocks) {
  for (std::string_view rest(text, blocks * kBlockSize); !rest.empty();) {
    const Character c = DecodeUtf8(rest);
    if (!IsXmlChar(c.code)) return false;
    rest.remove_prefix(c.length);
  }
  return true;
}

size_t Find(std::string_view text, std::string_view needle) {
  return text.find(needle);
}

size_t FindTextEscape(std::string_view text) {
  static constexpr auto kEscaped = SetOf("&<>\r");
  const auto is_escaped = [](char c) {
    return kEscaped[static_cast<uint8_t>(c)];
  };
  return std::ranges::find_if(text, is_escaped) - text.begin();
}

void FindPairs(std::string_view text, char first, char second,
               std::vector<size_t>& offsets) {
  for (size_t i = 0; i + 1 < text.size(); ++i) {
    if (text[i] == first && text[i + 1] == second) offsets.push_back(i);
  }
}

size_t FindNonAscii(std::string_view text) {
  const auto is_high = [](char c) { return (c & 0x80) != 0; };
  return std::ranges::find_if(text, is_high) - text.begin();
}

template <typename Test>
void Mark(const uint8_t* bytes, size_t blocks, Test test, uint64_t* marks) {
  std::fill_n(marks, blocks, 0);
  for (size_t i = 0; i < blocks * kBlockSize; ++i)
    marks[i / kBlockSize] |= uint64_t{test(bytes[i])} << i % kBlockSize;
}

void MarkBelow(const uint8_t* bytes, size_t blocks, uint8_t bound,
               uint64_t* marks) {
  Mark(
      bytes, blocks, [bound](uint8_t byte) { return byte < bound; }, marks);
}

void MarkMembers(const uint8_t* bytes, size_t blocks, const ByteSet& set,
                 uint64_t* marks) {
  Mark(
      bytes, blocks, [&](uint8_t byte) { return set.Contains(byte); }, marks);
}

uint32_t* ListMarks(const uint64_t* marks, size_t blocks, uint32_t* offsets) {
  for (size_t i = 0; i < blocks * kBlockSize; ++i) {
    if ((marks[i / kBlockSize] >> i % kBlockSize & 1) != 0) *offsets++ = i;
  }
  return offsets;
}

size_t FirstBelow(const uint8_t* bytes, size_t begin, size_t end,
                  uint8_t bound) {
  for (size_t at = begin; at < end; ++at) {
    if (bytes[at] < bound) return at;
  }
  return end;
}

size_t LastBelow(const uint8_t* bytes, size_t begin, size_t end,
                 uint8_t bound) {
  for (size_t at = end; at-- > begin;) {
    if (bytes[at] < bound) return at;
  }
  return end;
}

size_t Count(const uint8_t* bytes, size_t begin, size_t end, uint8_t byte) {
  return begin < end ? std::count(bytes + begin, bytes + end, byte) : 0;
}

}  // namespace

const Kernels& PortableKernels() {
  static constexpr Kernels kKernels = {
      "portable",   Classify,  IsXmlText, Find,        FindTextEscape,
      FindNonAscii, FindPairs, MarkBelow, MarkMembers, ListMarks,
      FirstBelow,   LastBelow, Count};
  return kKernels;
}

}  // namespace xylem::simd
