// Threads that work in any order, and whose effects come in order.
//
// Each piece of work takes a turn, and posts its effects to it. The thread that
// calls Run applies them turn by turn, and works like the others in between. So
// callbacks, output and errors all stay on that thread. A turn that holds too
// much makes its poster wait, which bounds the memory.

#ifndef XYLEM_XMLCORE_BASE_CREW_H_
#define XYLEM_XMLCORE_BASE_CREW_H_

#include <chrono>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <thread>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/effect.h"
#include "xmlcore/base/monitor.h"

namespace xylem {

// Calls `work` with each number from 1 below `threads`, on a thread of its own.
// There are fewer if no more are to be had, so the caller must be able to do
// all the work alone.
std::vector<std::thread> StartOtherThreads(
    int threads, const std::function<void(int)>& work);

// How far threads may run ahead of the effects that have been applied.
struct Slack {
  size_t bytes_of_turn = size_t{1} << 20;
  size_t turns_for_each_thread = 8;
};

// Does tasks 0 to `count` - 1 on up to `threads` threads. Each thread gets its
// function from `new_worker`. What a task posts, and then its error, takes
// effect on the calling thread, in the order of the tasks.
using NumberedTask = std::function<absl::Status(size_t number)>;
absl::Status RunInTurns(
    size_t count, int threads,
    const std::function<NumberedTask(const PostEffect&)>& new_worker,
    Slack slack = {});

class Crew {
 public:
  struct Turn {
    std::vector<Effect> effects;
    size_t bytes = 0;
    bool is_closed = false;
  };

  // Does one piece of work, and releases the lock meanwhile. False if there is
  // none now. The caller of Run is thread 0.
  using Step = std::function<bool(Monitor::Lock& lock, int thread)>;

  explicit Crew(size_t most_bytes_of_turn = Slack().bytes_of_turn)
      : most_bytes_of_turn_(most_bytes_of_turn) {}

  // Until the last turn has been applied, or an effect fails. An exception on
  // any thread comes out here.
  absl::Status Run(int threads, const Step& step);

  Monitor& monitor() { return monitor_; }

  // These four need the lock. A turn is not to be used after Close.
  Turn& NewTurn() { return turns_.emplace_back(); }
  void Close(Turn& turn);
  void NoMoreTurns();
  size_t turn_count() const { return turns_.size(); }

  // As PostEffect, without the lock.
  absl::Status Post(Turn& turn, Effect effect, size_t bytes = 0);

  // What applying the effects has taken.
  std::chrono::nanoseconds time_in_effects() const { return time_in_effects_; }

 private:
  void Work(const Step& step, int thread);
  bool Apply(Monitor::Lock& lock);
  void Stop();

  const size_t most_bytes_of_turn_;
  Monitor monitor_;
  const std::thread::id owner_ = std::this_thread::get_id();
  std::deque<Turn> turns_;
  bool has_all_turns_ = false;
  bool is_stopped_ = false;
  absl::Status status_;
  std::exception_ptr thrown_;
  std::chrono::nanoseconds time_in_effects_{0};
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_CREW_H_
