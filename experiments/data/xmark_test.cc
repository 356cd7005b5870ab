// The reference figures are those of the XMark project's own generator at
// factor 1.

#include "experiments/data/xmark.h"

#include <libxml/parser.h>
#include <xxhash.h>

#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

std::string Generate(double factor, uint64_t seed = 1) {
  std::string xml;
  Output output = Output::ToString(xml);
  GenerateXMark(factor, seed, output);
  Must(output.Flush());
  return xml;
}

bool IsValid(std::string_view xml) {
  const std::string text =
      Cat("<!DOCTYPE site [", XMarkDtd(), "]>", xml.substr(xml.find("<site>")));
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(
      xmlNewParserCtxt(), xmlFreeParserCtxt);
  xmlFreeDoc(xmlCtxtReadMemory(parser.get(), text.data(),
                               static_cast<int>(text.size()), nullptr, nullptr,
                               XML_PARSE_DTDVALID | XML_PARSE_NONET));
  return parser->wellFormed != 0 && parser->valid != 0;
}

TEST(XMark, IsValidAtAnyFactor) {
  for (const double factor : {0.00001, 0.0013, 0.01})
    EXPECT_TRUE(IsValid(Generate(factor))) << factor;

  std::string dangling = Generate(0.001);
  dangling.replace(dangling.find("id=\"item0\""), 10, "id=\"other\"");
  EXPECT_FALSE(IsValid(dangling));
}

// Other bytes would make the figures of different versions incomparable.
TEST(XMark, DependsOnlyOnTheFactorAndTheSeed) {
  const std::string xml = Generate(0.01);
  EXPECT_EQ(XXH32(xml.data(), xml.size(), 0), 0x262BDCEC);
  EXPECT_NE(xml, Generate(0.01, 2));
}

TEST(XMark, HasTheSizeAndTheShapeOfTheOriginal) {
  constexpr double kFactor = 0.25;
  const std::string xml = Generate(kFactor);
  const auto size = static_cast<double>(xml.size());
  EXPECT_NEAR(size / (kFactor * 116517344), 1, 0.05);
  EXPECT_NEAR(100 * static_cast<double>(Gzipped(xml).size()) / size, 32.7, 1.5);

  constexpr std::pair<std::string_view, double> kShares[] = {
      {"regions", 49.4}, {"categories", 1.2},     {"catgraph", 0.04},
      {"people", 9.8},   {"open_auctions", 25.0}, {"closed_auctions", 14.5}};
  for (const auto& [section, percent] : kShares) {
    const size_t bytes =
        xml.find(Cat("</", section, ">")) - xml.find(Cat("<", section, ">"));
    EXPECT_NEAR(100 * static_cast<double>(bytes) / size, percent, 3) << section;
  }

  const auto document = Must(Document::Parse(xml));
  const PathSummary& summary = document->summary();
  int element_paths = 0;
  uint32_t depth = 0;
  for (PathId id = 0; id < summary.size(); ++id) {
    element_paths += summary[id].kind == NodeKind::kElement ? 1 : 0;
    depth = std::max(depth, summary[id].depth);
  }
  EXPECT_NEAR(element_paths, 514, 10);
  EXPECT_EQ(depth, 12);
}

TEST(XMark, HasTheOriginalsNumberOfNodesOnAPathWithAnySeed) {
  constexpr double kFactor = 0.1;
  constexpr std::pair<std::string_view, double> kNodes[] = {
      {"//date", 90182},
      {"//europe//mail/text/bold", 3356},
      {"//open_auction//description/text/keyword", 4761},
      {"//closed_auction//listitem/parlist/listitem", 4964},
      {"//namerica//incategory", 37843},
      {"//education", 6538},
      {"//watch", 50269}};
  for (const uint64_t seed : {1, 2, 3}) {
    const auto document = Must(Document::Parse(Generate(kFactor, seed)));
    for (const auto& [path, nodes] : kNodes)
      EXPECT_NEAR(Must(Evaluate(path, *document)).nodes().size() / kFactor,
                  nodes, 0.05 * nodes)
          << path << " with seed " << seed;
  }
}

}  // namespace
}  // namespace xylem::experiments
