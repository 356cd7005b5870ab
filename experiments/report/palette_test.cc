#include "experiments/report/palette.h"

#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace xylem::experiments {
namespace {

using testing::ElementsAre;
using Names = std::vector<std::string>;

TEST(Palette, KeepsTheStyleOfASeries) {
  Palette palette;
  EXPECT_THAT(palette.StylesOf(Names{"a", "b", "c"}), ElementsAre(0, 1, 2));
  EXPECT_THAT(palette.StylesOf(Names{"b", "c"}), ElementsAre(1, 2));
  EXPECT_THAT(palette.StylesOf(Names{"a", "new", "b", "c"}),
              ElementsAre(0, 3, 1, 2));
}

TEST(Palette, GivesNoStyleTwiceInAFigure) {
  Palette palette;
  EXPECT_THAT(palette.StylesOf(Names{"a", "b"}), ElementsAre(0, 1));
  EXPECT_THAT(palette.StylesOf(Names{"x"}), ElementsAre(0));
  EXPECT_THAT(palette.StylesOf(Names{"a", "x", "b"}), ElementsAre(0, 2, 1));
  EXPECT_THAT(palette.StylesOf(Names{"x"}), ElementsAre(2));
}

}  // namespace
}  // namespace xylem::experiments
