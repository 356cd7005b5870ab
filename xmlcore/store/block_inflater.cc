#include "xmlcore/store/block_inflater.h"

#include <span>
#include <utility>

#include "xmlcore/io/zstd_block.h"

namespace xylem {
namespace {

// Less is done sooner than it is handed to another thread.
constexpr uint64_t kStoredBytesForEachJob = 48 << 10;
constexpr size_t kMostBlocksInJob = 16;

}  // namespace

std::string Inflated(const Blocks& blocks, uint64_t number) {
  std::string bytes;
  if (!ZstdDecompress(blocks[number], bytes).ok()) bytes.clear();
  return bytes;
}

BlockInflater::BlockInflater(const Blocks& blocks,
                             std::vector<uint64_t> numbers, int threads)
    : blocks_(blocks),
      numbers_(std::move(numbers)),
      pool_(ThreadCount(threads)) {
  Submit();
}

std::string BlockInflater::Take(uint64_t number) {
  if (taken_ == numbers_.size() || numbers_[taken_] != number)
    return Inflated(blocks_, number);

  if (ready_.empty()) {
    ready_ = pool_.Take();
    Submit();
  }
  std::string bytes = std::move(ready_.front());
  ready_.pop_front();
  ++taken_;
  return bytes;
}

void BlockInflater::Submit() {
  while (submitted_ < numbers_.size() && !pool_.full()) {
    const size_t first = submitted_;
    for (uint64_t bytes = 0; bytes < kStoredBytesForEachJob &&
                             submitted_ - first < kMostBlocksInJob &&
                             submitted_ < numbers_.size();)
      bytes += blocks_.file().BlockSize(numbers_[submitted_++]);

    pool_.Submit(
        [this, job = std::span(numbers_).subspan(first, submitted_ - first)] {
          std::deque<std::string> done;
          for (const uint64_t number : job)
            done.push_back(Inflated(blocks_, number));
          return done;
        });
  }
}

}  // namespace xylem
