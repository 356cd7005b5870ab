#include "xmlcore/base/crew.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/ordered_pool.h"

namespace xylem {

std::vector<std::thread> StartOtherThreads(
    int threads, const std::function<void(int)>& work) {
  std::vector<std::thread> others;
  others.reserve(threads);
  try {
    for (int i = 1; i < threads; ++i)
      others.push_back(StartThreadElsewhere([work, i] { work(i); }));
  } catch (const std::exception&) {
    // Those that have started will do.
  }
  return others;
}

absl::Status RunInTurns(
    size_t count, int threads,
    const std::function<NumberedTask(const PostEffect&)>& new_worker,
    Slack slack) {
  struct Worker {
    Crew::Turn* turn = nullptr;
    NumberedTask task;
  };
  if (count == 0) return absl::OkStatus();

  Crew crew(slack.bytes_of_turn);
  std::vector<Worker> workers(std::min<size_t>(threads, count));
  size_t next = 0;
  const auto step = [&](Monitor::Lock& lock, int thread) {
    if (next == count ||
        crew.turn_count() >= slack.turns_for_each_thread * workers.size())
      return false;
    Worker& worker = workers[thread];
    worker.turn = &crew.NewTurn();
    const size_t number = next++;
    if (next == count) crew.NoMoreTurns();
    lock.unlock();

    if (!worker.task) {
      worker.task = new_worker([&crew, &worker](Effect effect, size_t bytes) {
        return crew.Post(*worker.turn, std::move(effect), bytes);
      });
    }
    if (absl::Status status = worker.task(number); !status.ok())
      crew.Post(*worker.turn, [status] { return status; }).IgnoreError();

    lock.lock();
    crew.Close(*worker.turn);
    return true;
  };
  return crew.Run(static_cast<int>(workers.size()), step);
}

absl::Status Crew::Run(int threads, const Step& step) {
  std::vector<std::thread> workers =
      StartOtherThreads(threads, [&](int thread) { Work(step, thread); });
  Work(step, 0);
  for (std::thread& worker : workers) worker.join();
  if (thrown_) std::rethrow_exception(thrown_);
  return status_;
}

void Crew::Work(const Step& step, int thread) {
  try {
    Monitor::Lock lock = monitor_.Enter();
    while (!is_stopped_) {
      if (has_all_turns_ && turns_.empty()) {
        Stop();
      } else if ((thread != 0 || !Apply(lock)) && !step(lock, thread)) {
        monitor_.AwaitChange(lock);
      }
    }
  } catch (...) {
    const Monitor::Lock lock = monitor_.Enter();
    thrown_ = std::current_exception();
    Stop();
  }
}

void Crew::Close(Turn& turn) {
  turn.is_closed = true;
  monitor_.Announce();
}

void Crew::NoMoreTurns() {
  has_all_turns_ = true;
  monitor_.Announce();
}

absl::Status Crew::Post(Turn& turn, Effect effect, size_t bytes) {
  Monitor::Lock lock = monitor_.Enter();
  turn.effects.push_back(std::move(effect));
  turn.bytes += bytes + sizeof(Effect);
  monitor_.Announce();

  const bool is_owner = std::this_thread::get_id() == owner_;
  while (!is_stopped_) {
    if (is_owner && Apply(lock)) continue;  // Others may be waiting for that.
    if (turn.bytes <= most_bytes_of_turn_) break;
    monitor_.AwaitChange(lock);
  }
  return is_stopped_ ? absl::CancelledError("") : absl::OkStatus();
}

bool Crew::Apply(Monitor::Lock& lock) {
  if (turns_.empty()) return false;
  Turn& turn = turns_.front();
  if (turn.effects.empty() && !turn.is_closed) return false;

  std::vector<Effect> effects = std::exchange(turn.effects, {});
  turn.bytes = 0;
  if (turn.is_closed) turns_.pop_front();
  monitor_.Announce();
  if (effects.empty()) return true;

  lock.unlock();
  const auto start = std::chrono::steady_clock::now();
  for (Effect& effect : effects) {
    if (status_.ok()) status_ = std::exchange(effect, nullptr)();
  }
  time_in_effects_ += std::chrono::steady_clock::now() - start;
  lock.lock();
  if (!status_.ok()) Stop();
  return true;
}

void Crew::Stop() {
  is_stopped_ = true;
  monitor_.Announce();
}

}  // namespace xylem
