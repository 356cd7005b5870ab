#ifndef XYLEM_XMLCORE_READER_CHUNK_PIPELINE_H_
#define XYLEM_XMLCORE_READER_CHUNK_PIPELINE_H_

#include <exception>
#include <memory>
#include <thread>
#include <vector>

#include "xmlcore/base/monitor.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/chunk_queue.h"
#include "xmlcore/reader/chunker.h"
#include "xmlcore/reader/tokenizer.h"

namespace xylem {

// Threads that fill a ChunkQueue for a caller that takes the chunks in order.
// The caller helps whenever the next one is not ready, so the work balances
// itself whatever the caller does with the tokens.
class ChunkPipeline {
 public:
  // `tokenizer` is the caller's. `threads` counts the caller.
  ChunkPipeline(Chunker& chunker, Tokenizer& tokenizer, int threads);
  ChunkPipeline(const ChunkPipeline&) = delete;
  ChunkPipeline& operator=(const ChunkPipeline&) = delete;
  ~ChunkPipeline();

  // Replaces a chunk that is spent with the next. Not after a last one.
  void Advance(std::shared_ptr<Chunk>& chunk);

 private:
  void Work(int thread);

  Tokenizer& tokenizer_;
  Monitor monitor_;
  ChunkQueue queue_;
  std::vector<std::thread> workers_;
  bool is_closing_ = false;
  std::exception_ptr thrown_;  // A worker's std::bad_alloc, for the caller.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_CHUNK_PIPELINE_H_
