#ifndef XYLEM_XMLCORE_READER_CHUNK_PIPELINE_H_
#define XYLEM_XMLCORE_READER_CHUNK_PIPELINE_H_

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/chunker.h"
#include "xmlcore/reader/tokenizer.h"

namespace xylem {

// Reads and tokenizes chunks ahead of the caller, and hands them out in order.
//
// The threads take turns at reading, and each tokenizes what it has read, while
// that is in its cache. The caller does the same whenever the next chunk is not
// ready, so the work balances itself whatever the caller does with the tokens.
// Every chunk is tokenized as if it began in plain content.
class ChunkPipeline {
 public:
  // `tokenizer` is the caller's. `threads` counts the caller.
  ChunkPipeline(Chunker& chunker, Tokenizer& tokenizer, RawNames& names,
                const simd::Kernels& kernels, int threads);
  ChunkPipeline(const ChunkPipeline&) = delete;
  ChunkPipeline& operator=(const ChunkPipeline&) = delete;
  ~ChunkPipeline();

  // Not after a last chunk.
  std::unique_ptr<Chunk> Next();

  // Gives a chunk's memory back for reuse.
  void Recycle(std::unique_ptr<Chunk> chunk);

 private:
  using Lock = std::unique_lock<std::mutex>;

  void StartWorkers();
  void Work();

  // Makes one chunk, if this thread can read now.
  bool TryToProduce(Lock& lock, Tokenizer& tokenizer);
  void Announce();
  void AwaitChange(Lock& lock);

  Chunker& chunker_;
  Tokenizer& tokenizer_;
  RawNames& names_;
  const simd::Kernels& kernels_;
  const int threads_;
  std::vector<std::thread> workers_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<uint64_t> changes_ = 0;
  std::deque<std::unique_ptr<Chunk>> queue_;  // Null while being made.
  std::vector<std::unique_ptr<Chunk>> spare_;
  uint64_t handed_out_ = 0;
  bool reading_ = false;
  bool ended_ = false;
  std::exception_ptr thrown_;  // A worker's std::bad_alloc, for the caller.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_CHUNK_PIPELINE_H_
