#ifndef XYLEM_XMLCORE_READER_CHUNK_JOINER_H_
#define XYLEM_XMLCORE_READER_CHUNK_JOINER_H_

#include <cstddef>
#include <cstdint>
#include <memory>

#include "xmlcore/io/position.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/tokenizer.h"

namespace xylem {

// Every chunk is tokenized on the guess that it starts in plain content. This
// takes them in order, and so knows whether it did. If not, it joins the chunk
// to what the one before has left over, and tokenizes that.
class ChunkJoiner {
 public:
  explicit ChunkJoiner(Position start = {}, uint64_t bytes = 0)
      : position_(start), bytes_(bytes) {}

  // How far the tokens have come.
  Position position() const { return position_; }
  uint64_t bytes() const { return bytes_; }
  bool has_leftover() const { return has_leftover_; }

  // True if `chunk`, which may be another then, has the next tokens and their
  // place. False if they need more input, and `chunk` is spare. Not after one
  // that is last or has a fault.
  bool Take(std::shared_ptr<Chunk>& chunk, Tokenizer& tokenizer);

 private:
  bool KeepLeftover(std::shared_ptr<Chunk>& chunk);

  Position position_;
  Position cdata_position_;
  uint64_t bytes_ = 0;

  std::shared_ptr<Chunk> leftover_;
  bool has_leftover_ = false;
  bool in_cdata_ = false;
  size_t wanted_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_CHUNK_JOINER_H_
