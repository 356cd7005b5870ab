#include "cli/advise/advice.h"

#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "techniques/techniques.h"

namespace xylem::cli {
namespace {

using testing::HasSubstr;
using testing::Not;

Findings Sampled() {
  return {{kPlainDocument,
           "data/it's.xml.gz",
           "w.tsv",
           "",
           {"--load-external"},
           {"--var", "a=b c"}},
          {"sample", false, 50'000'000, 5'000'000'000},
          30,
          12,
          {{"plain", 0, 0, 50e6, 0.2, 0.1, 8e6},
           {"partition", 0.5, 9e6, 55e6, 0.1, 0.05, 8e6},
           {"xbw", 10, 9e7, 15e6, 0.02, 0.01, 9e6},
           {"cache", 1, 9e6, 51e6, 0.1, 0.02, 5e6}}};
}

TEST(Advice, GivesCommandsThatAShellReadsBack) {
  const std::string advice = Advice(Sampled(), 100);
  EXPECT_THAT(advice, HasSubstr("Tried 12 of 30 queries on a sample of 50.0 MB "
                                "from 5.00 GB of XML.\n"));
  EXPECT_THAT(
      advice,
      HasSubstr(
          "use partition: 2.00 times the speed, at 110 % of the size.\n"));
  EXPECT_THAT(advice, HasSubstr("about 50.0 s and writes 5.50 GB.\n"));
  EXPECT_THAT(advice, HasSubstr(R"(
  xylem partition 'data/it'\''s.xml.gz' --load-external --workload w.tsv --var 'a=b c' -o 'it'\''s.parts'
  xylem query --var 'a=b c' XPATH 'it'\''s.parts'
)"));
}

TEST(Advice, DependsOnTheNumberOfQueries) {
  EXPECT_THAT(Advice(Sampled(), 1), HasSubstr("For 1 query, build nothing"));
  EXPECT_THAT(Advice(Sampled(), 1000), HasSubstr("For 1000 queries, use xbw"));
}

TEST(Advice, MentionsTheCacheOnlyWhereItWouldHelp) {
  EXPECT_THAT(Advice(Sampled(), 100), HasSubstr("add --cache"));
  EXPECT_THAT(Advice(Sampled(), 1000), Not(HasSubstr("--cache")));
}

}  // namespace
}  // namespace xylem::cli
