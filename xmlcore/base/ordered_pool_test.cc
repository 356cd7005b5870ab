#include "xmlcore/base/ordered_pool.h"

#include <stdexcept>

#include "gtest/gtest.h"

namespace xylem {
namespace {

TEST(OrderedPool, KeepsTheOrderOfItsJobs) {
  for (const int threads : {1, 4}) {
    OrderedPool<int> pool(threads);
    int taken = 0;
    for (int i = 0; i < 2000; ++i) {
      pool.Submit([i] { return i; });
      if (pool.full()) {
        EXPECT_EQ(pool.Take(), taken++);
      }
    }
    while (!pool.empty()) EXPECT_EQ(pool.Take(), taken++);
    EXPECT_EQ(taken, 2000);
  }
}

TEST(OrderedPool, PassesOnExceptions) {
  OrderedPool<int> pool(2);
  for (int i = 0; i < 5; ++i)
    pool.Submit([]() -> int { throw std::length_error("job"); });
  EXPECT_THROW(pool.Take(), std::length_error);
}

}  // namespace
}  // namespace xylem
