// Ours: from a condition on text to ranges of the COB-tree. The paper needs
// only the range of a phrase; XPath's own contains() and = need more.

#ifndef XYLEM_INDEX_TEXT_LOOKUPS_H_
#define XYLEM_INDEX_TEXT_LOOKUPS_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "index/b_plus_tree.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/tree/tree.h"

namespace xylem::index {

// A COB-tree, and the blocks that list its distinct words.
struct WordIndex {
  const Blocks& blocks;
  const BPlusTree& cob;
  uint64_t first_vocabulary;
  uint64_t vocabulary_blocks;
};

struct LookupOptions {
  // Else a word that may start inside another is not looked up.
  bool reads_vocabulary = true;

  // False if each node that is tested has at most one text node.
  bool meets_markup = true;
};

struct Lookup {
  struct Range {
    std::string from;
    std::string to;
    bool is_sure = false;  // Its entries have the whole phrase.
  };

  std::vector<Range> ranges;
  size_t word = 0;        // Which of the text it is.
  uint8_t successor = 0;  // If it is known, the code of the next word.
  uint64_t estimate = 0;  // Of its entries.
};

struct Lookups {
  // A node that meets the condition has an entry of each of these below it, or
  // else one of `exceptions`. For a phrase, one leaf has them all. Cheapest
  // first.
  std::vector<Lookup> all;
  Lookup exceptions;
};

// `all` is empty if the text has no word to look up.
Lookups LookupsFor(const WordIndex& index, TextCondition::Kind kind,
                   std::string_view text, const LookupOptions& options = {});

}  // namespace xylem::index

#endif  // XYLEM_INDEX_TEXT_LOOKUPS_H_
