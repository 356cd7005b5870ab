// Queries that go up, sideways or to last(), on documents of records.

#include <string>
#include <string_view>

#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/first_difference.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/seeds.h"

namespace xylem {
namespace {

constexpr std::string_view kNaturalQueries[] = {
    "//*[local-name()='page'][*[local-name()='title']='x']",
    "//*[text()='x']",
    "//title[.='x']/..",
    "//title[.='x']/../revision/text",
    "//title[.='x']/ancestor::page",
    "//revision[../ns=0]/text",
    "//tag[@k='amenity']/..",
    "//key[.='Name']/following-sibling::*[1]",
    "//page[last()]",
    "(//page)[last()]",
    "count(//*[title='x' or ns=0])"};

std::string Pages(size_t count) {
  std::string xml = "<wiki>";
  for (size_t i = 0; i < count; ++i) {
    xml += Cat("<page><title>", i % 7 == 0 ? "x" : "y", "</title><ns>", i % 2,
               "</ns><tag k='", i % 5 == 0 ? "amenity" : "name",
               "'/><key>Name</key><revision><text>", i,
               "</text></revision></page>");
  }
  return xml + "</wiki>";
}

std::unique_ptr<XmlSource> WithSmallBudget(std::string_view xml) {
  return Must(XmlSource::Open(Input::FromMemory(xml),
                              {.reader = {.threads = 1, .chunk_size = 1000},
                               .window_bytes = 1000,
                               .one_pass_bytes = 4000,
                               .may_run_one_by_one = true}));
}

TEST(TwoPasses, NaturalQueriesHoldLittle) {
  const std::string xml = Pages(5000);
  TreeSource tree(Must(Document::Parse(xml)));
  for (const std::string_view xpath : kNaturalQueries) {
    const Query query = Must(Query::Compile(xpath));
    const auto source = WithSmallBudget(xml);
    EXPECT_EQ(PrintedAnswer(*source, query), PrintedAnswer(tree, query))
        << xpath;
    EXPECT_THAT(source->most_held(),
                testing::AllOf(testing::Gt(0), testing::Lt(10000)))
        << xpath;
  }
}

TEST(TwoPasses, PreparedQueriesRunOneByOneRatherThanHoldMuch) {
  const std::string xml = Pages(5000);
  TreeSource tree(Must(Document::Parse(xml)));
  const Query queries[] = {Must(Query::Compile("//text/text()")),
                           Must(Query::Compile("//page[last()]/title"))};
  const auto source = WithSmallBudget(xml);
  Must(source->Prepare(queries, Content::kXml));
  for (const Query& query : queries)
    EXPECT_EQ(PrintedAnswer(*source, query), PrintedAnswer(tree, query));
  EXPECT_GT(source->bytes_read(), 3 * xml.size());
}

TEST(TwoPasses, AFaultInTheInputKeepsItsPlace) {
  const std::string xml = Pages(500) + "\n <wiki/>";
  EXPECT_THAT(PrintedAnswer(*WithSmallBudget(xml),
                            Must(Query::Compile("//page[last()]"))),
              testing::HasSubstr("memory:2:2: <wiki> is a second root"));
}

// The general generator seldom makes a query that has two passes.
std::string QueryWithClues(Random& random) {
  const auto name = [&] { return random.Pick({"a", "b", "c", "*", "*"}); };
  const auto test = [&] {
    return random.OneOf<std::string>(
        {Cat("[", name(), "]"), Cat("[", name(), "/", name(), "]"), "[@x]",
         Cat("[", name(), "/@x]"), "[text()]", "[text() != '1']", "[not(@x)]",
         Cat("[", name(), " > 1 or ", name(), "/", name(), "]"),
         Cat("[not(", name(), ")]"), Cat("[contains(", name(), ", '1')]"),
         Cat("[../", name(), "]"), "[last()]", "[last() - 1]", "[2]",
         "[position() < last()]", Cat("[following-sibling::", name(), "]"),
         ""});
  };
  const auto step = [&] {
    return Cat(random.Pick({"/", "/", "//", "/parent::", "/../", "/../../",
                            "/following-sibling::", "/preceding-sibling::"}),
               name(), test());
  };
  std::string path = Cat(random.Pick({"//", "//", "/*//", "/*/"}), name(),
                         test(), random.Below(3) == 0 ? test() : "");
  for (uint64_t steps = random.Below(3); steps > 0; --steps) path += step();
  return random.OneOf<std::string>(
      {path, path, path, Cat("(", path, ")[last()]"), Cat("count(", path, ")"),
       Cat(path, " | //c")});
}

TEST(TwoPasses, GiveTheSameAnswersAsATree) {
  size_t reread = 0;
  for (const uint64_t seed : Seeds(100)) {
    Random random(seed);
    const std::string xml = RandomXml(random, random.Between(10, 150));
    TreeSource tree(Must(Document::Parse(xml)));
    for (int i = 0; i < 30; ++i) {
      const Query query = Must(Query::Compile(QueryWithClues(random)));
      const auto source = Must(XmlSource::Open(
          Input::FromMemory(xml),
          {.reader = {.threads = 1, .chunk_size = random.Between(5, 60)},
           .window_bytes = random.Below(2) * 80,
           .one_pass_bytes = random.Below(3) * 150}));
      const auto format = query.type() == Type::kNodeSet && i % 2 == 0
                              ? ResultPrinter::Format::kCount
                              : ResultPrinter::Format::kXml;
      ASSERT_EQ(PrintedAnswer(*source, query, format),
                PrintedAnswer(tree, query, format))
          << query.text() << "\nseed " << seed << "\n"
          << xml;
      reread += source->bytes_read() > 2 * xml.size() ? 1 : 0;
    }
  }
  EXPECT_GT(reread, 300);
}

}  // namespace
}  // namespace xylem
