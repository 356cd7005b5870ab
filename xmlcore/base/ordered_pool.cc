#include "xmlcore/base/ordered_pool.h"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <climits>
#include <cstdint>
#include <fstream>
#include <optional>
#include <system_error>

namespace xylem {

namespace {

// A container may see all the processors of its host, but get the time of few.
std::optional<int> ProcessorQuota() {
  std::ifstream limits("/sys/fs/cgroup/cpu.max");
  int64_t quota = 0;
  int64_t period = 0;
  if (!(limits >> quota >> period) || quota <= 0 || period <= 0)
    return std::nullopt;
  return static_cast<int>(
      std::min<int64_t>((quota + period - 1) / period, INT_MAX));
}

}  // namespace

int FullThreadCount(int wanted) {
  constexpr int kMaxThreads = 64;
  if (wanted > 0) return std::min(wanted, kMaxThreads);

  cpu_set_t processors;
  if (sched_getaffinity(0, sizeof(processors), &processors) != 0) return 1;
  const int count = std::min(CPU_COUNT(&processors), kMaxThreads);
  if (count <= 2) return count;
  static const int quota = ProcessorQuota().value_or(kMaxThreads);
  return std::min(count, quota);
}

int ThreadCount(int wanted) {
  constexpr int kUsefulThreads = 4;
  const int count = FullThreadCount(wanted);
  return wanted > 0 ? count : std::min(count, kUsefulThreads);
}

std::thread StartThreadElsewhere(std::function<void()> work) {
  // It may roam again only once it has been placed, and has run there.
  auto placing = std::make_shared<std::mutex>();
  const std::lock_guard lock(*placing);
  cpu_set_t all;
  const int here = sched_getcpu();
  if (here < 0 || sched_getaffinity(0, sizeof(all), &all) != 0 ||
      CPU_COUNT(&all) < 2)
    return std::thread(std::move(work));

  std::thread thread([placing, all, work = std::move(work)] {
    { const std::lock_guard placed(*placing); }
    sched_setaffinity(0, sizeof(all), &all);
    work();
  });
  cpu_set_t others = all;
  CPU_CLR(here, &others);
  pthread_setaffinity_np(thread.native_handle(), sizeof(others), &others);
  return thread;
}

WorkQueue::~WorkQueue() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  changed_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void WorkQueue::Add(std::function<void()> job) {
  std::unique_lock lock(mutex_);
  jobs_.push_back(std::move(job));
  const bool is_behind = jobs_.size() > 1;
  lock.unlock();
  changed_.notify_one();

  if (!is_behind || started_ == threads_) return;
  ++started_;
  try {
    workers_.reserve(threads_);
    workers_.push_back(StartThreadElsewhere([this] { Work(); }));
  } catch (const std::system_error&) {
    // No more threads are to be had. The owner can do all the work alone.
  }
}

bool WorkQueue::Help() {
  std::unique_lock lock(mutex_);
  if (jobs_.empty()) return false;
  const std::function<void()> job = std::move(jobs_.front());
  jobs_.pop_front();
  lock.unlock();
  job();
  return true;
}

void WorkQueue::Work() {
  for (;; Help()) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return closing_ || !jobs_.empty(); });
    if (closing_) return;
  }
}

}  // namespace xylem
