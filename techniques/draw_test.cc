#include "techniques/draw.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/io/input.h"
#include "xmlcore/testing/expectations.h"

namespace xylem {
namespace {

using testing::ElementsAre;

TEST(Draw, FollowsTheFrequencies) {
  const Workload workload = Must(ReadWorkload(Input::FromMemory(
      "0.3\t//a\n0.001\t//b\n0.1\t//c\n0.001\t//d\n0.001\t//e\n")));
  EXPECT_THAT(Draw(workload, 4), ElementsAre(0, 0, 0, 2));

  const Workload few = Representatives(workload, 4);
  ASSERT_EQ(few.size(), 2);
  EXPECT_EQ(few[0].frequency, 0.75);
  EXPECT_EQ(few[1].query.text(), "//c");
  EXPECT_DOUBLE_EQ(Representatives(workload, 5)[0].frequency, 0.3 / 0.403);
}

}  // namespace
}  // namespace xylem
