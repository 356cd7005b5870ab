#include "cli/advise/sample.h"

#include <string>
#include <string_view>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {
namespace {

std::string Sampled(const std::string& xml, double share) {
  std::string sample;
  Output output = Output::ToString(sample);
  Must(WriteSample(XmlInMemory(xml), Must(TakeOutline(XmlInMemory(xml))), share,
                   output));
  return sample;
}

double Number(const std::string& xpath, const std::string& xml) {
  return Must(Evaluate(xpath, *Must(Document::Parse(xml)))).number();
}

TEST(Sample, KeepsEachSectionsShareAndWholeRecords) {
  const std::string xml = Cat("<r xmlns:p='urn:p'><title>a &lt; b</title><as>",
                              Repeated("<a k='1'><p:b/><p:b/></a>\n", 3000),
                              "</as><cs>", Repeated("<c/>", 1000), "</cs></r>");
  const std::string sample = Sampled(xml, 0.1);
  EXPECT_NEAR(Number("count(//a)", sample), 300, 3);
  EXPECT_NEAR(Number("count(//c)", sample), 100, 3);
  EXPECT_EQ(Number("count(//a[count(p:b) != 2 or not(@k)])", sample), 0);
  EXPECT_EQ(Number("count(/r/title[. = 'a < b'])", sample), 1);
  EXPECT_NEAR(sample.size(), xml.size() / 10.0, 300);
}

TEST(Sample, IsNotMisledByRecordsThatAlternate) {
  const std::string sample =
      Sampled(Cat("<r>", Repeated("<a>0</a><a>1</a>", 1000), "</r>"), 0.5);
  EXPECT_NEAR(Number("sum(//a)", sample), 500, 10);
}

TEST(Sample, ThinsOutTheChildrenOfAFewLargeRecords) {
  const std::string sample =
      Sampled(Cat("<r>", Repeated(Cat("<a>", Repeated("<b/>", 500), "</a>"), 4),
                  "</r>"),
              0.1);
  EXPECT_EQ(Number("count(//a)", sample), 4);
  EXPECT_NEAR(Number("count(//b)", sample), 200, 3);
}

TEST(Sample, TheOutlineHasTheSizeOfTheXml) {
  constexpr std::string_view kXml = "<r a=\"1\"><b>text</b><!--c--></r>";
  EXPECT_EQ(Must(TakeOutline(XmlInMemory(kXml))).xml_bytes, kXml.size());
}

}  // namespace
}  // namespace xylem::cli
