#include "experiments/harness/verdict.h"

#include <string_view>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace xylem::experiments {
namespace {

using testing::FieldsAre;

// A point for each character: + agrees, - differs, ? is undecided.
Evidence Points(std::string_view marks, Evidence evidence = {}) {
  for (const char mark : marks)
    evidence.Add("", mark == '?' ? Outcome::kUndecided : Is(mark == '+'));
  return evidence;
}

TEST(Evidence, IsPartlyOnlyWithHalfOfThePoints) {
  EXPECT_EQ(Points("++++").verdict(), Verdict::kReproduced);
  EXPECT_EQ(Points("++--").verdict(), Verdict::kPartly);
  EXPECT_EQ(Points("++---").verdict(), Verdict::kNotReproduced);
  EXPECT_EQ(Points("++++-", Evidence::Needing(0.8)).verdict(),
            Verdict::kReproduced);
}

TEST(Evidence, IsTooCloseOnlyIfUndecidedPointsMatter) {
  EXPECT_EQ(Points("+++?").verdict(), Verdict::kTooClose);
  EXPECT_EQ(Points("+?--").verdict(), Verdict::kTooClose);
  EXPECT_EQ(Points("++?-").verdict(), Verdict::kPartly);
  EXPECT_EQ(Points("?---").verdict(), Verdict::kNotReproduced);
  EXPECT_EQ(Points("").verdict(), Verdict::kTooClose);
  EXPECT_EQ(Points("++?-").Tally(), "2 of 4 points agree, and 1 is undecided");
}

TEST(Evidence, SaysWhichChoicesChangeTheVerdict) {
  Evidence evidence;
  for (const char* seed : {"1", "2"}) {
    for (const std::string width : {"4", "8"})
      evidence.Add(
          "width " + width, Is(width == "4"),
          {{"the seed", seed}, {"the width", width}, {"the key", "a"}});
  }
  EXPECT_EQ(evidence.Dependence(),
            "It depends on the width (4: reproduced; 8: not reproduced). It "
            "does not depend on the seed.");
  EXPECT_EQ(evidence.Exceptions(), "It differs for width 8.");
}

TEST(Evidence, NamesAChoiceThatMovesManyPointsButNotTheVerdict) {
  Evidence evidence;
  for (int i = 0; i < 8; ++i)
    evidence.Add("", Is(i == 0), {{"the text", i < 4 ? "a" : "b"}});
  EXPECT_EQ(evidence.Dependence(),
            "It depends on the text (a: 1 of 4 agree; b: 0 of 4 agree).");
}

TEST(Spread, LeavesOutOneOutlierAndIsNeverNarrow) {
  EXPECT_THAT(Spread::OfTimes({900, 80, 100, 1, 120}), FieldsAre(80, 100, 120));
  EXPECT_THAT(Spread::OfTimes({100, 100, 100}), FieldsAre(97, 100, 103));
  EXPECT_THAT(Spread::OfTimes({100}), FieldsAre(90, 100, 110));
}

TEST(Spread, DecidesOnlyWhatItsWholeRangeAgreesOn) {
  const Spread ratio = Spread(8, 9, 10) / Spread(8, 10, 16);
  EXPECT_THAT(ratio, FieldsAre(0.5, 0.9, 1.25));
  EXPECT_EQ(Below(ratio, 1), Outcome::kUndecided);
  EXPECT_EQ(Below(ratio, 2), Outcome::kAgrees);
  EXPECT_EQ(Within(ratio, 0.1, 0.4), Outcome::kDiffers);
  EXPECT_EQ(Below(1, 1), Outcome::kDiffers);
  EXPECT_EQ(AtMost(1, 1), Outcome::kAgrees);
  EXPECT_DOUBLE_EQ(Exponent(9, 3).median, 2);
}

}  // namespace
}  // namespace xylem::experiments
