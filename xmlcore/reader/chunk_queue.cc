#include "xmlcore/reader/chunk_queue.h"

#include <utility>

namespace xylem {
namespace {

constexpr size_t kChunksAheadForEachThread = 2;

}  // namespace

ChunkQueue::ChunkQueue(Chunker& chunker, Monitor& monitor, int threads,
                       uint64_t first_piece)
    : chunker_(chunker),
      monitor_(monitor),
      spare_(threads),
      popped_(first_piece) {
  chunker.UseThreads(threads);
}

bool ChunkQueue::Produce(Monitor::Lock& lock, int thread, Tokenizer& tokenizer,
                         bool with_outline) {
  if (is_being_read_ || ended_ ||
      queue_.size() >= kChunksAheadForEachThread * spare_.size())
    return false;
  std::vector<std::shared_ptr<Chunk>>& spare = spare_[thread];
  if (spare.empty()) spare.push_back(std::make_shared<Chunk>());
  std::shared_ptr<Chunk> chunk = std::move(spare.back());
  spare.pop_back();
  chunk->thread = thread;
  const uint64_t number = popped_ + queue_.size();
  queue_.emplace_back();

  if (!chunker_.has_random_access()) ReadInTurn(lock, *chunk);
  lock.unlock();
  if (chunker_.has_random_access()) chunker_.ReadPiece(number, *chunk);
  tokenizer.Tokenize(*chunk);
  if (with_outline) chunk->Outline();
  lock.lock();

  ended_ |= chunk->last;
  queue_[number - popped_] = std::move(chunk);
  monitor_.Announce();
  return true;
}

void ChunkQueue::ReadInTurn(Monitor::Lock& lock, Chunk& chunk) {
  is_being_read_ = true;
  lock.unlock();
  const auto start = std::chrono::steady_clock::now();
  chunk.Clear();
  chunker_.AppendTo(chunk);
  lock.lock();
  time_in_turns_ += std::chrono::steady_clock::now() - start;
  is_being_read_ = false;
  ended_ |= chunk.last;
  monitor_.Announce();
}

std::shared_ptr<Chunk> ChunkQueue::Pop() {
  std::shared_ptr<Chunk> chunk = std::move(queue_.front());
  queue_.pop_front();
  ++popped_;
  monitor_.Announce();
  return chunk;
}

void ChunkQueue::Recycle(std::shared_ptr<Chunk> chunk) {
  if (chunk.use_count() != 1) return;
  std::vector<std::shared_ptr<Chunk>>& spare =
      spare_[chunk->thread % spare_.size()];
  spare.push_back(std::move(chunk));
}

}  // namespace xylem
