#ifndef XYLEM_XMLCORE_BASE_MONITOR_H_
#define XYLEM_XMLCORE_BASE_MONITOR_H_

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>

namespace xylem {

// A mutex, and a way to wait until what it guards has changed.
class Monitor {
 public:
  using Lock = std::unique_lock<std::mutex>;

  Lock Enter() { return Lock(mutex_); }

  // With the lock held.
  void Announce() {
    ++changes_;
    changed_.notify_all();
  }

  void AwaitChange(Lock& lock) {
    // Most waits are shorter than sleeping and waking.
    constexpr std::chrono::microseconds kSpinTime(100);

    const uint64_t seen = changes_;
    lock.unlock();
    const auto deadline = std::chrono::steady_clock::now() + kSpinTime;
    while (changes_ == seen && std::chrono::steady_clock::now() < deadline)
      std::this_thread::yield();
    lock.lock();
    changed_.wait(lock, [&] { return changes_ != seen; });
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<uint64_t> changes_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_MONITOR_H_
