#ifndef XYLEM_XMLCORE_BASE_ORDERED_POOL_H_
#define XYLEM_XMLCORE_BASE_ORDERED_POOL_H_

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace xylem {

// `wanted`, within reason; or for 0, one for each processor.
int FullThreadCount(int wanted);

// The same, but for 0 at most four: for work of which one thread does much.
int ThreadCount(int wanted);

// Linux tends to start a thread on its creator's processor, and to leave it
// there for longer than a small query takes. This starts it on another.
std::thread StartThreadElsewhere(std::function<void()> work);

// Runs jobs on other threads, and on its owner's when that has to wait. Jobs
// that have not started when it goes are dropped.
class WorkQueue {
 public:
  // `threads` counts the owner.
  explicit WorkQueue(int threads) : threads_(threads) {}
  WorkQueue(const WorkQueue&) = delete;
  WorkQueue& operator=(const WorkQueue&) = delete;
  ~WorkQueue();

  void Add(std::function<void()> job);

  // Runs the oldest job that has not started. False if there is none.
  bool Help();

  int threads() const { return threads_; }

 private:
  void Work();

  const int threads_;
  int started_ = 1;
  std::vector<std::thread> workers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> jobs_;
  bool closing_ = false;
};

// Computes results in parallel, and hands them out in the order of their jobs.
// One thread at a time may call it.
template <typename T>
class OrderedPool {
 public:
  explicit OrderedPool(int threads) : queue_(threads) {}

  template <typename Job>
  void Submit(Job job) {
    auto task = std::make_shared<std::packaged_task<T()>>(std::move(job));
    results_.push_back(task->get_future());
    queue_.Add([task] { (*task)(); });
  }

  // The result of the oldest job, or its exception.
  T Take() {
    std::future<T> result = std::move(results_.front());
    results_.pop_front();
    while (result.wait_for(std::chrono::seconds(0)) !=
               std::future_status::ready &&
           queue_.Help()) {
    }
    return result.get();
  }

  bool empty() const { return results_.empty(); }
  size_t size() const { return results_.size(); }

  // There are enough jobs to keep all threads busy. More would only take
  // memory.
  bool full() const {
    const size_t threads = queue_.threads();
    return results_.size() >= (threads == 1 ? 1 : 4 * threads);
  }

 private:
  std::deque<std::future<T>> results_;
  WorkQueue queue_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_ORDERED_POOL_H_
