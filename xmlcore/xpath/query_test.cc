// Expected values are from XPath 1.0, and for the extensions from XPath 2.0's
// Functions and Operators.

#include "xmlcore/xpath/query.h"

#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/base/words.h"
#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/bindings.h"
#include "xmlcore/xpath/value.h"

namespace xylem {
namespace {

using Cases = std::initializer_list<std::pair<std::string, std::string>>;

// A node-set as its nodes in XML, between bars; anything else as a string.
std::string Answer(const Tree& tree, std::string_view xpath,
                   const Bindings& bindings = {}) {
  const Result result = Must(Evaluate(xpath, tree, bindings));
  if (result.type() != Type::kNodeSet) return result.string();
  std::string text;
  for (const NodeId node : result.nodes())
    text += Cat(text.empty() ? "" : "|", ToXml(result.tree(), node));
  return text;
}

void ExpectAnswers(std::string_view xml, Cases cases) {
  const auto document = Must(Document::Parse(xml));
  for (const auto& [xpath, expected] : cases)
    EXPECT_EQ(Answer(*document, xpath), expected) << xpath;
}

TEST(Query, RunsTheExampleOfItsHeader) {
  auto document = Document::Parse("<a><b>1</b><b>2</b></a>");
  auto result = Evaluate("sum(//b)", **document);
  EXPECT_EQ(result->number(), 3);
}

TEST(Query, FormatsNumbersExactlyAndWithoutExponents) {
  ExpectAnswers(
      "<a/>", {{"0.1 + 0.2", "0.30000000000000004"},
               {"1 div 3", "0.3333333333333333"},
               {"-0", "0"},
               {"1 div -0", "-Infinity"},
               {"0 div 0", "NaN"},
               {"1000000 * 1000000 * 1000000 * 1000", "1000000000000000000000"},
               {"-1 div 10000000", "-0.0000001"},
               {"9007199254740993", "9007199254740992"},
               {"123.4500", "123.45"},
               {Cat("1", std::string(400, '0')), "Infinity"},
               {Cat("0.", std::string(400, '0'), "1"), "0"}});
}

TEST(Query, ParsesOnlyPlainDecimalNumbers) {
  for (const char* text : {"", "-", ".", "1e3", "+1", "1 2", "- 1", "0x10",
                           "Infinity", "1,5", "1.2.3"}) {
    ExpectAnswers("<a/>", {{Cat("number('", text, "')"), "NaN"}});
  }
  ExpectAnswers("<a/>", {{"number(' \n-.5\t')", "-0.5"},
                         {"number('7.')", "7"},
                         {"1 div number('-0')", "-Infinity"}});
}

TEST(Query, RoundsAndDividesAsSpecified) {
  ExpectAnswers("<a/>", {{"round(2.5)", "3"},
                         {"round(-2.5)", "-2"},
                         {"round(0.49999999999999994)", "0"},
                         {"1 div round(-0.2)", "-Infinity"},
                         {"round(-1 div 0)", "-Infinity"},
                         {"5 mod -2", "1"},
                         {"-5 mod 2", "-1"},
                         {"- - 3 - -2", "5"},
                         {"3 > 2 > 1", "false"},
                         {"2 + 3 * 4 = 14 or 0 and 0", "true"}});
}

TEST(Query, StringFunctionsCountCharacters) {
  ExpectAnswers("<a/>", {{"substring('12345', 1.5, 2.6)", "234"},
                         {"substring('12345', 0, 3)", "12"},
                         {"substring('12345', 0 div 0, 3)", ""},
                         {"substring('12345', -42, 1 div 0)", "12345"},
                         {"substring('12345', -1 div 0, 1 div 0)", ""},
                         {"substring('12345', -1 div 0)", "12345"},
                         {"substring('a𝄞日b', 2, 2)", "𝄞日"},
                         {"string-length('a𝄞日')", "3"},
                         {"translate('--aaa--', 'abc-', 'ABC')", "AAA"},
                         {"translate('日本a', '本a本', 'x𝄞y')", "日x𝄞"},
                         {"substring-after('1999/04/01', '19')", "99/04/01"},
                         {"substring-after('abc', '')", "abc"}});
}

TEST(Query, HasTheExtensionFunctions) {
  ExpectAnswers("<a/>",
                {{"ends-with('tattoo', 'too')", "true"},
                 {"ends-with('', 'a')", "false"},
                 {"upper-case('straße я')", "STRASSE Я"},
                 {"lower-case('ÄΟΔΟΣ')", "äοδος"},
                 {"matches('abracadabra', '^a.*a$')", "true"},
                 {"matches('ä', '^.$')", "true"},
                 {"matches('a\nb', '^B$', 'mi')", "true"},
                 {"matches('a\nb', 'a.b')", "false"},
                 {"matches('a\nb', 'a . b', 'sx')", "true"},
                 {"matches('abc', 'a.c', 'q')", "false"},
                 {"replace('abracadabra', 'a(.)', 'a$1$1')", "abbraccaddabbra"},
                 {R"(replace('a.b', '\.', '\$\\$2'))", R"(a$\b)"}});
}

TEST(Query, TellsOperatorsFromNamesByWhatPrecedesThem) {
  ExpectAnswers("<div><div>6</div><mod>4</mod><text>2</text><a-b>1</a-b></div>",
                {{"div/div div div/text", "3"},
                 {"div/div mod div/mod", "2"},
                 {"*/*[1] * */text", "12"},
                 {"div/a-b - 1", "0"},
                 {"count(child :: div / text ( ))", "0"},
                 {"count(/ | /div)", "2"},
                 {"div/div div2", "3"}});
}

TEST(Query, StepsSidewaysFromAttributes) {
  ExpectAnswers(
      "<r><p/><a x='1' y='2'><b/></a><c/></r>",
      {{"//@x/following::*", "<b/>|<c/>"},
       {"//@y/preceding::node()", "<p/>"},
       {"//@x/following-sibling::node() | //@y/preceding-sibling::node()", ""},
       {"//@*[following::b][count(descendant-or-self::node()) = 1]",
        "x=\"1\"|y=\"2\""}});
}

TEST(Query, HasNamespaceNodes) {
  ExpectAnswers(
      "<a xmlns='d' xmlns:p='u' x='1'><b xmlns='' xmlns:p='v'><c/></b></a>",
      {{"count(/*/namespace::*)", "3"},
       {"count(//c/namespace::*)", "2"},
       {"//namespace::p", R"(xmlns:p="u"|xmlns:p="v"|xmlns:p="v")"},
       {"string(/*/namespace::*[name() = ''])", "d"},
       {"string(//c/namespace::xml)", "http://www.w3.org/XML/1998/namespace"},
       {"/*/@x | /*/namespace::p", R"(xmlns:p="u"|x="1")"},
       {"name(//b/namespace::p/following::*)", "c"},
       {"count(//c/namespace::*/ancestor-or-self::node())", "6"},
       {"count(//namespace::*[count(ancestor-or-self::node()) = 3])", "3"},
       {"count(//namespace::*/following-sibling::node())", "0"},
       {"namespace-uri(/*/namespace::p)", ""}});
}

TEST(Query, TakesPrefixesFromTheRootUnlessTheyAreBound) {
  const auto document =
      Must(Document::Parse("<a xmlns='d' xmlns:p='u'><p:b>1</p:b><b>2</b><q:b "
                           "xmlns:q='u'>3</q:b></a>"));
  EXPECT_EQ(Answer(*document, "concat(sum(//p:b), sum(//_:b), count(//b))"),
            "420");
  EXPECT_EQ(Answer(*document, "sum(//p:b)", {.namespaces = {{"p", "d"}}}), "2");
  EXPECT_THAT(Evaluate("//q:b", *document),
              FailsWith("character 3: the prefix 'q' is not declared"));
}

TEST(Query, FindsIdsAndLanguages) {
  ExpectAnswers(
      "<!DOCTYPE r [<!ATTLIST a k ID #IMPLIED>]><r xml:lang='en-US'><a k=' p "
      "'/><a k='p' n='2'/>"
      "<b k='q' xml:id='s' xml:lang='de'/><c to=' s\tp '/></r>",
      {{"id('p q')", "<a k=\"p\"/>"},
       {"count(id(//@to))", "2"},
       {"name(//*[id(@to)/@k = 'q'])", "c"},
       {"count(//*[lang('EN')])", "4"},
       {"count(//*[lang('e')])", "0"}});
}

TEST(Query, TakesVariablesOfEveryTypeAndAContextNode) {
  const auto document =
      Must(Document::Parse("<a><b>1</b><b>2</b><b>3</b></a>"));
  const Result all = Must(Evaluate("//b", *document));
  const Bindings bindings = {.variables = {{"n", 2.0},
                                           {"s", std::string("2")},
                                           {"no", false},
                                           {"set", all.value()}}};
  EXPECT_EQ(Answer(*document, "//b[$n]", bindings), "<b>2</b>");
  EXPECT_EQ(Answer(*document, "count(//b[$s]) + count(//b[$no])", bindings),
            "3");
  EXPECT_EQ(Answer(*document, "$set[last()][namespace::xml]", bindings),
            "<b>3</b>");

  const Query query = Must(Query::Compile("sum(. | following-sibling::b)"));
  EXPECT_EQ(Must(query.Evaluate(*document, all.nodes()[1])).number(), 5);
  EXPECT_THAT(query.Evaluate(*document, 1000), FailsWith("not of this tree"));
}

TEST(Query, PointsAtWhatIsWrong) {
  EXPECT_EQ(Query::Compile("//ä[@x = ]").status().message(),
            "in the query at character 10: expected an expression, but found "
            "']'\n  //ä[@x = ]\n           ^");
  for (const auto& [xpath, message] :
       Cases{{"", "the query ends"},
             {"a/", "expected a name"},
             {"a b", "character 3: expected an operator"},
             {"'a", "never closed"},
             {"a#", "unexpected '#'"},
             {"1e3", "expected an operator"},
             {"up::a", "'up' is no axis"},
             {"tokenize(a)", "no function 'tokenize'"},
             {"substring('a')", "takes 2 or 3 arguments, not 1"},
             {"count(1)", "character 7: count() needs a node-set"},
             {"'a'/b", "needs a node-set"},
             {"a | 1", "needs a node-set"},
             {"$v", "--var v=VALUE"},
             {"matches(a, '(')", "regular expression '(' is wrong"},
             {"matches(a, 'éb\\1')", "in the query at character 15: "},
             {"matches(a, 'b', 'z')", "flags"},
             {"replace(a, 'b*', '')", "empty string"},
             {"replace(a, 'b', '$')", "replacement"},
             {"'\xFF'", "not UTF-8"}}) {
    EXPECT_THAT(Query::Compile(xpath), FailsWith(message)) << xpath;
  }
}

TEST(Query, ReportsABadPatternThatComesFromTheDocument) {
  EXPECT_THAT(Evaluate("//b[matches('x', .)]",
                       *Must(Document::Parse("<a><b>x</b><b>(</b></a>"))),
              FailsWith("'(' is wrong"));
}

TEST(Query, NestsUpToItsLimitAndRefusesMore) {
  const auto nest = [](std::string_view open, std::string_view core,
                       std::string_view close, size_t depth) {
    return Cat(Repeated(open, depth), core, Repeated(close, depth));
  };
  const size_t most = kMaxExpressionDepth - 1;
  ExpectAnswers(nest("<a>", "", "</a>", 600),
                {{nest("(", "1", ")", most), "1"},
                 {nest("", "1", "+1", most), "1000"},
                 {nest("not(", "true()", ")", most), "false"},
                 {Cat("count(//", nest("a[", "a", "]", 490), ")"), "110"},
                 {nest("", "0", " or 0", 20000), "false"},
                 {nest("-", "1", "", 20000), "1"},
                 {Cat("count(", nest("", "a", "/a/..", 5000), ")"), "1"}});
  for (const std::string& xpath :
       {nest("(", "1", ")", 100000), nest("", "1", "+1", 100000),
        nest("a[", "a", "]", 100000)}) {
    EXPECT_THAT(Query::Compile(xpath),
                FailsWith("deeper than the limit of 1000"));
  }
}

TEST(Query, RunsOnManyThreadsWhileTheIndexIsBuilt) {
  const auto document = Must(Document::Parse(
      Cat("<a>", Repeated("<b xml:id='i'><c>1</c></b>", 5000), "</a>")));
  const Query query =
      Must(Query::Compile("count(//b[c = 1]) + count(id('i'))"));
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread(
        [&] { EXPECT_EQ(Must(query.Evaluate(*document)).number(), 5001); });
  }
}

TEST(ContainsPhrase, LooksInEachTextNodeOfEveryNode) {
  const auto document = Must(Document::Parse(
      "<r><a>marigold</a><a x='gold leaf'>go<b>ld</b><!--ring--></a><a><b>old "
      "golden ring</b></a></r>"));
  const auto value = [&](std::string_view xpath) {
    return Must(Evaluate(xpath, *document)).string();
  };
  EXPECT_EQ(value("count(//a[contains(., 'gold')])"), "3");
  EXPECT_EQ(value("string(//a[contains-phrase(., 'gold')])"),
            "old golden ring");
  EXPECT_EQ(value("concat(contains(//a, 'ring'), contains-phrase(//a, 'golden "
                  "r'), contains-phrase(//none, ''))"),
            "falsetruefalse");
  EXPECT_EQ(value("count(//a[contains-phrase(@x, 'leaf')] | "
                  "//a[contains-phrase(comment(), 'ring')])"),
            "1");
  EXPECT_EQ(value("count(//a[contains-phrase(., 'ring')])"), "1");
  EXPECT_EQ(value("count(//b[contains-phrase(../@x, 'go')])"), "1");
  EXPECT_EQ(
      value("count(//a[contains-phrase(following::b, substring(text(), 5))])"),
      "2");
  EXPECT_THAT(Query::Compile("contains-phrase('a', 'a')"),
              FailsWith("contains-phrase()"));
}

}  // namespace
}  // namespace xylem
