// What Explain says of memory, against what a run holds.

#include <algorithm>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>

#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"

namespace xylem {
namespace {

using testing::HasSubstr;
using Format = ResultPrinter::Format;

constexpr std::string_view kBounded = "input: streamed in bounded memory\n";
constexpr std::string_view kOneElement = "input: streamed; memory grows with";
constexpr std::string_view kAll = "input: read in one pass, but it holds";

constexpr std::string_view kTwoPasses = "input: streamed in two passes";

constexpr size_t kWindowBytes = 512;

Output Nowhere() {
  return Output([](std::string_view /*bytes*/) { return absl::OkStatus(); });
}

std::string Explained(const Query& query, Format format) {
  Output output = Nowhere();
  return Must(Must(XmlSource::Open(Input::FromMemory(
                       "<r xmlns:p='urn:p' xmlns:q='urn:q'/>")))
                  ->Explain(query, ResultPrinter(output, format)));
}

size_t MostHeld(const std::string& xml, const Query& query, Format format) {
  const auto source = Must(XmlSource::Open(Input::FromMemory(xml),
                                           {{.threads = 1, .chunk_size = 1024},
                                            kWindowBytes,
                                            false,
                                            4 * kWindowBytes}));
  Output output = Nowhere();
  ResultPrinter printer(output, format);
  Must(source->Run(query, printer));
  return source->most_held();
}

TEST(Explain, TellsWhatIsHeld) {
  const auto pages = [](size_t count) {
    return Cat("<r>", Repeated("<page n='1'><title>x</title></page>", count),
               "</r>");
  };
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"/r/page[@n = 1]/title", kBounded},
      {"//page/@n", kBounded},
      {"//title/text()", kBounded},
      {"count(//*)", kBounded},
      {"/r", kBounded},
      {"//title", kOneElement},
      {"//*[local-name() = 'title']", kOneElement},
      {"//page[title = 'x']", kOneElement},
      {"sum(//page[1]/title)", kOneElement},
      {"//*[local-name()='page'][*[local-name()='title']='x']", kOneElement},
      {"//page[last()]", kTwoPasses},
      {"//title[. = 'x']/..", kTwoPasses},
      {"/r[page]/page", kAll},
      {"string(/*)", kAll},
      {"(//*)[3]", kAll},
      {"//*", kAll}};
  for (const auto& [xpath, promise] : cases) {
    const Query query = Must(Query::Compile(xpath));
    EXPECT_THAT(Explained(query, Format::kText),
                testing::StartsWith(std::string(promise)));
    const size_t few = MostHeld(pages(200), query, Format::kText);
    const size_t many = MostHeld(pages(2000), query, Format::kText);
    EXPECT_EQ(many > 5 * few, promise == kAll) << xpath;
  }
}

TEST(Explain, NamesTheElementsThatAreHeldAndThePlan) {
  EXPECT_THAT(Explained(Must(Query::Compile("//a[b]/c")), Format::kCount),
              testing::AllOf(HasSubstr("\n  each //a, to its end\nkeeps:"),
                             HasSubstr("semi-join")));
  EXPECT_THAT(
      Explained(Must(Query::Compile("//a[. = //b]")), Format::kXml),
      testing::AllOf(HasSubstr("not streamed"), HasSubstr("hash join")));
}

TEST(Explain, ResultsInsideResultsWaitOnlyForTheOuterOne) {
  const std::string record = Cat("<a>", Repeated("<a>x</a>", 100), "</a>");
  const Query query = Must(Query::Compile("//a"));
  EXPECT_LT(
      MostHeld(Cat("<r>", Repeated(record, 200), "</r>"), query, Format::kText),
      2 * MostHeld(Cat("<r>", record, "</r>"), query, Format::kText));
}

// A random document whose content is repeated, inside an element `wrapper`.
std::string WithRecords(const std::string& xml, std::string_view wrapper,
                        size_t copies) {
  const size_t begin = xml.find('>', xml.find("<r ")) + 1;
  const size_t end = xml.rfind("</r>");
  return Cat(xml.substr(0, begin), "<", wrapper, " x='1' grows=''>",
             Repeated(xml.substr(begin, end - begin), copies), "</", wrapper,
             ">", xml.substr(end));
}

// Whether one of the lines on what is held applies to the wrapper or above it.
bool HoldsWhatGrows(const std::string& explained, const Query& query,
                    const Tree& tree) {
  std::istringstream lines(explained);
  for (std::string line; std::getline(lines, line) && line != "keeps:";) {
    std::string held;
    if (line.starts_with("  any result")) held = query.text();
    if (line.starts_with("  each ") && line.find('{') == std::string::npos)
      held = line.substr(7, line.rfind(',') - 7);
    if (!held.empty() &&
        Must(Evaluate(Cat("(", held, ")/descendant-or-self::*/@grows"), tree))
            .boolean())
      return true;
  }
  return false;
}

TEST(Explain, NoRandomQueryHoldsMoreThanItSays) {
  size_t bounded = 0;
  size_t one_element = 0;
  size_t seen_to_grow = 0;
  for (const uint64_t seed : Seeds(30)) {
    Random random(seed);
    const std::string xml = RandomXml(random, 12);
    const std::string_view wrapper = random.Pick({"a", "b", "records"});
    const std::string few = WithRecords(xml, wrapper, 40);
    const std::string many = WithRecords(xml, wrapper, 400);
    const auto tree = Must(Document::Parse(many));

    // A window can end up with a record more, or with the end of one.
    const size_t slack = 2 * kWindowBytes + 16 * xml.size();
    for (int i = 0; i < 25; ++i) {
      const Query query =
          Must(Query::Compile(RandomXPath(random, Dialect::kForward)));
      const Format format =
          query.type() == Type::kNodeSet
              ? random.OneOf({Format::kXml, Format::kText, Format::kCount})
              : Format::kText;
      const std::string explained = Explained(query, format);
      if (explained.starts_with("input: not streamed") ||
          explained.starts_with(kTwoPasses))
        continue;

      // XML that goes straight from the reader leaves in pieces of 64 KiB.
      const size_t batch = format == Format::kXml ? size_t{80} << 10 : 0;
      const bool grows = MostHeld(many, query, format) >
                         std::max(MostHeld(few, query, format) + slack, batch);
      seen_to_grow += grows ? 1 : 0;
      if (explained.starts_with(kBounded)) {
        ++bounded;
      } else if (explained.starts_with(kAll) ||
                 HoldsWhatGrows(explained, query, *tree)) {
        continue;
      } else {
        ++one_element;
      }
      ASSERT_FALSE(grows) << query.text() << "\n" << explained << xml;
    }
  }
  EXPECT_GT(bounded, 50);
  EXPECT_GT(one_element, 50);
  EXPECT_GT(seen_to_grow, 20);
}

}  // namespace
}  // namespace xylem
