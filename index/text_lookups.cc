// Ours: the ranges that a condition on text needs.
//
// contains() may match anywhere. But a word of its argument that follows some
// other character starts a word of the document, and one that something follows
// ends one. Only the first may lie inside a word; those that it can lie in are
// found in the list of distinct words.
//
// That fails where markup splits a word, or a word is too long for a key. The
// COB-tree has entries for both, which are the exceptions.

#include "index/text_lookups.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "index/phrase_key.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/base/words.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::index {
namespace {

using Kind = TextCondition::Kind;

// A few words select as well as many.
constexpr size_t kMostWords = 16;
constexpr size_t kMostRanges = 2000;

Lookup::Range Starting(std::string_view text) {
  return {std::string(text), Cat(text, "\xFF")};
}
Lookup::Range Word(std::string_view word) {
  return {std::string(word), std::string(word) + kAfterWord};
}
Lookup::Range Exactly(std::string_view text) {
  return {std::string(text) + '\0', Cat(text, "\1")};
}

std::vector<std::string_view> WordsOf(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::string_view word = FirstWord(text);
       !word.empty() && words.size() < kMostWords; word = FirstWord(text)) {
    words.push_back(word);
    text.remove_prefix(word.data() + word.size() - text.data());
  }
  return words;
}

// Of the words that have `part` in them, or at their end. Nothing if too many
// do.
std::optional<Lookup> WordsHolding(const WordIndex& index,
                                   std::string_view part, bool at_end) {
  const auto find = simd::BestKernels().find;
  const std::string needle = Cat(part, at_end ? "\n" : "");
  Lookup lookup;
  for (uint64_t block = 0; block < index.vocabulary_blocks; ++block) {
    std::string_view words = index.blocks[index.first_vocabulary + block];
    for (size_t at = find(words, needle); at != std::string_view::npos;
         at = find(words, needle)) {
      const size_t begin = words.rfind('\n', at) + 1;
      const size_t end = std::min(words.find('\n', at), words.size() - 1);
      lookup.ranges.push_back(Word(words.substr(begin, end - begin)));
      if (lookup.ranges.size() > kMostRanges) return std::nullopt;
      words.remove_prefix(end + 1);
    }
  }
  return lookup;
}

// A key may have more of the phrase than was asked for, or only its first
// words.
Lookup WholePhrase(std::string_view phrase,
                   const std::vector<std::string_view>& words) {
  Lookup lookup;
  std::string key;
  for (size_t i = 0; i < words.size(); ++i) {
    if (i > 0) {
      lookup.ranges.push_back(Exactly(key));
      AppendSeparator(
          {words[i - 1].data() + words[i - 1].size(), words[i].data()}, key);
    }
    key += words[i].substr(0, kMaxWordBytes);
    if (words[i].size() < kMaxWordBytes) continue;
    lookup.ranges.push_back(Starting(key));
    return lookup;
  }
  lookup.ranges.push_back(Starting(key));
  lookup.ranges.back().is_sure = words.back().data() + words.back().size() ==
                                 phrase.data() + phrase.size();
  return lookup;
}

Lookup Exceptions(const std::vector<std::string_view>& words,
                  bool may_start_inside) {
  std::set<std::string> keys;
  if (may_start_inside) keys.emplace(kLongWordKey);
  for (std::string_view word : words) {
    for (std::string_view left; !word.empty();
         word.remove_prefix(left.size())) {
      const std::string_view right =
          word.substr(0, std::max<size_t>(DecodeUtf8(word).length, 1));
      if (!left.empty()) keys.insert(JunctionKey(left, right));
      left = right;
    }
  }
  Lookup lookup;
  for (const std::string& key : keys) lookup.ranges.push_back(Exactly(key));
  return lookup;
}

void Estimate(const WordIndex& index, Lookup& lookup) {
  for (const Lookup::Range& range : lookup.ranges)
    lookup.estimate += index.cob.Estimate(range.from, range.to) + 1;
}

}  // namespace

Lookups LookupsFor(const WordIndex& index, Kind kind, std::string_view text,
                   const LookupOptions& options) {
  const std::vector<std::string_view> words = WordsOf(text);
  if (words.empty() ||
      (kind == Kind::kPhrase && words[0].data() != text.data()))
    return {};
  const bool may_start_inside =
      kind == Kind::kContains && FirstWordPart(text) == WordPart::kJoining;

  const auto is_whole = [&](std::string_view word) {
    return kind == Kind::kEquals ||
           word.data() + word.size() < text.data() + text.size();
  };

  Lookups lookups;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i];
    const bool ends = is_whole(word);
    std::optional<Lookup> lookup =
        Lookup{{ends ? Word(word.substr(0, kMaxWordBytes))
                     : Starting(word.substr(0, kMaxWordBytes))}};
    if (i == 0 && kind == Kind::kPhrase) lookup = WholePhrase(text, words);
    if (i == 0 && may_start_inside)
      lookup = options.reads_vocabulary ? WordsHolding(index, word, ends)
                                        : std::nullopt;
    if (!lookup.has_value()) continue;
    if (i + 1 < words.size() &&
        (is_whole(words[i + 1]) || words[i + 1].size() >= kSuccessorBytes))
      lookup->successor = SuccessorCode(words[i + 1]);
    lookup->word = i;
    Estimate(index, *lookup);
    lookups.all.push_back(*std::move(lookup));
  }
  std::ranges::stable_sort(lookups.all, {}, &Lookup::estimate);

  if (kind != Kind::kPhrase)
    lookups.exceptions = Exceptions(
        options.meets_markup ? words : std::vector<std::string_view>(),
        may_start_inside);
  Estimate(index, lookups.exceptions);
  return lookups;
}

}  // namespace xylem::index
