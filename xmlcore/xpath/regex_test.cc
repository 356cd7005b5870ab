// Expected values are from appendix F of XML Schema Part 2 and section 7.6 of
// XPath 2.0's Functions and Operators; for the additions, from RE2's syntax.

#include "xmlcore/xpath/regex.h"

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "gtest/gtest.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem::xpath {
namespace {

std::string Replaced(std::string_view text, std::string_view pattern,
                     std::string_view with, std::string_view flags = "") {
  return Must(Must(Regex::Compile(pattern, flags)).Replace(text, with));
}

bool Matches(std::string_view text, std::string_view pattern,
             std::string_view flags = "") {
  return Must(Regex::Compile(pattern, flags)).Matches(text);
}

struct Case {
  std::string_view pattern;
  std::string_view marked;  // The text, with each match between « and ».
  std::string_view flags = {};
};

void ExpectMatches(std::initializer_list<Case> cases) {
  for (const auto& [pattern, marked, flags] : cases) {
    EXPECT_EQ(Replaced(Replaced(marked, "«|»", ""), pattern, "«$0»", flags),
              marked)
        << pattern << " with the flags '" << flags << "'";
  }
}

TEST(Regex, SubtractsClasses) {
  ExpectMatches({{"[a-z-[aeiou]]", "«b»a«d»e[]-"},
                 {"[a-z-[a-m-[c]]]+", "ab«c»d«xy»"},
                 {"[^a-c-[x]]", "ax«y»"},
                 {"[a-c-[^b]]", "a«b»cd"},
                 {R"([\p{L}-[\p{Lu}]]+)", "Ä«äb»C"},
                 {"[a--[b]]", "«a»«-»b"},
                 {"[a-[a]]|x", "a«x»"}});
}

TEST(Regex, HasTheEscapesOfXmlSchema) {
  ExpectMatches({{R"(\d+)", "a«1٣»²"},
                 {R"(\D+)", "«a»1٣«²»"},
                 {R"(\w+)", "«naïve»_«日本+1», «e\u0301»\u0378"},
                 {R"(\w+)", "«a»_«$b»-«c»"},
                 {R"(\W)", "é«_»+« »«\u0378»"},
                 {R"(\s+)", "a« \t\r\n»\f\u00A0"},
                 {R"(\S+)", " «\fé» "},
                 {R"(\i\c*)", "1«_é:a-1.» -"},
                 {R"(\I)", "é«1»:«×»"},
                 {R"(\C)", "é«×»1«\U000F0000»"},
                 {R"([\C\d])", "a«1»«×»"},
                 {R"(\n\r\t\\\|\.\?\*\+\(\)\{\}\-\[\]\^\$)",
                  "«\n\r\t\\|.?*+(){}-[]^$»"}});
}

TEST(Regex, TakesTheCharactersOfNamesAsTheReaderDoes) {
  const Regex start = Must(Regex::Compile(R"(\i)", ""));
  const Regex any = Must(Regex::Compile(R"(\c)", ""));
  for (char32_t c = 1; c <= 0x10FFFF; c += c < 0x11000 ? 1 : 0x3FF) {
    if (!IsXmlChar(c)) continue;
    std::string text;
    AppendUtf8(c, text);
    ASSERT_EQ(start.Matches(text), NameLength(text) > 0) << text;
    ASSERT_EQ(any.Matches(text), NmtokenLength(text) > 0) << text;
  }
}

TEST(Regex, KnowsCategoriesAndBlocks) {
  ExpectMatches({{R"(\p{Lu})", "a«Ä»ǅ"},
                 {R"(\P{L})", "a«1»日"},
                 {R"(\p{Cn})", "a«\u0378»«\U00050000»\U000F0000«\U000FFFFE»"},
                 {R"(\p{C})", "a«\u0378»«\t»«\U0010FFFD»"},
                 {R"(\p{IsBasicLatin}+)", "«a~»é"},
                 {R"(\p{IsLatin-1Supplement})", "a«é»ő"},
                 {R"(\P{IsGreek})", "α«ἀ»"},
                 {R"(\p{IsCJKUnifiedIdeographs}+)", "«日本»ご"},
                 {R"(\p{IsPrivateUse})", "«\uE000»«\U000F0000»a"}});
}

TEST(Regex, TheDotTakesNoLineEndWithoutTheFlagS) {
  ExpectMatches({{".", "«a»\n\r«𝄞»"}, {".", "«\n»«\r»", "s"}});
}

TEST(Regex, AnchorsAreAtTheEndsOfTheTextOrOfItsLines) {
  ExpectMatches({{"^a", "«a»a\na"},
                 {"a$", "a\na\n"},
                 {"^a", "«a»a\n«a»\r\n«a»\ra", "m"},
                 {"a$", "a«a»\na\r\n«a»\n", "m"},
                 {"^.+$", "«é»\n\n«b»\n", "m"}});
}

TEST(Regex, NoLineStartsOrEndsAfterTheLastLineFeed) {
  EXPECT_FALSE(Matches("abcd\ndefg\n", "^$", "m"));
  EXPECT_TRUE(Matches("abcd\n\n", "^$", "m"));
  EXPECT_TRUE(Matches("\n", "^$", "m"));
  ExpectMatches({{R"(\s+$)", "a« »\nb« \n»\n", "m"},
                 {R"(\n^)", "a«\n»«\n»b\n", "m"},
                 {"^[^a]", "«\n»«b»\na\n«\n»", "m"},
                 {"^.+", "«a\n\nb\n»", "ms"}});
}

TEST(Regex, TheFlagIAffectsOnlyCharactersAndRanges) {
  ExpectMatches({{R"(\p{Lu})", "a«A»", "i"},
                 {R"([\p{Lu}x])", "a«A»«x»«X»", "i"},
                 {R"(\P{Lu})", "«a»A", "i"},
                 {R"(\p{IsBasicLatin})", "«k»\u212A", "i"},
                 {"[A-Z]", "«a»«\u212A»é", "i"},
                 {"[A-Z-[IO]]", "«a»«B»ioIO", "i"},
                 {"[^Q]", "qQ«r»", "i"},
                 {"σ", "«Σ»«ς»«σ»", "i"},
                 {"ß", "«ẞ»ss", "i"},
                 {"i", "«I»«ı»İ", "i"},
                 {"a|[Aa]", "«a»«A»"},
                 {"x|[Kk]", "«K»\u212A"}});
}

TEST(Regex, TheFlagXDropsSpaceOutsideClasses) {
  ExpectMatches({{"hello world", "«helloworld» hello world", "x"},
                 {"hello[ ]world", "helloworld «hello world»", "x"},
                 {R"(hello\ sworld)", "«hello world»", "x"},
                 {"[a-c -[b]] x", "« x»bx", "x"},
                 {"[^a-[b ]] +", "a «cc»", "x"},
                 {"[] ] a", "« a»", "x"},
                 {R"(\[ a \] \p{ L u } { 1 , 2 } #)", "«[a]BC#»", "x"}});
}

TEST(Regex, TheFlagQMakesAllPlain) {
  EXPECT_EQ(Replaced("a. B a.b", ". b", R"($1\)", "qix"), R"(a$1\ a.b)");
}

TEST(Regex, Repeats) {
  ExpectMatches({{"a{2}", "«aa»a"},
                 {"a{02,}", "a «aaa»"},
                 {"a{1,2}?", "«a»«a»"},
                 {"a.*?c", "«abc»bc"},
                 {"(ab)?c{0}d", "«abd»«d»"},
                 {"a|ab", "«a»b"}});
}

TEST(Regex, KeepsWhatOnlyRe2GivesAMeaning) {
  ExpectMatches({{"(?:ab)+", "«abab»"},
                 {R"(\bab\B)", "«ab»c cabc ab"},
                 {R"(\b)", "«»ab«» é«»c«»"},
                 {"(?i)a(?-i)b", "«Ab»AB"},
                 {"((?i)a)b|(?s:c.)", "«Ab»AB«c\n»"},
                 {"(?m)^a", "«a»\n«a»"},
                 {"(?U)a+b+?", "«abb»"},
                 {"(?P<name>a)", "«a»"},
                 {R"(\Aa|b\z)", "«a»\nab\n«b»", "m"},
                 {R"(\Q.*\E+)", "a«.**»"},
                 {R"(\x41\x{3b1}\101\f\/\"\_\ )", "«AαA\f/\"_ »"},
                 {R"(\pL\p{Greek}\p{^Han}\p{Any})", "«aἀご1»aα日1"},
                 {"[[:alpha:][:^ascii:]]+", "1«aé»"},
                 {"{a}]x{,2}", "«{a}]x{,2}»"},
                 {"[][a]+", "«][a»"},
                 {R"([-[\]]+)", "a«-[]»"},
                 {R"([\d-x][a-c-e])", "«--»«1e»1d"}});
}

TEST(Regex, AReferenceTakesTheDigitsThatNameAGroup) {
  const std::string ten = "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)";
  EXPECT_EQ(Replaced("abcdefghij", ten, "$10|$11|$100|$01"), "j|a1|j0|a");
  EXPECT_EQ(Replaced("ab", "(a)", "$10|$2|$23|$00"), "a0||3|ab");
  EXPECT_EQ(Replaced("abcd", "(ab)|(a)", "[1=$1][2=$2]"), "[1=ab][2=]cd");
  EXPECT_EQ(Replaced("a", "a", R"(\$1\\$0\\\$)"), R"($1\a\$)");
  EXPECT_EQ(Replaced("darted", "^(.*?)d(.*)$", "$1c$2"), "carted");
}

TEST(Regex, RefusesAWrongReplacement) {
  const Regex regex = Must(Regex::Compile("a", ""));
  for (const char* wrong : {"é$", "é$x", R"(é\)", R"(é\1)"})
    EXPECT_THAT(regex.Replace("", wrong), FailsWith("at character 2")) << wrong;
}

TEST(Regex, OnlyReplaceRefusesAPatternThatMatchesTheEmptyString) {
  for (const char* pattern : {"", ".*?", "a|", "^", "$", "()"}) {
    const Regex regex = Must(Regex::Compile(pattern, "m"));
    EXPECT_TRUE(regex.Matches("b\n")) << pattern;
    EXPECT_THAT(regex.Replace("b", ""), FailsWith("empty string")) << pattern;
  }
}

TEST(Regex, PointsAtWhatIsWrong) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"é(a", "2: this group is never closed"},
      {"a)", "2: this ')' closes no group"},
      {"a[b", "2: this class is never closed"},
      {"[a-", "1: this class is never closed"},
      {"[]", "1: this class is never closed"},
      {"[a-z-[b]c]", "9: expected ']'"},
      {"[z-a]", "2: this range ends before"},
      {R"([a-\d])", "4: a range must end in one character"},
      {"*a", "1: there is nothing here to repeat"},
      {"a+*", "3: there is nothing here to repeat"},
      {"a{2,1}", "2: the least count"},
      {R"((a)\1)", "4: back-references"},
      {R"((a)\10)", "4: back-references"},
      {R"(a\y)", R"(2: '\y' is no escape)"},
      {R"(a\)", R"(2: '\' is no escape)"},
      {R"(\x{110000})", "1: write a character's number"},
      {R"(\p{IsNowhere})", "1: 'IsNowhere' is no category"},
      {R"(\p{lu})", "1: 'lu' is no category"},
      {R"(\p{L)", "5: expected '}'"},
      {"[[:alfa:]]", "2: 'alfa' is no POSIX class"},
      {"a(?=b)", "2: after '(?'"},
      {"a\xFF", "2: it is not UTF-8"}};
  for (const auto& [pattern, complaint] : cases) {
    EXPECT_THAT(Regex::Compile(pattern, ""),
                FailsWith(Cat("is wrong at character ", complaint)))
        << pattern;
  }
}

TEST(Regex, WorksUpToItsLimitsAndNamesThem) {
  EXPECT_TRUE(Matches(Repeated("a", 1000), "^(a{10}){100}$"));
  EXPECT_TRUE(Matches(Repeated("é", 100), R"(^\w{100}$)"));
  EXPECT_TRUE(
      Matches("a", Cat(Repeated("(", 10000), "a", Repeated(")", 10000))));
  for (const char* pattern : {"a{1001}", "(a{10}){101}", "a{99999999999999}"})
    EXPECT_THAT(Regex::Compile(pattern, ""), FailsWith("limit of 1000"));

  EXPECT_FALSE(Matches("a", Repeated("a{1000}", 1000)));
  EXPECT_THAT(Regex::Compile(Repeated("a{1000}", 1000) + "a", ""),
              FailsWith("limit of 1000000"));
  EXPECT_THAT(Regex::Compile(Repeated(R"(\w)", 100000), ""),
              FailsWith("limit of 1000000"));
}

}  // namespace
}  // namespace xylem::xpath
