#ifndef XYLEM_XMLCORE_READER_CHUNKER_H_
#define XYLEM_XMLCORE_READER_CHUNKER_H_

#include <cstddef>
#include <memory>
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

  // Appends the next piece of the input to `chunk`. Not after a last one.
  void AppendTo(Chunk& chunk);

 private:
  std::unique_ptr<ByteSource> source_;
  size_t chunk_size_;
  std::string carried_;  // What followed the previous cut.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_CHUNKER_H_
