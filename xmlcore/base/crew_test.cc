#include "xmlcore/base/crew.h"

#include <algorithm>
#include <atomic>
#include <new>
#include <numeric>
#include <thread>
#include <vector>

#include "gtest/gtest.h"

namespace xylem {
namespace {

// Runs `work` with the numbers below `count`, each in a turn of its own.
absl::Status RunTurns(int count,
                      const std::function<void(int, const PostEffect&)>& work) {
  Crew crew;
  int next = 0;
  return crew.Run(4, [&](Monitor::Lock& lock, int /*thread*/) {
    if (next == count || crew.turn_count() == 8) return false;
    const int number = next++;
    Crew::Turn& turn = crew.NewTurn();
    if (next == count) crew.NoMoreTurns();
    lock.unlock();
    work(number, [&](Effect effect, size_t bytes) {
      return crew.Post(turn, std::move(effect), bytes);
    });
    lock.lock();
    crew.Close(turn);
    return true;
  });
}

TEST(Crew, EffectsComeInOrderOnTheCallersThread) {
  const std::thread::id caller = std::this_thread::get_id();
  std::vector<int> seen;
  EXPECT_TRUE(RunTurns(500, [&](int number, const PostEffect& post) {
                for (int i = 3 * number; i < 3 * number + 3; ++i) {
                  const auto note = [&, i] {
                    seen.push_back(std::this_thread::get_id() == caller ? i
                                                                        : -1);
                    return absl::OkStatus();
                  };
                  EXPECT_TRUE(post(note, size_t{1} << i % 23).ok());
                }
              }).ok());
  std::vector<int> wanted(1500);
  std::iota(wanted.begin(), wanted.end(), 0);
  EXPECT_EQ(seen, wanted);
}

TEST(Crew, APosterWaitsRatherThanHoldMuch) {
  std::atomic<int> held = 0;
  int most_held = 0;
  const auto release = [&] {
    most_held = std::max(most_held, held--);
    return absl::OkStatus();
  };
  EXPECT_TRUE(RunTurns(8, [&](int /*number*/, const PostEffect& post) {
                for (int i = 0; i < 200; ++i) {
                  ++held;
                  post(release, size_t{1} << 20).IgnoreError();
                }
              }).ok());
  EXPECT_LE(most_held, 9);
}

TEST(Crew, TheFirstErrorInOrderEndsTheWork) {
  int applied = 0;
  const absl::Status status =
      RunTurns(1 << 30, [&](int number, const PostEffect& post) {
        const auto apply = [&, number] {
          ++applied;
          return number < 40 ? absl::OkStatus()
                             : absl::DataLossError(std::to_string(number));
        };
        post(apply, 0).IgnoreError();
      });
  EXPECT_EQ(status, absl::DataLossError("40"));
  EXPECT_EQ(applied, 41);
}

TEST(Crew, AnExceptionReachesTheCaller) {
  const auto work = [](int number, const PostEffect& /*post*/) {
    if (number == 50) throw std::bad_alloc();
  };
  EXPECT_THROW(RunTurns(100, work).IgnoreError(), std::bad_alloc);
}

}  // namespace
}  // namespace xylem
