#ifndef XYLEM_XMLCORE_READER_CHUNK_QUEUE_H_
#define XYLEM_XMLCORE_READER_CHUNK_QUEUE_H_

#include <chrono>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "xmlcore/base/monitor.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/chunker.h"
#include "xmlcore/reader/tokenizer.h"

namespace xylem {

// Chunks that some threads read and tokenize ahead, in the order of the input.
// Each thread tokenizes what it has read, while that is in its cache. They read
// a file all at once, and anything else in turns. Every call needs the lock.
class ChunkQueue {
 public:
  ChunkQueue(Chunker& chunker, Monitor& monitor, int threads,
             uint64_t first_piece = 0);

  // Makes one more chunk, if this thread can now. It releases the lock
  // meanwhile.
  bool Produce(Monitor::Lock& lock, int thread, Tokenizer& tokenizer,
               bool with_outline);

  bool is_ready() const { return !queue_.empty() && queue_.front() != nullptr; }
  uint64_t next_piece() const { return popped_; }
  std::shared_ptr<Chunk> Pop();

  // Keeps a chunk's memory for reuse, if nobody else has it.
  void Recycle(std::shared_ptr<Chunk> chunk);

  // What reading in turns has taken.
  std::chrono::nanoseconds time_in_turns() const { return time_in_turns_; }

 private:
  void ReadInTurn(Monitor::Lock& lock, Chunk& chunk);

  Chunker& chunker_;
  Monitor& monitor_;
  std::deque<std::shared_ptr<Chunk>> queue_;  // Null while being made.
  std::vector<std::vector<std::shared_ptr<Chunk>>> spare_;  // By thread.
  uint64_t popped_ = 0;
  bool is_being_read_ = false;
  bool ended_ = false;
  std::chrono::nanoseconds time_in_turns_{0};
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_CHUNK_QUEUE_H_
