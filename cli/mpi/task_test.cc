#include "cli/mpi/task.h"

#include <cstdint>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/strings.h"

namespace xylem::cli {
namespace {

using testing::ElementsAre;

std::vector<Task> OfMegabytes(const std::vector<uint64_t>& sizes) {
  std::vector<Task> tasks;
  tasks.reserve(sizes.size());
  for (const uint64_t size : sizes)
    tasks.push_back({{Cat(tasks.size())}, size << 20});
  return tasks;
}

std::vector<int> RanksOf(std::vector<Task> tasks, int ranks) {
  Assign(tasks, ranks);
  std::vector<int> chosen;
  chosen.reserve(tasks.size());
  for (const Task& task : tasks) chosen.push_back(task.rank);
  return chosen;
}

TEST(Assign, GoesInOrderWhileThatIsEven) {
  EXPECT_THAT(RanksOf(OfMegabytes({5, 5, 5, 5}), 2), ElementsAre(0, 1, 0, 1));
  EXPECT_THAT(RanksOf(OfMegabytes({0, 0, 0, 0}), 3), ElementsAre(0, 1, 2, 0));
}

TEST(Assign, LeavesRoomForALargeTaskAtTheEnd) {
  EXPECT_THAT(RanksOf(OfMegabytes({1, 1, 1, 1, 4}), 2),
              ElementsAre(1, 1, 1, 1, 0));
}

TEST(Assign, KeepsARankThatIsSet) {
  std::vector<Task> tasks = OfMegabytes({1, 1, 3});
  tasks[2].rank = 0;
  EXPECT_THAT(RanksOf(tasks, 2), ElementsAre(1, 1, 0));
}

TEST(JoinIntoShards, KeepsTheOrderAndEvensTheSizes) {
  const std::vector<Task> shards =
      JoinIntoShards(OfMegabytes({4, 1, 1, 2, 3, 1}), 3);
  ASSERT_EQ(shards.size(), 3);
  EXPECT_THAT(shards[0].paths, ElementsAre("0"));
  EXPECT_THAT(shards[1].paths, ElementsAre("1", "2", "3"));
  EXPECT_THAT(shards[2].paths, ElementsAre("4", "5"));
  EXPECT_EQ(shards[2].number, 2);
}

TEST(JoinIntoShards, MakesNoEmptyShard) {
  EXPECT_EQ(JoinIntoShards(OfMegabytes({1, 100}), 5).size(), 2);
  EXPECT_EQ(JoinIntoShards(OfMegabytes({1, 1, 100}), 3).size(), 3);
}

}  // namespace
}  // namespace xylem::cli
