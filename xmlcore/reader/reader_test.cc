#include "xmlcore/reader/reader.h"

#include "xmlcore/base/limits.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/simd/kernels.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/transcript.h"

namespace xylem {
namespace {

std::string Outcome(std::string_view xml, const ReaderOptions& options) {
  const auto transcript = Transcript(xml, options);
  return transcript.ok() ? *transcript
                         : Cat("error ", transcript.status().message());
}

// Spaces move the content past the first look at the prolog, into the chunks
// that are read ahead.
std::string AfterProlog(std::string_view content) {
  return Cat("<r>", std::string(1100, ' '), content, "</r>");
}

void ExpectSameAtEveryBoundary(const std::string& xml, size_t largest_chunk) {
  const std::string expected =
      Outcome(xml, {.threads = 1, .kernels = &simd::PortableKernels()});
  for (const simd::Kernels* kernels : simd::SupportedKernels()) {
    for (size_t size = 1; size <= largest_chunk; ++size) {
      ASSERT_EQ(
          Outcome(xml, {.threads = 1, .chunk_size = size, .kernels = kernels}),
          expected)
          << kernels->name << " with chunks of " << size << " on " << xml;
    }
  }
}

constexpr std::pair<std::string_view, std::string_view> kWellFormed[] = {
    {"<a/>", "(a )"},
    {"<a x='1' y = \"'>\" >t</a >", R"((a @x=1; @y='>; "t" ))"},
    {"<a>1\r\n2\r3\n\r</a>", "(a \"1\n2\n3\n\n\" )"},
    {"<a x='1\r\n2\t3&#9;&#13;'/>", "(a @x=1 2 3\t\r; )"},
    {"<a>&lt;&gt;&amp;&apos;&quot;&#65;&#x1F600;&#x0000041;</a>",
     "(a \"<>&'\"A😀A\" )"},
    {"<a>]]&gt; ]] ]></a>", "(a \"]]> ]] ]>\" )"},
    {"<a>x<![CDATA[<b>&amp;]]]]><![CDATA[>]]>y</a>", "(a \"x<b>&amp;]]>y\" )"},
    {"<a><!-- <b> - --><?p <c>?x?><?q?></a>", "(a ! <b> - ; ?p <c>?x; ?q ; )"},
    {"<a xmlns='u' x='1'><b xmlns=''/><c/></a>", "({u}a @x=1; (b ) ({u}c ) )"},
    {"<p:a p:x='1' xmlns:p='u'><p:a xmlns:p='v'/><p:a/></p:a>",
     "({u}p:a @{u}p:x=1; ({v}p:a ) ({u}p:a ) )"},
    {"<a a='1' xml:a='2'/>",
     "(a @a=1; @{http://www.w3.org/XML/1998/namespace}xml:a=2; )"},
    {"<日本語 𐀀='ü'>€</日本語>", "(日本語 @𐀀=ü; \"€\" )"},
    {"<exactly-16-bytes "
     "exactly-16-bytes=''><exactly-16-bytes2/></exactly-16-bytes>",
     "(exactly-16-bytes @exactly-16-bytes=; (exactly-16-bytes2 ) )"}};

TEST(Reader, GivesWhatTheSpecificationSays) {
  for (const auto& [xml, transcript] : kWellFormed)
    EXPECT_EQ(Outcome(xml, {}), transcript);
}

TEST(Reader, KeepsCommentsAndInstructionsAroundTheRoot) {
  EXPECT_EQ(
      Outcome("<?xml version='1.0'?>\n<!--1--><?p 2?> <a/>\n<!--3--> <?q 4?>\n",
              {}),
      "!1; ?p 2; (a ) !3; ?q 4;");
}

// The place is after "<r>" and the spaces of AfterProlog, on line 2.
constexpr std::pair<std::string_view, std::string_view> kMalformed[] = {
    {"<a></b>", "2:4: found </b> where </a> was expected"},
    {"<a x='1' x='2'/>", "2:13: the element <a> has the attribute 'x' twice"},
    {"<a p:x='' q:x='' xmlns:p='u' xmlns:q='u'/>",
     "has the attribute 'q:x' twice"},
    {"<a xmlns='u' xmlns='u'/>", "has the attribute 'xmlns' twice"},
    {"<a x=1/>", "2:6: an attribute's value must be in quotes"},
    {"<a x/>", "2:5: expected '='"},
    {"<a x='1'y='2'/>", "2:9: expected white space"},
    {"<a x='<'/>", "2:7: '<' is not allowed in an attribute"},
    {"<a/ >", "2:4: expected '>' after '/'"},
    {"<a></a x>", "2:8: expected '>'"},
    {"1 < 2", "2:3: '<' must start a tag"},
    {"<a$/>", "2:2: 'a$' is not a valid name"},
    {"<a:b:c/>", "a colon can only stand once"},
    {"<p:a/>", "2:1: the prefix of 'p:a' is not declared"},
    {"<a xmlns:p='u'/><b p:x=''/>", "the prefix of 'p:x' is not declared"},
    {"<a xmlns:p=''/>", "cannot have an empty URI"},
    {"<a xmlns:xml='u'/>", "can only be bound to each other"},
    {"<a xmlns:xmlns='u'/>", "cannot be declared"},
    {"äö AT&T", "2:6: '&' must start a reference"},
    {"&nope;", "2:1: the entity '&nope;' is not declared"},
    {"&#0;", "2:1: this refers to a character that XML does not allow"},
    {"&#x110000;", "does not allow"},
    {"&#4294967361;", "does not allow"},
    {"&#X41;", "must look like"},
    {"x]]>", "2:2: ']]>' is not allowed in text"},
    {"<!-- a -- b -->", "2:8: '--' is not allowed"},
    {"<!-- a", "2:1: this comment is never closed"},
    {"<![CDATA[ a", "2:1: this CDATA section is never closed"},
    {"<?xml version='1.0'?>",
     "2:1: an XML declaration can only stand at the very start"},
    {"<!DOCTYPE a>", "2:1: '<!' here must start"},
    {"ab\x01", "2:3: character U+0001 is not allowed"},
    {"<a x='\xE9'/>", "2:7: byte 0xE9 is not valid UTF-8"},
    {"</r> x<r>", "2:6: there is text after the root element"},
    {"</r>&#32;<r>", "2:5: there is text after the root element"},
    {"</r><![CDATA[]]><r>", "2:5: there is text after the root element"},
    {"</r><r>", "2:5: <r> is a second root element"},
    {"</r>", "2:5: </r> has no start tag"},
    {"<r>", "2:8: the input ends before </r>"}};

TEST(Reader, NamesTheCauseAndThePlaceOfAFault) {
  for (const auto& [content, message] : kMalformed) {
    EXPECT_THAT(Transcript(AfterProlog(Cat("\n", content))),
                FailsWith(std::string(message)))
        << content;
  }
}

TEST(Reader, RefusesWhatHasNoProperRoot) {
  EXPECT_THAT(Transcript(""), FailsWith("x:1:1: the input is empty"));
  EXPECT_THAT(Transcript("<!--c-->\n"),
              FailsWith("x:2:1: the input has no root element"));
  EXPECT_THAT(Transcript("{\"json\": 1}"),
              FailsWith("x:1:1: there is text before the root element"));
  EXPECT_THAT(Transcript("<a x='1"),
              FailsWith("x:1:1: the input ends inside this tag"));
  EXPECT_THAT(Transcript("<?xml encoding='UTF-8'?><a/>"),
              FailsWith("needs version"));
}

TEST(Reader, GivesTheSameEventsAndErrorsAtEveryChunkBoundary) {
  for (const auto& [content, transcript] : kWellFormed)
    ExpectSameAtEveryBoundary(AfterProlog(content), 70);
  for (const auto& [content, message] : kMalformed)
    ExpectSameAtEveryBoundary(AfterProlog(content), 24);
}

TEST(Reader, GivesTheSameWhereverThePrologIsCut) {
  const std::string prolog =
      "<!--ä--><?p ä?>\r\n<!DOCTYPE a PUBLIC 'p' 's>' [<!ENTITY ä "
      "'<b>&#228;</b>'><!--c--><!ELEMENT a (b|c)*>"
      "<!ENTITY % p ''>%p;<!ATTLIST a x CDATA #FIXED '>'>]><ä>&ä;</ä>";
  for (size_t spaces = 1024 - prolog.size(); spaces <= 1024; ++spaces) {
    ASSERT_EQ(Outcome(std::string(spaces, ' ') + prolog, {.chunk_size = 7}),
              "!ä; ?p ä; (ä (b \"ä\" ) )")
        << spaces;
  }
}

TEST(Reader, AgreesWithExpatOnRandomAndDamagedDocuments) {
  const std::vector<const simd::Kernels*> kernels = simd::SupportedKernels();
  size_t refused = 0;
  for (const uint64_t seed : Seeds(1500)) {
    Random random(seed);
    std::string xml = RandomXml(random, 50);
    if (seed % 3 != 0) {
      const size_t at = random.Between(xml.find("<r "), xml.size() - 1);
      xml.replace(at, random.Below(3),
                  random.Pick({"", "<", ">", "&", "/", "'", "=", " ", ":",
                               "]]>", "--", "\x80"}));
    }
    const ReaderOptions options = {
        .threads = static_cast<int>(random.Between(1, 3)),
        .chunk_size = random.Between(1, 300),
        .kernels = random.Pick(kernels)};
    const auto ours = Transcript(xml, options);
    ASSERT_EQ(ours.value_or("refused"),
              ExpatTranscript(xml).value_or("refused"))
        << ours.status() << "\n"
        << xml;
    ASSERT_EQ(Outcome(xml, options), Outcome(xml, {})) << xml;
    refused += ours.ok() ? 0 : 1;
  }
  EXPECT_GT(refused, 300);
}

absl::Status Check(const std::string& xml) {
  return CheckXml(Input::FromMemory(xml, "x"));
}

TEST(Reader, TakesElementsUpToTheDepthLimit) {
  const auto nested = [](size_t depth) {
    return Repeated("<a>", depth) + Repeated("</a>", depth);
  };
  EXPECT_THAT(Check(nested(kMaxElementDepth)), Succeeds());
  EXPECT_THAT(
      Check(nested(kMaxElementDepth + 1)),
      FailsWith("x:1:3000001: elements are nested deeper than the limit"));
}

TEST(Reader, TakesAHundredThousandAttributesAndFindsTheOneRepeated) {
  std::string attributes;
  for (int i = 0; i < 100000; ++i)
    attributes += Cat(" a", i, "='1' xmlns:p", i, "='u", i, "'");
  EXPECT_THAT(Check(Cat("<a", attributes, "/>")), Succeeds());
  EXPECT_THAT(Check(Cat("<a", attributes, " a77777=''/>")),
              FailsWith("'a77777' twice"));
}

TEST(Reader, TakesMarkupThatIsManyChunksLong) {
  const std::string filler = Repeated("<a> & ]] ", 300000);
  EXPECT_TRUE(Outcome(Cat("<r><!--", filler, "--><![CDATA[", filler, "]]></r>"),
                      {.chunk_size = 4096}) ==
              Cat("(r !", filler, "; \"", filler, "\" )"));
}

TEST(Reader, CountsLinesAndColumnsAcrossChunks) {
  EXPECT_THAT(Check(Cat("<r>", Repeated("<a>ä</a>\r\n", 100000),
                        Repeated("ä", 200000), "</a>")),
              FailsWith("x:100001:200001: "));
}

TEST(Reader, CanBeDroppedWhileItsThreadsReadAhead) {
  const std::string xml = Cat("<r>", Repeated("<a/>", 100000), "</r>");
  const auto reader = Must(
      Reader::Open(Input::FromMemory(xml), {.threads = 4, .chunk_size = 512}));
  for (int i = 0; i < 10; ++i) EXPECT_FALSE(Must(reader->Next()).empty());
}

}  // namespace
}  // namespace xylem
