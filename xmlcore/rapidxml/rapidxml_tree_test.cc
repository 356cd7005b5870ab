#include "xmlcore/rapidxml/rapidxml_tree.h"

#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/same_answers.h"

namespace xylem {
namespace {

SourceOpener ReadIntoDom(const Subject& subject) {
  const auto reader = Must(Reader::Open(Input::FromMemory(subject.xml)));
  const std::shared_ptr<const Tree> tree = Must(RapidXmlTree::Read(*reader));
  return [tree] { return std::make_unique<TreeSource>(tree); };
}

INSTANTIATE_TEST_SUITE_P(RapidXml, SameAnswers,
                         testing::Values(TestedTechnique{"Dom", ReadIntoDom}),
                         TechniqueName);

TEST(RapidXmlTree, AnswersOnADomThatRapidxmlParsed) {
  std::string text = "<a xmlns:p='u'><b>x<![CDATA[<y>]]>z</b><p:b/></a>";
  const auto dom = std::make_unique<rapidxml::xml_document<>>();
  dom->parse<0>(text.data());
  const auto tree = Must(RapidXmlTree::Adapt(*dom));

  EXPECT_EQ(Must(Evaluate("count(//b)", *tree)).number(), 1);
  EXPECT_EQ(Must(Evaluate("count(//b/text())", *tree)).number(), 1);
  EXPECT_EQ(Must(Evaluate("//b/text()", *tree)).string(), "x<y>z");
  EXPECT_EQ(Must(Evaluate("namespace-uri(//p:b)", *tree)).string(), "u");
}

TEST(RapidXmlTree, FindsTextThatAnElementHoldsItself) {
  std::string text = "<a><b>x</b></a>";
  const auto dom = std::make_unique<rapidxml::xml_document<>>();
  dom->parse<rapidxml::parse_no_data_nodes>(text.data());
  EXPECT_EQ(ToXml(*Must(RapidXmlTree::Adapt(*dom))), "<a><b>x</b></a>");
}

TEST(RapidXmlTree, RefusesAnUndeclaredPrefix) {
  std::string text = "<a><p:b/></a>";
  const auto dom = std::make_unique<rapidxml::xml_document<>>();
  dom->parse<0>(text.data());
  EXPECT_THAT(RapidXmlTree::Adapt(*dom), FailsWith("'p:b' is not declared"));
}

}  // namespace
}  // namespace xylem
