#include "xmlcore/base/words.h"

#include <unictype.h>

#include <algorithm>
#include <array>
#include <utility>

#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

constexpr std::array<bool, 256> kIsAsciiWord = [] {
  std::array<bool, 256> is_word = {};
  for (const char c : std::string_view(
           "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"))
    is_word[c] = true;
  return is_word;
}();

// Unicode's blocks for Thai, Lao, Tibetan, Myanmar, Khmer, the Tai scripts,
// Han, kana, Bopomofo, Yi, Javanese and Balinese.
constexpr std::pair<char32_t, char32_t> kWithoutSpaces[] = {
    {0x0E00, 0x109F},  {0x1780, 0x17FF}, {0x1950, 0x19DF}, {0x1A20, 0x1AAF},
    {0x1B00, 0x1B7F},  {0x2E80, 0x312F}, {0x3190, 0xA4CF}, {0xA980, 0xA9FF},
    {0xAA60, 0xAADF},  {0xF900, 0xFAFF}, {0xFF66, 0xFF9F}, {0x1AFF0, 0x1B16F},
    {0x20000, 0x3FFFF}};

bool IsAscii(char c) { return static_cast<uint8_t>(c) < 0x80; }

}  // namespace

WordPart WordPartOf(char32_t code) {
  if (code < 0x80)
    return kIsAsciiWord[code] ? WordPart::kJoining : WordPart::kNone;
  if (!uc_is_general_category_withtable(
          code, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_N |
                    UC_CATEGORY_MASK_Pc)) {
    return WordPart::kNone;
  }
  const auto holds = [code](const auto& block) {
    return block.first <= code && code <= block.second;
  };
  return std::ranges::any_of(kWithoutSpaces, holds) ? WordPart::kAlone
                                                    : WordPart::kJoining;
}

WordPart FirstWordPart(std::string_view text) {
  return text.empty() ? WordPart::kNone : WordPartOf(DecodeUtf8(text).code);
}

WordPart LastWordPart(std::string_view text) {
  return FirstWordPart(LastCharacter(text));
}

std::string_view FirstWord(std::string_view text) {
  size_t begin = 0;
  for (;;) {
    while (begin < text.size() && IsAscii(text[begin]) &&
           !kIsAsciiWord[text[begin]])
      ++begin;
    if (begin == text.size() || IsAscii(text[begin])) break;
    const Character first = DecodeUtf8(text.substr(begin));
    const WordPart part = WordPartOf(first.code);
    if (part == WordPart::kAlone) return text.substr(begin, first.length);
    if (part == WordPart::kJoining) break;
    begin += std::max<size_t>(first.length, 1);
  }

  size_t end = begin;
  for (;;) {
    while (end < text.size() && kIsAsciiWord[static_cast<uint8_t>(text[end])])
      ++end;
    if (end == text.size() || IsAscii(text[end])) break;
    const Character next = DecodeUtf8(text.substr(end));
    if (WordPartOf(next.code) != WordPart::kJoining) break;
    end += next.length;
  }
  return text.substr(begin, end - begin);
}

bool ContainsPhrase(std::string_view text, std::string_view phrase) {
  if (phrase.empty()) return !FirstWord(text).empty();
  const WordPart first = FirstWordPart(phrase);
  if (first == WordPart::kNone) return false;

  const auto find = simd::BestKernels().find;
  for (size_t at = 0;;) {
    const size_t found = find(text.substr(at), phrase);
    if (found == std::string_view::npos) return false;
    at += found;
    if (first == WordPart::kAlone ||
        LastWordPart(text.substr(0, at)) != WordPart::kJoining)
      return true;
    at += std::max<size_t>(FirstWord(text.substr(at)).size(), 1);
  }
}

}  // namespace xylem
