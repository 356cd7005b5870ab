// Shimizu and Yoshikawa, section 4.1: phrases in keys.

#include "index/phrase_key.h"

#include <algorithm>

#include "index/b_plus_tree.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/words.h"

namespace xylem::index {

void AppendSeparator(std::string_view separator, std::string& key) {
  if (separator == " " || separator.empty()) {
    key += separator.empty() ? '\3' : ' ';
  } else {
    key.append("\1").append(separator).push_back('\2');
  }
}

size_t WordEndFrom(std::string_view key, size_t offset) {
  for (size_t at = 0;; ++at) {
    while (at < key.size() && IsWordByte(key[at])) ++at;
    if (at >= std::min(offset, key.size())) return at;
    if (key[at] == '\1') at = std::min(key.find('\2', at), key.size() - 1);
  }
}

std::string_view DistinguishingPhrase(std::string_view key,
                                      std::string_view before,
                                      std::string_view after) {
  size_t needed = 0;
  for (const std::string_view other : {before, after}) {
    // A word is told from a longer one by its end.
    const size_t shared = SharedBytes(key, other);
    const bool ends_first = shared < other.size() &&
                            IsWordByte(other[shared]) &&
                            (shared == key.size() || !IsWordByte(key[shared]));
    needed = std::max(needed, ends_first ? shared : shared + 1);
  }
  return key.substr(0, WordEndFrom(key, needed));
}

std::string_view JoiningEnd(std::string_view text) {
  return LastWordPart(text) == WordPart::kJoining ? LastCharacter(text) : "";
}

std::string JunctionAfter(std::string_view end, std::string_view text) {
  if (end.empty() || FirstWordPart(text) != WordPart::kJoining) return "";
  return JunctionKey(end, text.substr(0, DecodeUtf8(text).length));
}

}  // namespace xylem::index
