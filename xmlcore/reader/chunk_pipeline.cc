#include "xmlcore/reader/chunk_pipeline.h"

#include <utility>

#include "xmlcore/base/crew.h"

namespace xylem {

ChunkPipeline::ChunkPipeline(Chunker& chunker, Tokenizer& tokenizer,
                             int threads)
    : tokenizer_(tokenizer), queue_(chunker, monitor_, threads) {
  workers_ = StartOtherThreads(threads, [this](int thread) { Work(thread); });
}

ChunkPipeline::~ChunkPipeline() {
  {
    const Monitor::Lock lock = monitor_.Enter();
    is_closing_ = true;
    monitor_.Announce();
  }
  for (std::thread& worker : workers_) worker.join();
}

void ChunkPipeline::Advance(std::shared_ptr<Chunk>& chunk) {
  Monitor::Lock lock = monitor_.Enter();
  queue_.Recycle(std::move(chunk));
  while (!queue_.is_ready()) {
    if (thrown_) std::rethrow_exception(thrown_);
    if (!queue_.Produce(lock, 0, tokenizer_, false)) monitor_.AwaitChange(lock);
  }
  chunk = queue_.Pop();
}

void ChunkPipeline::Work(int thread) {
  try {
    Tokenizer tokenizer = tokenizer_.ForAnotherThread();
    Monitor::Lock lock = monitor_.Enter();
    while (!is_closing_) {
      if (!queue_.Produce(lock, thread, tokenizer, false))
        monitor_.AwaitChange(lock);
    }
  } catch (...) {
    const Monitor::Lock lock = monitor_.Enter();
    thrown_ = std::current_exception();
    monitor_.Announce();
  }
}

}  // namespace xylem
