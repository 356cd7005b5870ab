#include "xmlcore/testing/same_answers.h"

#include "xmlcore/base/strings.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/must.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"

namespace xylem {
namespace {

void ExpectSameOnRandom(const TestedTechnique& technique, Dialect dialect,
                        uint64_t documents, size_t most_elements) {
  for (const uint64_t seed : Seeds(documents)) {
    Random random(seed);
    Subject subject = {
        RandomXml(random, random.Between(1, most_elements)), {}, seed};
    for (int i = 0; i < 25; ++i)
      subject.queries.push_back(
          Must(Query::Compile(RandomXPath(random, dialect))));
    const std::string difference = FirstDifference(technique, subject);
    ASSERT_TRUE(difference.empty()) << difference;
  }
}

TEST_P(SameAnswers, ToAllOfXPath) {
  ExpectSameOnRandom(GetParam(), Dialect::kFull, 60, 40);
}

TEST_P(SameAnswers, ToForwardPaths) {
  ExpectSameOnRandom(GetParam(), Dialect::kForward, 60, 40);
}

TEST_P(SameAnswers, OnLargerDocuments) {
  ExpectSameOnRandom(GetParam(), Dialect::kForward, 3, 1500);
}

TEST_P(SameAnswers, OnAwkwardDocuments) {
  const std::string documents[] = {
      "<a/>",
      "<!DOCTYPE a SYSTEM 'unread.dtd'><a><p:b p:x='1'/><b/></a>",
      "<?t x?><!--c--><a>text</a><!--d--><?u?>",
      "<a xmlns='urn:d'><b xmlns=''><a xmlns:p='urn:p' p:x='1'/></b><b/></a>",
      "<a>go<b>ld</b> <![CDATA[]]>x<!---->y<b/>z</a>",
      "<a x='&#9;&#10;&#13;&lt;&quot;'>&#13;]]&gt;\U0001D11E</a>",
      "<!DOCTYPE a [<!ATTLIST b id ID #IMPLIED>]><a><b id='i1'/><c "
      "xml:id='i2'/></a>",
      Cat(Repeated("<a x='1'>t", 200), Repeated("</a>", 200)),
      Cat("<a>", Repeated("<b>1</b>", 2000), "</a>"),
      Cat("<a><b>", Repeated("long text ", 30000), "</b></a>")};
  for (const std::string& xml : documents) {
    Subject subject = {xml, {}};
    for (const char* xpath :
         {"/", "/*", "//node()", "//@*", "//text()", "//namespace::*", "//b",
          "//_:b", "//b[2]", "//b[last()]", "//b/..",
          "//*[not(*)]/ancestor::*[1]", "//b[1]/following::node()",
          "//*[contains(., 'gold')]", "id('i1 i2')", "string(/)", "sum(//b)",
          "count(//node())", "//missing"}) {
      subject.queries.push_back(Must(Query::Compile(xpath)));
    }
    const std::string difference = FirstDifference(GetParam(), subject);
    EXPECT_TRUE(difference.empty()) << difference;
  }
}

}  // namespace

// A test may link this for its functions alone.
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(SameAnswers);

}  // namespace xylem
