// Shimizu and Yoshikawa, section 4.1: the text in a key of the COB-tree. It is
// words from some word of a node on. What stands between them has codes of
// ours, so that no word sorts among the codes:
//
//   one space        stays
//   nothing          \3, as between two Han characters
//   anything else    \1, those bytes, \2
//
// Two kinds of key are ours, and no text. They find the matches of contains()
// that no word does: \4 and the characters on both sides of markup inside a
// word; and \5 for a node with a word that is too long for a key.

#ifndef XYLEM_INDEX_PHRASE_KEY_H_
#define XYLEM_INDEX_PHRASE_KEY_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "xmlcore/base/strings.h"

namespace xylem::index {

inline constexpr size_t kMaxWordBytes = 64;
inline constexpr size_t kMaxPhraseBytes = 255;
inline constexpr std::string_view kLongWordKey = "\5";

// It is above every byte that can follow a word in a key, and below every word.
inline constexpr char kAfterWord = '!';

inline bool IsWordByte(char c) { return static_cast<uint8_t>(c) >= kAfterWord; }

inline std::string JunctionKey(std::string_view left, std::string_view right) {
  return Cat("\4", left, right);
}

// The last character of a text node, if a word could go on from it; else empty.
std::string_view JoiningEnd(std::string_view text);

// The junction key of such an end and the next text node; or else empty.
std::string JunctionAfter(std::string_view end, std::string_view text);

// Ours: with compact labels and L = 1, an entry ends with a byte that stands
// for the start of the next word in its node, or 0 for none. So for one byte,
// most hits of a phrase's word that are not the phrase need no look at the
// text.
inline constexpr size_t kSuccessorBytes = 3;
inline uint8_t SuccessorCode(std::string_view word) {
  uint32_t hash = 0;
  for (const char byte : word.substr(0, kSuccessorBytes))
    hash = (hash + static_cast<uint8_t>(byte)) * 0x9E3779B1;
  return word.empty() ? 0 : 1 + (hash >> 16) % 255;
}

void AppendSeparator(std::string_view separator, std::string& key);

// The offset in `key` of the first end of a word that is not before `offset`.
size_t WordEndFrom(std::string_view key, size_t offset);

// Section 4.1: as many words of `key` as tell it from its neighbours in order.
std::string_view DistinguishingPhrase(std::string_view key,
                                      std::string_view before,
                                      std::string_view after);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_PHRASE_KEY_H_
