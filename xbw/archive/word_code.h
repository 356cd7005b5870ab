// A code for prose, with a word for a symbol, as in Brisaboa, Cerdeira-Pena and
// Navarro, "XXS: Efficient XPath Evaluation on Compressed XML Documents". All
// the paths of a section share one vocabulary, so a word is spelled out once.
//
// A *token* is a word with the space after it, or a run of other bytes; at most
// 15 bytes of either. The tokens are numbered by falling frequency, in 16 bits.
// The high and the low bytes are each a part, and zstd's Huffman code brings
// them close to their entropy. Decoding is one copy of 16 bytes for each token.

#ifndef XYLEM_XBW_ARCHIVE_WORD_CODE_H_
#define XYLEM_XBW_ARCHIVE_WORD_CODE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "xbw/archive/stream.h"
#include "xmlcore/base/bytes.h"

namespace xylem::xbw {

// Its bytes, zeros, and its length. The empty one ends a value.
using Token = std::array<uint8_t, 16>;

class WordEncoder {
 public:
  // Of some values, with the numbers that the tokens have at first.
  struct Text {
    std::vector<uint32_t> tokens;
    size_t bytes = 0;
  };

  WordEncoder() { NumberOf({}); }

  // The values have padding.
  Text Split(std::span<const std::string_view> values);

  // After all have been split: about what one takes, with its share of the
  // vocabulary.
  double BytesOf(const Text& text);

  // Numbers the tokens of the texts that are to be coded, and writes them.
  Stream Vocabulary(std::span<const Text* const> texts);

  void Append(const Text& text, Stream& stream) const;

 private:
  uint32_t NumberOf(std::string_view token);

  absl::flat_hash_map<std::pair<uint64_t, uint64_t>, uint32_t> numbers_;
  std::vector<Token> tokens_;
  std::vector<uint32_t> counts_;
  std::vector<float> costs_;
  std::vector<uint32_t> ranks_;
};

std::vector<Token> TakeVocabulary(ByteCursor& cursor);
Values TakeWords(ByteCursor& cursor, size_t count,
                 std::span<const Token> vocabulary);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_WORD_CODE_H_
