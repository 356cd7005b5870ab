#ifndef XYLEM_EXPERIMENTS_DATA_VOCABULARY_H_
#define XYLEM_EXPERIMENTS_DATA_VOCABULARY_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/random.h"

namespace xylem::experiments {

// Words for generated text: a few of English, and thousands that are made of
// syllables. It is the same for every seed.
class Vocabulary {
 public:
  Vocabulary();

  // A few words are common, and most are rare.
  std::string_view Word(Random& random) const;

  // Its chance falls with its rank, as Zipf's law has it.
  std::string_view ZipfWord(Random& random) const;

  // One of `count` made-up words with a capital, for a person or a place. Each
  // `list` has other words.
  std::string ProperName(Random& random, size_t list, size_t count) const;

 private:
  std::vector<std::string> words_;
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_DATA_VOCABULARY_H_
