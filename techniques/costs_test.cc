#include "techniques/costs.h"

#include <optional>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace xylem {
namespace {

using testing::ElementsAre;

const Costs kPlain = {
    .name = "plain", .stored_bytes = 100e6, .warm_seconds = 0.5};
const Costs kQuickToBuild = {.name = "quick",
                             .build_seconds = 1,
                             .stored_bytes = 110e6,
                             .warm_seconds = 0.25};
const Costs kQuickToAsk = {.name = "fast",
                           .build_seconds = 30,
                           .stored_bytes = 120e6,
                           .warm_seconds = 0.0625};

TEST(Costs, BuildingPaysOffWhenTheSavingsEqualIt) {
  EXPECT_EQ(PaysOffAfter(kQuickToBuild, kPlain), 4);
  EXPECT_EQ(PaysOffAfter(kQuickToAsk, kPlain), 69);  // 30 / 0.4375
  EXPECT_EQ(PaysOffAfter(kPlain, kQuickToAsk), std::nullopt);
  EXPECT_EQ(
      PaysOffAfter({.name = "alike", .build_seconds = 1, .warm_seconds = 0.49},
                   kPlain),
      std::nullopt);
}

TEST(Costs, TheCheapestDependsOnTheNumberOfQueries) {
  const Costs all[] = {kPlain, kQuickToBuild, kQuickToAsk};
  EXPECT_EQ(Cheapest(all, 2), 0);
  EXPECT_EQ(Cheapest(all, 50), 1);
  EXPECT_EQ(Cheapest(all, 1000), 2);
}

TEST(Costs, OfTwoThatAreAsQuickTheSmallerIsCheaper) {
  const Costs all[] = {kQuickToAsk,
                       {.name = "small",
                        .build_seconds = 31,
                        .stored_bytes = 30e6,
                        .warm_seconds = 0.065}};
  EXPECT_EQ(Cheapest(all, 1000), 1);
}

TEST(Costs, TheTableHasTheUnitsOfItsHeading) {
  const Costs all[] = {kPlain,
                       {"store", 2, 64e6, 29e6, 0.75, 0.25, 8e6},
                       {"slow", 1, 1e6, 1e6, std::nan(""), 1, 1e6}};
  const auto rows = CostTable(all);
  EXPECT_THAT(rows[1],
              ElementsAre("plain", "-", "-", "100", "-", "500", "-", "-"));
  EXPECT_THAT(rows[2], ElementsAre("store", "2.00", "64.0", "29.0", "750",
                                   "250", "8.00", "8"));
  EXPECT_THAT(rows[3], ElementsAre("slow", "1.00", "1.00", "1.00", "-", "1000",
                                   "1.00", "never"));
}

}  // namespace
}  // namespace xylem
