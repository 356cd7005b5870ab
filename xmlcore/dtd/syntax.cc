#include "xmlcore/dtd/syntax.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

Scanned ScanCharacterReference(std::string_view text) {
  const bool hex = text.starts_with("&#x");
  const size_t first_digit = hex ? 3 : 2;
  size_t at = first_digit;
  char32_t code = 0;
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (!IsDigit(c) && !(hex && absl::ascii_isxdigit(c))) break;
    const int digit = IsDigit(c) ? c - '0' : (c | 0x20) - 'a' + 10;
    code = std::min<char32_t>(code * (hex ? 16 : 10) + digit, 0x110000);
  }
  if (at == first_digit || at == text.size() || text[at] != ';') {
    return {0, "a character reference must look like &#38; or &#x26;",
            at == text.size()};
  }
  if (!IsXmlChar(code)) {
    return {0, "this refers to a character that XML does not allow"};
  }
  return {.length = at + 1, .character = code};
}

}  // namespace

Scanned ScanReference(std::string_view text) {
  if (text.starts_with("&#")) return ScanCharacterReference(text);

  const size_t end = 1 + NcNameLength(text.substr(1));
  if (end == 1 || end == text.size() || text[end] != ';') {
    return {0,
            text[0] == '&'
                ? "'&' must start a reference that ends in ';': write &amp; "
                  "for the character itself"
                : "'%' must start a reference that ends in ';'",
            end == text.size()};
  }
  return {.length = end + 1, .name = text.substr(1, end - 1)};
}

Scanned ScanComment(std::string_view text) {
  constexpr size_t kStart = 4;
  const size_t end = text.find("--", kStart);
  if (end == std::string_view::npos || end + 2 == text.size()) {
    return {0, "this comment is never closed", true};
  }
  if (text[end + 2] != '>') return {end, "'--' is not allowed in a comment"};
  return {.length = end + 3, .content = text.substr(kStart, end - kStart)};
}

Scanned ScanProcessingInstruction(std::string_view text) {
  const std::string_view target = text.substr(2, NameLength(text.substr(2)));
  size_t at = 2 + target.size();
  const Scanned unclosed = {0, "this processing instruction is never closed",
                            true};
  if (at == text.size() || text.substr(at) == "?") return unclosed;
  if (!IsNcName(target)) {
    return {2, "a processing instruction needs a target: a name without ':'"};
  }
  if (target.size() == 3 && AsciiUpper(target) == "XML") {
    return {0,
            "an XML declaration can only stand at the very start, in lower "
            "case"};
  }
  if (!IsSpace(text[at]) && !text.substr(at).starts_with("?>")) {
    return {at, "expected white space after the target"};
  }

  const size_t end = text.find("?>", at);
  if (end == std::string_view::npos) return unclosed;
  while (IsSpace(text[at])) ++at;
  return {
      .length = end + 2, .name = target, .content = text.substr(at, end - at)};
}

char32_t CharacterOf(const Scanned& reference) {
  const std::string_view name = reference.name;
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "quot") return '"';
  return name == "apos" ? U'\'' : reference.character;
}

size_t XmlTextLength(std::string_view text) {
  // A byte below the space borrows, and so gets the bit of those above ASCII.
  const auto is_printable = [&](size_t at) {
    constexpr uint64_t kOnes = ~uint64_t{0} / 0xFF;
    uint64_t word = 0;
    std::memcpy(&word, text.data() + at, sizeof(word));
    return ((word | (word - ' ' * kOnes)) & 0x80 * kOnes) == 0;
  };
  for (size_t length = 0;;) {
    while (text.size() - length >= 8 && is_printable(length)) length += 8;
    while (length < text.size() && text[length] >= ' ' && text[length] <= '~')
      ++length;
    const Character c = DecodeUtf8(text.substr(length));
    if (!IsXmlChar(c.code)) return length;
    length += c.length;
  }
}

absl::Status BadCharacter(std::string_view text) {
  const Character c = DecodeUtf8(text);
  if (c.length == 0) {
    return BadData(absl::StrFormat(
        "byte 0x%02X is not valid UTF-8; if the file has another encoding, "
        "name it with --encoding",
        static_cast<uint8_t>(text[0])));
  }
  return BadData(absl::StrFormat("character U+%04X is not allowed in XML",
                                 static_cast<uint32_t>(c.code)));
}

}  // namespace xylem
