#ifndef XYLEM_XMLCORE_READER_CHUNKER_H_
#define XYLEM_XMLCORE_READER_CHUNKER_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "xmlcore/io/byte_source.h"
#include "xmlcore/reader/chunk.h"

namespace xylem {

// Cuts UTF-8 into chunks, before a '<' where there is one. Unless that is in a
// comment, a processing instruction or a CDATA section, it starts a tag, so the
// next chunk can be tokenized without waiting for this one. No character and
// no \r\n is ever cut in two.
class Chunker {
 public:
  Chunker(std::unique_ptr<ByteSource> source, size_t chunk_size)
      : source_(std::move(source)), chunk_size_(chunk_size) {}

  size_t chunk_size() const { return chunk_size_; }

  // Appends the next piece of the input to `chunk`. Not after a last one. It
  // does not wait long for a pipe, unless the piece before was stalled.
  void AppendTo(Chunk& chunk);

  // Prepares the input for many threads. If it then has random access, the rest
  // must be taken by ReadPiece.
  void UseThreads(int threads);

  // Threads pay for each chunk, in the cache lines that they share. So those of
  // a long input are made larger.
  void FitToSize(uint64_t input_size);
  bool has_random_access() const { return rest_.has_value(); }

  // How many of the pieces cannot be the last, if the input has `size` bytes.
  uint64_t InnerPieces(uint64_t size) const;

  // The piece with this number, from 0. Any threads can call it at once.
  void ReadPiece(uint64_t number, Chunk& chunk) const;

 private:
  std::unique_ptr<ByteSource> source_;
  size_t chunk_size_;
  std::string carried_;  // What followed the previous cut.
  bool was_stalled_ = true;
  std::optional<RandomBytes> rest_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_CHUNKER_H_
