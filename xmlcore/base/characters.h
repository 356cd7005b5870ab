// UTF-8, and the character classes of XML 1.0 (fifth edition).

#ifndef XYLEM_XMLCORE_BASE_CHARACTERS_H_
#define XYLEM_XMLCORE_BASE_CHARACTERS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace xylem {

inline constexpr size_t kMaxUtf8Length = 4;
inline constexpr std::string_view kSpaces = " \t\n\r";

inline bool IsSpace(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

inline bool IsDigit(char c) { return c >= '0' && c <= '9'; }

inline bool IsContinuationByte(char c) { return (c & 0xC0) == 0x80; }

struct Character {
  char32_t code = 0;
  size_t length = 0;  // In bytes; 0 if the bytes are not UTF-8.
};

// The character that `text` starts with.
Character DecodeUtf8(std::string_view text);

// Writes at most kMaxUtf8Length bytes, and returns how many.
size_t EncodeUtf8(char32_t code, char* out);
void AppendUtf8(char32_t code, std::string& out);

// The length of the longest prefix that is UTF-8.
size_t Utf8PrefixLength(std::string_view text);

// The length of `text` without a last character that is cut short.
size_t WholeCharactersLength(std::string_view text);

size_t CountCharacters(std::string_view text);

bool IsXmlChar(char32_t code);

// The length of the token that `text` starts with; 0 if there is none.
size_t NameLength(std::string_view text);
size_t NcNameLength(std::string_view text);  // A name without colons.
size_t NmtokenLength(std::string_view text);

bool IsNcName(std::string_view text);
bool IsQName(std::string_view text);  // `local` or `prefix:local`.

// The prefix that an attribute of this name declares: "p" for xmlns:p, and ""
// for xmlns. Nothing for any other attribute.
std::optional<std::string_view> DeclaredPrefix(std::string_view attribute);

// The first offset from `at` that is not white space; or the size.
size_t EndOfSpace(std::string_view text, size_t at = 0);

std::string_view TrimSpace(std::string_view text);

// Drops leading and trailing `spaces`, and makes each inner run one blank.
std::string CollapseSpace(std::string_view text,
                          std::string_view spaces = kSpaces);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_CHARACTERS_H_
