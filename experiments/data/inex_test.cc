#include "experiments/data/inex.h"

#include <cstdint>
#include <string>
#include <string_view>

#include "gtest/gtest.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/output.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

std::string Volume(uint64_t bytes, uint64_t seed) {
  std::string xml;
  Output output = Output::ToString(xml);
  GenerateInexVolume(bytes, seed, output);
  Must(output.Flush());
  return xml;
}

TEST(InexVolume, DependsOnlyOnItsSeed) {
  EXPECT_EQ(Volume(100'000, 1), Volume(100'000, 1));
  EXPECT_NE(Volume(100'000, 1), Volume(100'000, 2));
}

TEST(InexVolume, HasThePapersWordsAtTheStatedRates) {
  const std::string xml = Volume(30'000'000, 1);
  EXPECT_NEAR(xml.size(), 30e6, 2e5);
  const auto document = Must(Document::Parse(xml));
  const auto one_in = [&](std::string_view path, std::string_view phrase) {
    return Must(Evaluate(Cat("count(", path, ") div count(", path,
                             "[contains-phrase(., '", phrase, "')])"),
                         *document))
        .number();
  };
  EXPECT_NEAR(one_in("/books/journal/article/fm/abs/p", "software process"),
              130, 90);
  EXPECT_NEAR(one_in("//st", "animation"), 550, 250);
  EXPECT_NEAR(one_in("//p", "stemming"), 6500, 4000);
  EXPECT_NEAR(one_in("//p", "information integration"), 2200, 1000);
}

}  // namespace
}  // namespace xylem::experiments
