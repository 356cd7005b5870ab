#include "xmlcore/writer/tree_writer.h"

#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/transcript.h"
#include "xmlcore/writer/json.h"

namespace xylem {
namespace {

TEST(TreeWriter, WritesWhatExpatReadsAsTheOriginal) {
  for (const uint64_t seed : Seeds(300)) {
    Random random(seed);
    const std::string xml = RandomXml(random, 30);
    ASSERT_EQ(Must(ExpatTranscript(ToXml(*Must(Document::Parse(xml))))),
              Must(ExpatTranscript(xml)));
  }
}

TEST(TreeWriter, EscapesWhatWouldNotComeBack) {
  const std::string xml =
      "<a "
      "x=\"&#9;&#10;&#13;&quot;'&lt;&amp;\">&#13;\n\"]]&gt;&lt;&amp;<b/></a>";
  EXPECT_EQ(ToXml(*Must(Document::Parse(xml))), xml);
}

TEST(TreeWriter, GivesAnElementTheNamespacesInItsScope) {
  const auto document = Must(Document::Parse(
      "<a xmlns='d' xmlns:p='u'><b xmlns:p='v'><c xmlns=''/></b></a>"));
  EXPECT_EQ(ToXml(*document, 2),
            R"(<b xmlns:p="v" xmlns="d"><c xmlns=""/></b>)");
  EXPECT_EQ(ToXml(*document, 3), R"(<c xmlns:p="v"/>)");
}

TEST(JsonString, KeepsAnyBytesText) {
  EXPECT_EQ(JsonString("\"\\\n\t\x01ä\xFF."),
            "\"\\\"\\\\\\n\\t\\u0001ä\uFFFD.\"");
}

}  // namespace
}  // namespace xylem
