// Words, as contains-phrase() and the full-text index see them. A word is a run
// of Unicode's letters, marks, numbers and connectors; but in the scripts that
// are written without spaces, each such character is a word.

#ifndef XYLEM_XMLCORE_BASE_WORDS_H_
#define XYLEM_XMLCORE_BASE_WORDS_H_

#include <cstdint>
#include <string_view>

#include "xmlcore/base/characters.h"

namespace xylem {

enum class WordPart : uint8_t {
  kNone,
  kJoining,  // It continues a word that ends with such a character.
  kAlone,
};

WordPart WordPartOf(char32_t code);

// Of the first and the last character of `text`; kNone if there is none.
WordPart FirstWordPart(std::string_view text);
WordPart LastWordPart(std::string_view text);

inline std::string_view LastCharacter(std::string_view text) {
  size_t begin = text.size();
  while (begin > 0 && IsContinuationByte(text[--begin])) {
  }
  return text.substr(begin);
}

// The first word of `text`, which points into it; or nothing, at its end.
std::string_view FirstWord(std::string_view text);

// Whether `phrase` occurs in `text` from the start of a word.
bool ContainsPhrase(std::string_view text, std::string_view phrase);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_WORDS_H_
