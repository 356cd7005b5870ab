#include "experiments/data/vocabulary.h"

#include <cstdint>
#include <iterator>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"

namespace xylem::experiments {
namespace {

constexpr size_t kWords = 16000;

// Published text queries on XMark look for some of these.
constexpr std::string_view kEnglish[] = {
    "gold",   "noble",  "shepherd", "silver", "river",  "stone",
    "honest", "winter", "garden",   "letter", "market", "copper",
    "bridge", "candle", "harbor",   "linen"};

std::string MakeWord(Random& random) {
  std::string word;
  for (size_t syllables = random.Percent(72) ? 2 : random.Between(1, 3);
       syllables > 0; --syllables) {
    word += random.Pick({"b", "c", "d", "f", "g", "h", "l", "m", "n", "p", "r",
                         "s", "t", "v", "w", "st", "tr", "sh"});
    word += random.Pick({"a", "e", "e", "i", "o", "u", "ea", "ou"});
    if (random.Percent(30)) word += random.Pick({"n", "r", "s", "l"});
  }
  if (random.Percent(50))
    word += random.Pick({"s", "ed", "ing", "t", "er", "ly"});
  return word;
}

}  // namespace

Vocabulary::Vocabulary() : words_(std::begin(kEnglish), std::end(kEnglish)) {
  Random random(0);
  absl::flat_hash_set<std::string> seen(words_.begin(), words_.end());
  while (words_.size() < kWords) {
    std::string word = MakeWord(random);
    if (seen.insert(word).second) words_.push_back(std::move(word));
  }
}

std::string_view Vocabulary::Word(Random& random) const {
  return words_[random.Below(random.Below(kWords) + 1)];
}

// Each power of two gets the same share, which needs no floating point. As in
// English, the commonest words are short.
std::string_view Vocabulary::ZipfWord(Random& random) const {
  constexpr std::string_view kCommonest[] = {
      "the",  "of", "and", "a",    "to", "in",  "is", "for",
      "that", "we", "on",  "with", "as", "are", "by"};
  const uint64_t least = uint64_t{1} << random.Between(1, 13);
  const uint64_t rank = least - 2 + random.Below(least);
  return rank < std::size(kCommonest) ? kCommonest[rank]
                                      : words_[rank % kWords];
}

std::string Vocabulary::ProperName(Random& random, size_t list,
                                   size_t count) const {
  std::string name =
      words_[(1000 + list * 2000 + random.Below(count)) % kWords];
  name[0] = absl::ascii_toupper(name[0]);
  return name;
}

}  // namespace xylem::experiments
