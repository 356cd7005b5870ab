// Each thread reads a chunk, tokenizes it and outlines it. Only then does it
// need the chunks before: one thread at a time adds the next outline to the
// open elements, and picks a cut. That ends a range, which goes through a
// lane on the thread that has its tokens in the cache. So the open elements are
// known, where Ogden, Thomas and Pietzuch's parallel pushdown transducers try
// every state.
//
// A range that finds no cut for several chunks is fed to its lane by whoever is
// cutting, so that it need not be held. The other threads still tokenize.

#include "xmlcore/reader/range_reader.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "xmlcore/base/crew.h"
#include "xmlcore/reader/chunk_queue.h"
#include "xmlcore/reader/range_cutter.h"

namespace xylem {
namespace {

constexpr size_t kMostStretchesHeld = 4;
constexpr size_t kTurnsForEachThread = 4;

class RangeReader {
 public:
  RangeReader(const DividedDocument& document, std::shared_ptr<Chunk> first,
              Chunker& chunker, ChunkJoiner& joiner, int threads)
      : document_(document),
        joiner_(joiner),
        spent_(document.spent_in_prolog),
        queue_(chunker, crew_.monitor(), threads, document.portion.first_piece),
        judge_(document, crew_, spent_),
        cutter_(
            [this](const OpenTags& open) { return judge_.Divisible(open); }),
        workers_(threads),
        first_(std::move(first)) {
    if (document.portion.is_first()) {
      current_.turn = &crew_.NewTurn();
    } else {
      first_->Outline();
      cutter_.Cut(*std::exchange(first_, nullptr));
    }
  }

  absl::Status Run(NameTable& names, RangeStatistics& statistics) {
    const Clock::time_point start = Clock::now();
    absl::Status status = crew_.Run(
        static_cast<int>(workers_.size()),
        [this](Monitor::Lock& lock, int thread) { return Step(lock, thread); });
    for (const std::unique_ptr<Lane>& lane : lanes_) lane->Report(names);

    statistics.ranges += ranges_;
    statistics.serial_time +=
        time_in_cutting_ + crew_.time_in_effects() + queue_.time_in_turns();
    statistics.time += Clock::now() - start;
    return status;
  }

 private:
  using Clock = std::chrono::steady_clock;

  struct Range {
    OpenTags open;
    std::vector<Stretch> stretches;  // Those that its lane has not had.
    Crew::Turn* turn = nullptr;
    Lane* lane = nullptr;
    bool has_begun = false;
  };

  struct Worker {
    std::optional<Tokenizer> tokenizer;
    std::vector<Lane*> lanes;  // That are free, and in its cache.
    std::deque<Range> ranges;  // That have ended, in order.
  };

  bool Step(Monitor::Lock& lock, int thread) {
    Worker& worker = workers_[thread];
    if (!worker.tokenizer.has_value())
      worker.tokenizer.emplace(document_.tokenizer.ForAnotherThread());
    return FinishRange(lock, worker) || TryToCut(lock, worker) ||
           (!is_finished_ &&
            queue_.Produce(lock, thread, *worker.tokenizer, needs_outlines_)) ||
           std::ranges::any_of(workers_, [&](Worker& other) {
             return FinishRange(lock, other);
           });
  }

  bool FinishRange(Monitor::Lock& lock, Worker& owner) {
    if (owner.ranges.empty()) return false;
    Range range = std::move(owner.ranges.front());
    owner.ranges.pop_front();
    Feed(lock, range, true);
    crew_.Close(*range.turn);
    owner.lanes.push_back(range.lane);
    ++ranges_;
    return true;
  }

  bool TryToCut(Monitor::Lock& lock, Worker& worker) {
    if (is_finished_ || is_cutting_ ||
        (first_ == nullptr && !queue_.is_ready()) ||
        crew_.turn_count() >= kTurnsForEachThread * workers_.size())
      return false;
    TakeNextChunk(lock, worker);
    return true;
  }

  void TakeNextChunk(Monitor::Lock& lock, Worker& worker) {
    const Clock::time_point start = Clock::now();
    is_cutting_ = true;
    const bool is_first = first_ != nullptr;
    const bool is_past_portion =
        !is_first && queue_.next_piece() >= document_.portion.end_piece;
    std::shared_ptr<Chunk> chunk = is_first ? std::move(first_) : queue_.Pop();
    const Chunk* const outlined = is_first ? nullptr : chunk.get();

    lock.unlock();
    const bool has_tokens = is_first || joiner_.Take(chunk, *worker.tokenizer);
    const bool is_last = has_tokens && (chunk->last || !chunk->fault.ok());
    std::optional<size_t> cut;
    if (has_tokens && !is_last && !cutter_.is_finished()) {
      if (chunk.get() != outlined) chunk->Outline();
      cut = cutter_.Cut(*chunk);
    }
    const bool is_in_range = current_.turn != nullptr;
    if (has_tokens && is_in_range)
      current_.stretches.push_back(
          {chunk, 0, cut.value_or(chunk->token_count)});
    lock.lock();

    if (is_in_range && (is_last || cut.has_value())) {
      // Lanes are given here, so that each has its ranges in order.
      Worker& owner =
          is_first ? worker : workers_[chunk->thread % workers_.size()];
      GiveLane(current_, owner);
      owner.ranges.push_back(std::exchange(current_, {}));
    } else if (current_.has_begun ||
               current_.stretches.size() > kMostStretchesHeld) {
      GiveLane(current_, worker);
      Feed(lock, current_, false);
    }
    is_finished_ = is_last || (is_past_portion && current_.turn == nullptr);
    if (cut.has_value() && !is_finished_) {
      current_ = {cutter_.open(),
                  {{chunk, *cut, chunk->token_count}},
                  &crew_.NewTurn()};
    }
    queue_.Recycle(std::move(chunk));

    if (is_finished_) crew_.NoMoreTurns();
    needs_outlines_ = !cutter_.is_finished();
    is_cutting_ = false;
    crew_.monitor().Announce();
    time_in_cutting_ += Clock::now() - start;
  }

  void GiveLane(Range& range, Worker& worker) {
    if (range.lane != nullptr) return;
    for (Worker& other : workers_) {
      if (!worker.lanes.empty()) break;
      if (other.lanes.size() > 1) std::swap(worker.lanes, other.lanes);
    }
    if (worker.lanes.empty()) {
      lanes_.push_back(std::make_unique<Lane>(document_, crew_, spent_));
      worker.lanes.push_back(lanes_.back().get());
    }
    range.lane = worker.lanes.back();
    worker.lanes.pop_back();
  }

  void Feed(Monitor::Lock& lock, Range& range, bool to_its_end) {
    lock.unlock();
    if (!std::exchange(range.has_begun, true))
      range.lane->Begin(range.open, *range.turn);
    for (const Stretch& stretch : range.stretches) range.lane->Add(stretch);
    if (to_its_end) range.lane->Finish(*range.stretches.back().chunk);
    lock.lock();
    for (Stretch& stretch : range.stretches)
      queue_.Recycle(std::move(stretch.chunk));
    range.stretches.clear();
  }

  const DividedDocument& document_;
  ChunkJoiner& joiner_;
  std::atomic<uint64_t> spent_;
  Crew crew_;
  ChunkQueue queue_;

  // For the thread that is cutting.
  Lane judge_;
  RangeCutter cutter_;
  Range current_;  // Without a turn before the first cut of a later portion.

  // Under the lock.
  std::vector<Worker> workers_;
  std::vector<std::unique_ptr<Lane>> lanes_;
  std::shared_ptr<Chunk> first_;
  bool is_cutting_ = false;
  bool is_finished_ = false;
  bool needs_outlines_ = true;
  uint64_t ranges_ = 0;
  std::chrono::nanoseconds time_in_cutting_{0};
};

}  // namespace

absl::Status ReadInRanges(const DividedDocument& document,
                          std::shared_ptr<Chunk> first, Chunker& chunker,
                          ChunkJoiner& joiner, int threads, NameTable& names,
                          RangeStatistics& statistics) {
  return RangeReader(document, std::move(first), chunker, joiner, threads)
      .Run(names, statistics);
}

}  // namespace xylem
