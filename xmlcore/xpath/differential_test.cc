// Random expressions on random documents, against libxml2.

#include <cmath>

#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/libxml2_oracle.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem {
namespace {

bool Same(const Value& a, const Value& b) {
  const auto is_nan = [](const Value& value) {
    return TypeOf(value) == Type::kNumber &&
           std::isnan(std::get<double>(value));
  };
  return a == b || (is_nan(a) && is_nan(b));
}

TEST(Differential, AgreesWithLibxml2) {
  size_t queries = 0;
  size_t telling = 0;
  for (const uint64_t seed : Seeds(300)) {
    Random random(seed);
    const std::string xml = RandomXml(random, random.Between(5, 40));
    const auto document = Must(Document::Parse(xml));
    const auto oracle = Must(Libxml2Oracle::Parse(xml));
    for (int i = 0; i < 60; ++i, ++queries) {
      const std::string xpath = RandomXPath(random, Dialect::kLibxml2);
      const Value expected = Must(oracle->Evaluate(xpath));
      const Value actual = Must(Evaluate(xpath, *document)).value();
      ASSERT_TRUE(Same(actual, expected))
          << xpath << "\nXylem:   " << testing::PrintToString(actual)
          << "\nlibxml2: " << testing::PrintToString(expected) << "\n"
          << xml;
      telling += ToBoolean(expected) ? 1 : 0;
    }
  }
  EXPECT_GT(telling, queries / 3) << "too many queries find nothing";
}

// Small documents never fill a block or the budget by themselves.
TEST(Differential, BlocksAndTheRowBudgetChangeNoAnswer) {
  const Bindings bindings = {.namespaces = {{"p", "urn:p"}, {"q", "urn:q"}}};
  for (const uint64_t seed : Seeds(100)) {
    Random random(seed);
    const auto document = Must(Document::Parse(RandomXml(random, 60)));
    for (int i = 0; i < 50; ++i) {
      const Query query = Must(
          Query::Compile(RandomXPath(random, Dialect::kLibxml2), bindings));
      xpath::Evaluator cramped(
          *document, {.local_block = random.Between(1, 5), .row_budget = 0});
      ASSERT_TRUE(Same(cramped.Evaluate(*query.parsed().expr),
                       Must(query.Evaluate(*document)).value()))
          << query.text() << " with seed " << seed;
    }
  }
}

}  // namespace
}  // namespace xylem
