#include "xmlcore/reader/chunk_pipeline.h"

#include <chrono>
#include <system_error>
#include <utility>

#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

constexpr size_t kChunksAheadForEachThread = 4;

// Most waits are for one read, which is shorter than sleeping and waking.
constexpr std::chrono::microseconds kSpinTime(100);

}  // namespace

ChunkPipeline::ChunkPipeline(Chunker& chunker, Tokenizer& tokenizer,
                             RawNames& names, const simd::Kernels& kernels,
                             int threads)
    : chunker_(chunker),
      tokenizer_(tokenizer),
      names_(names),
      kernels_(kernels),
      threads_(threads) {}

ChunkPipeline::~ChunkPipeline() {
  {
    const Lock lock(mutex_);
    ended_ = true;
    Announce();
  }
  for (std::thread& worker : workers_) worker.join();
}

std::unique_ptr<Chunk> ChunkPipeline::Next() {
  if (handed_out_ == 1) StartWorkers();

  Lock lock(mutex_);
  while (queue_.empty() || queue_.front() == nullptr) {
    if (thrown_) std::rethrow_exception(thrown_);
    if (!TryToProduce(lock, tokenizer_)) AwaitChange(lock);
  }
  std::unique_ptr<Chunk> chunk = std::move(queue_.front());
  queue_.pop_front();
  ++handed_out_;
  Announce();
  return chunk;
}

void ChunkPipeline::Recycle(std::unique_ptr<Chunk> chunk) {
  const Lock lock(mutex_);
  spare_.push_back(std::move(chunk));
}

void ChunkPipeline::StartWorkers() {
  try {
    workers_.reserve(threads_);
    for (int i = 1; i < threads_; ++i)
      workers_.push_back(StartThreadElsewhere([this] { Work(); }));
  } catch (const std::system_error&) {
    // No more threads are to be had. The caller can do all the work alone.
  }
}

void ChunkPipeline::Work() {
  try {
    Tokenizer tokenizer(names_, kernels_);
    Lock lock(mutex_);
    while (!ended_) {
      if (!TryToProduce(lock, tokenizer)) AwaitChange(lock);
    }
  } catch (...) {
    const Lock lock(mutex_);
    thrown_ = std::current_exception();
    ended_ = true;
    Announce();
  }
}

bool ChunkPipeline::TryToProduce(Lock& lock, Tokenizer& tokenizer) {
  if (reading_ || ended_ ||
      queue_.size() >= kChunksAheadForEachThread * threads_) {
    return false;
  }
  if (spare_.empty()) spare_.push_back(std::make_unique<Chunk>());
  std::unique_ptr<Chunk> chunk = std::move(spare_.back());
  spare_.pop_back();
  const uint64_t number = handed_out_ + queue_.size();
  queue_.emplace_back();

  reading_ = true;
  lock.unlock();
  chunk->Resize(0);
  chunker_.AppendTo(*chunk);
  lock.lock();
  reading_ = false;
  ended_ |= chunk->last;
  Announce();

  lock.unlock();
  tokenizer.Tokenize(*chunk);
  lock.lock();
  queue_[number - handed_out_] = std::move(chunk);
  Announce();
  return true;
}

void ChunkPipeline::Announce() {
  ++changes_;
  changed_.notify_all();
}

void ChunkPipeline::AwaitChange(Lock& lock) {
  const uint64_t seen = changes_;
  lock.unlock();
  const auto deadline = std::chrono::steady_clock::now() + kSpinTime;
  while (changes_ == seen && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::yield();
  }
  lock.lock();
  changed_.wait(lock, [&] { return changes_ != seen; });
}

}  // namespace xylem
