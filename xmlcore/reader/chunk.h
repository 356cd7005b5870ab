#ifndef XYLEM_XMLCORE_READER_CHUNK_H_
#define XYLEM_XMLCORE_READER_CHUNK_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/io/position.h"
#include "xmlcore/reader/token.h"

namespace xylem {

// A piece of the input in UTF-8, and the tokens made from it.
class Chunk {
 public:
  // The kernels and the tokenizer read this far on both sides of the text.
  static constexpr size_t kMargin = 192;

  Chunk() { Resize(0); }

  char* data() { return buffer_.data() + begin_; }
  size_t size() const { return size_; }
  size_t capacity() const { return buffer_.capacity(); }
  std::string_view text() const { return {buffer_.data() + begin_, size_}; }

  void Resize(size_t size) {
    buffer_.Reserve(begin_ + size + kMargin);
    size_ = size;
  }

  void Clear() {
    begin_ = kMargin;
    size_ = 0;
    last = stalled = false;
    cut_by = absl::OkStatus();
  }

  void Append(std::string_view more) {
    Resize(size_ + more.size());
    more.copy(data() + size_ - more.size(), more.size());
  }

  void RemovePrefix(size_t size) {
    begin_ += size;
    size_ -= size;
  }

  // Room for the decoded form of the text at `offset`, which is never longer
  // than what was written.
  char* DecodedAt(size_t offset) {
    return decoded_.Reserve(capacity()) + offset;
  }

  // The offset in the text that a token stands for; size() if it is not from
  // this chunk.
  size_t OffsetOf(const Token& token) const;

  std::span<Token> tokens() { return {token_room.data(), token_count}; }

  // No text follows: because the input ends, or because of `cut_by`.
  bool last = false;
  absl::Status cut_by;

  // The input had no more for now, and reading on would wait.
  bool stalled = false;

  // Whose buffers these are, for a ChunkQueue.
  int thread = 0;

  // Set by a ChunkJoiner. The bytes are those consumed up to this chunk's end.
  Position start;
  Position cdata_position;
  uint64_t bytes_so_far = 0;

  // Sets what the tokens do to the open elements: they end `closed` of those,
  // and then leave open the start tags at the indexes `opened`.
  void Outline();
  size_t closed = 0;
  std::vector<uint32_t> opened;

  // The rest is set by the tokenizer.
  LargeArray<Token> token_room;
  size_t token_count = 0;
  bool has_entities = false;

  // The bytes that the tokens account for. The rest starts something that ends
  // in a later chunk.
  size_t consumed = 0;
  Extent consumed_extent;

  // They end inside a CDATA section. If it starts in this chunk, then here.
  bool in_cdata = false;
  size_t cdata_start = 0;

  // At a byte offset. The tokens are those before it.
  Fault fault;

 private:
  LargeArray<char> buffer_;
  LargeArray<char> decoded_;
  size_t begin_ = kMargin;
  size_t size_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_CHUNK_H_
