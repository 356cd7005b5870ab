// Keeps a fuzz target working between runs of the fuzzer.

#include "gtest/gtest.h"
#include "xmlcore/fuzz/fuzz_target.h"

namespace xylem {
namespace {

TEST(FuzzTarget, FindsNoFaultInItsStartingInputsOrTheirHalves) {
  const std::vector<std::string> inputs = StartingInputs();
  ASSERT_FALSE(inputs.empty());
  for (const std::string& input : inputs) {
    EXPECT_EQ(FindFault(input), "") << input;
    EXPECT_EQ(FindFault(input.substr(0, input.size() / 2)), "") << input;
  }
}

}  // namespace
}  // namespace xylem
