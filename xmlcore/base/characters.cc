#include "xmlcore/base/characters.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace xylem {
namespace {

bool In(char32_t code, char32_t first, char32_t last) {
  return code >= first && code <= last;
}

bool IsNameStart(char32_t c) {
  if (c < 0x80) return In(c | 0x20, 'a', 'z') || c == '_' || c == ':';
  return (In(c, 0xC0, 0x2FF) && c != 0xD7 && c != 0xF7) ||
         (In(c, 0x370, 0x1FFF) && c != 0x37E) || In(c, 0x200C, 0x200D) ||
         In(c, 0x2070, 0x218F) || In(c, 0x2C00, 0x2FEF) ||
         In(c, 0x3001, 0xD7FF) || In(c, 0xF900, 0xFDCF) ||
         In(c, 0xFDF0, 0xFFFD) || In(c, 0x10000, 0xEFFFF);
}

bool IsNameChar(char32_t c) {
  return IsNameStart(c) || In(c, '0', '9') || c == '-' || c == '.' ||
         c == 0xB7 || In(c, 0x300, 0x36F) || In(c, 0x203F, 0x2040);
}

size_t TokenLength(std::string_view text, bool colons) {
  size_t length = 0;
  for (;;) {
    const Character c = DecodeUtf8(text.substr(length));
    if (!IsNameChar(c.code) || (c.code == ':' && !colons)) return length;
    length += c.length;
  }
}

// The length that a sequence's first byte announces; 0 if it starts none.
size_t SequenceLength(uint8_t lead) {
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  if (lead < 0xE0) return 2;
  return lead < 0xF0 ? 3 : 4;
}

}  // namespace

Character DecodeUtf8(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t length = SequenceLength(lead);
  if (length == 1) return {lead, 1};
  if (length == 0 || length > text.size()) return {};

  char32_t code = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if (!IsContinuationByte(text[i])) return {};
    code = code << 6 | (text[i] & 0x3F);
  }
  constexpr char32_t kSmallest[] = {0, 0, 0x80, 0x800, 0x10000};
  if (!In(code, kSmallest[length], 0x10FFFF) || In(code, 0xD800, 0xDFFF)) {
    return {};
  }
  return {code, length};
}

size_t EncodeUtf8(char32_t code, char* out) {
  if (code < 0x80) {
    out[0] = static_cast<char>(code);
    return 1;
  }
  const size_t length = 2 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  for (size_t i = length - 1; i > 0; --i) {
    out[i] = static_cast<char>(0x80 | (code & 0x3F));
    code >>= 6;
  }
  out[0] = static_cast<char>((0xF00 >> length) | code);
  return length;
}

void AppendUtf8(char32_t code, std::string& out) {
  char bytes[kMaxUtf8Length];
  out.append(bytes, EncodeUtf8(code, bytes));
}

size_t Utf8PrefixLength(std::string_view text) {
  size_t length = 0;
  while (const size_t step = DecodeUtf8(text.substr(length)).length) {
    length += step;
  }
  return length;
}

size_t WholeCharactersLength(std::string_view text) {
  for (size_t back = 1; back < kMaxUtf8Length && back <= text.size(); ++back) {
    const char c = text[text.size() - back];
    if (IsContinuationByte(c)) continue;
    const bool cut = SequenceLength(static_cast<uint8_t>(c)) > back;
    return text.size() - (cut ? back : 0);
  }
  return text.size();
}

size_t CountCharacters(std::string_view text) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  size_t count = text.size();
  for (; text.size() >= 8; text.remove_prefix(8)) {
    uint64_t word = 0;
    std::memcpy(&word, text.data(), 8);
    const uint64_t continuations = word >> 7 & ~word >> 6 & kOnes;
    count -= continuations * kOnes >> 56;  // The sum of the bytes.
  }
  return count - std::ranges::count_if(text, IsContinuationByte);
}

bool IsXmlChar(char32_t code) {
  return In(code, 0x20, 0xD7FF) || code == '\n' || code == '\t' ||
         code == '\r' || In(code, 0xE000, 0xFFFD) ||
         In(code, 0x10000, 0x10FFFF);
}

size_t NameLength(std::string_view text) {
  return IsNameStart(DecodeUtf8(text).code) ? TokenLength(text, true) : 0;
}

size_t NcNameLength(std::string_view text) {
  return IsNameStart(DecodeUtf8(text).code) ? TokenLength(text, false) : 0;
}

size_t NmtokenLength(std::string_view text) { return TokenLength(text, true); }

bool IsNcName(std::string_view text) {
  return !text.empty() && NcNameLength(text) == text.size();
}

bool IsQName(std::string_view text) {
  const size_t colon = text.find(':');
  if (colon == std::string_view::npos) return IsNcName(text);
  return IsNcName(text.substr(0, colon)) && IsNcName(text.substr(colon + 1));
}

std::optional<std::string_view> DeclaredPrefix(std::string_view attribute) {
  constexpr std::string_view kPrefixed = "xmlns:";
  if (attribute == "xmlns") return "";
  if (!attribute.starts_with(kPrefixed)) return std::nullopt;
  return attribute.substr(kPrefixed.size());
}

size_t EndOfSpace(std::string_view text, size_t at) {
  return std::min(text.find_first_not_of(kSpaces, at), text.size());
}

std::string_view TrimSpace(std::string_view text) {
  while (!text.empty() && IsSpace(text.front())) text.remove_prefix(1);
  while (!text.empty() && IsSpace(text.back())) text.remove_suffix(1);
  return text;
}

std::string CollapseSpace(std::string_view text, std::string_view spaces) {
  std::string result;
  result.reserve(text.size());
  bool gap = false;
  for (const char c : text) {
    if (IsSpace(c) && spaces.find(c) != std::string_view::npos) {
      gap = !result.empty();
      continue;
    }
    if (gap) result += ' ';
    gap = false;
    result += c;
  }
  return result;
}

}  // namespace xylem
