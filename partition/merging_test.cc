// The mergings of Nakao's Tables 5.4 and 5.7, and our optimisers beside them.

#include "partition/merging.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <set>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "partition/merge_optimizers.h"
#include "xmlcore/base/random.h"
#include "xmlcore/testing/seeds.h"

namespace xylem::partition {
namespace {

using testing::ElementsAre;

// Tables 5.1 and 5.3, by nodes. The result of //section has 16.
MergeProblem Example() {
  return {{10, 12, 3, 9}, {{0.5, {0}, 10}, {0.3, {0, 1}, 16}, {0.1, {2}, 3}}};
}

// Tables 5.5 and 5.6. A result has its own candidate, and what it shares of the
// dates and the starts: 97 and about 20 dates of 3 events.
MergeProblem Evaluation() {
  return {{3033, 360, 962, 7583, 766, 1597, 30, 53410},
          {{0.3, {0}, 3033},
           {0.2, {1}, 360},
           {0.15, {1, 2}, 1322},
           {0.125, {0, 3}, 7874},
           {0.1, {4}, 766},
           {0.05, {0, 5}, 1657},
           {0.025, {6}, 30}}};
}

MergeProblem RandomProblem(Random& random, size_t candidates) {
  MergeProblem problem;
  for (size_t own = 0; own < candidates; ++own) {
    problem.sizes.push_back(static_cast<double>(random.Between(1, 1000)));
    std::set<size_t> needs = {own};
    while (random.Percent(50)) needs.insert(random.Below(candidates));
    problem.queries.push_back(
        {static_cast<double>(random.Between(1, 1000)) / 1000,
         {needs.begin(), needs.end()},
         static_cast<double>(random.Below(1000))});
  }
  return problem;
}

size_t CountFragments(const Merging& merging) {
  return std::set(merging.begin(), merging.end()).size();
}

double CheapestByEnumeration(const MergeProblem& problem, size_t count) {
  double least = std::numeric_limits<double>::infinity();
  for (Merging merging(problem.sizes.size());;) {
    if (CountFragments(merging) == count)
      least = std::min(least, TotalCost(problem, merging));
    size_t digit = 0;
    while (digit < merging.size() && ++merging[digit] == count)
      merging[digit++] = 0;
    if (digit == merging.size()) return least;
  }
}

// Figure 5.5, word for word.
Merging NaiveGreedy(const MergeProblem& problem, size_t count) {
  Merging merging(problem.sizes.size());
  std::iota(merging.begin(), merging.end(), 0);
  while (CountFragments(merging) > count) {
    Merging best;
    for (const size_t a : merging) {
      for (const size_t b : merging) {
        Merging merged = merging;
        std::ranges::replace(merged, b, a);
        if (a < b && (best.empty() ||
                      TotalCost(problem, merged) < TotalCost(problem, best)))
          best = merged;
      }
    }
    merging = best;
  }
  return merging;
}

TEST(TotalCost, IsAsInTheExample) {
  EXPECT_DOUBLE_EQ(TotalCost(Example(), {0, 1, 2, 2}), 17.6);
  // The thesis adds 10 and 12 to 24, and gets 19.5.
  EXPECT_DOUBLE_EQ(TotalCost(Example(), {0, 0, 1, 2}),
                   0.5 * 22 + 0.3 * 22 + 0.1 * 3);
}

TEST(MergeGreedily, GivesTable54) {
  EXPECT_THAT(MergeGreedily(Example(), 3), ElementsAre(0, 1, 2, 2));
  EXPECT_THAT(MergeGreedily(Example(), 2), ElementsAre(0, 0, 1, 1));
}

TEST(MergeGreedily, GivesTable57) {
  EXPECT_THAT(MergeGreedily(Evaluation(), 3),
              ElementsAre(0, 1, 1, 0, 1, 1, 1, 2));
}

TEST(MergeExactly, BeatsTable57ByAboutFourPerCent) {
  const Merging best = MergeExactly(Evaluation(), 3);
  EXPECT_THAT(best, ElementsAre(0, 1, 1, 0, 1, 0, 1, 2));
  EXPECT_NEAR(TotalCost(Evaluation(), best) /
                  TotalCost(Evaluation(), MergeGreedily(Evaluation(), 3)),
              0.96, 0.01);
  EXPECT_EQ(MergeByLocalSearch(Evaluation(), 3), best);
}

TEST(Optimizers, AgreeWithTheirDefinitions) {
  for (const uint64_t seed : Seeds(60)) {
    Random random(seed);
    const MergeProblem problem = RandomProblem(random, random.Between(1, 7));
    const size_t count =
        random.Between(1, std::min<size_t>(problem.sizes.size(), 3));
    const double optimum = CheapestByEnumeration(problem, count);
    const double greedy = TotalCost(problem, NaiveGreedy(problem, count));
    EXPECT_NEAR(TotalCost(problem, MergeGreedily(problem, count)), greedy, 1e-6)
        << seed;
    EXPECT_NEAR(TotalCost(problem, MergeExactly(problem, count)), optimum, 1e-6)
        << seed;

    const Merging local = MergeByLocalSearch(problem, count);
    EXPECT_EQ(CountFragments(local), count);
    EXPECT_LE(TotalCost(problem, local), greedy + 1e-6) << seed;
  }
}

TEST(Optimizers, KeepCandidatesApartIfThereAreFewerThanFragments) {
  for (const auto merge : {MergeGreedily, MergeExactly, MergeByLocalSearch})
    EXPECT_THAT(merge(Example(), 9), ElementsAre(0, 1, 2, 3));
}

}  // namespace
}  // namespace xylem::partition
