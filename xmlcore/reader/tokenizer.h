#ifndef XYLEM_XMLCORE_READER_TOKENIZER_H_
#define XYLEM_XMLCORE_READER_TOKENIZER_H_

#include <cstdint>

#include "xmlcore/base/large_array.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/raw_names.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {

// Turns a chunk into tokens, and checks all that needs no context: characters,
// names, references and the syntax of each tag. Each thread has its own.
class Tokenizer {
 public:
  enum class Start {
    kContent,
    kInCdata,
    kEntity,  // Replacement text: its \r came from a reference, and stays.
  };

  Tokenizer(RawNames& names, const simd::Kernels& kernels);

  Tokenizer ForAnotherThread() const { return {names_, kernels_}; }
  RawNames& names() const { return names_; }

  // Normalises the line ends of `chunk` in place. At a forbidden character it
  // cuts the chunk and makes it the last. Both can be done to a text twice.
  void Tokenize(Chunk& chunk, Start start = Start::kContent);

 private:
  simd::Structure Classify(Chunk& chunk);
  simd::Structure Prepare(Chunk& chunk, Start start);

  RawNames& names_;
  const simd::Kernels& kernels_;
  RawNameCache elements_;
  RawNameCache attributes_;
  LargeArray<uint64_t> bitmaps_;
  LargeArray<uint32_t> opens_;
  bool had_returns_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_TOKENIZER_H_
