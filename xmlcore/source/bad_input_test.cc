// What is printed before an error in the input.

#include <string>
#include <string_view>

#include "xmlcore/base/strings.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/testing/seeds.h"

namespace xylem {
namespace {

using Format = ResultPrinter::Format;

enum class Way { kStream, kCutAtEveryChance, kPrepared, kTree };
constexpr Way kWays[] = {Way::kStream, Way::kCutAtEveryChance, Way::kPrepared,
                         Way::kTree};

std::string PrintedBeforeError(std::string_view bytes, const Query& query,
                               Format format, Way way) {
  XmlSource::Options options = {.builds_tree = way == Way::kTree};
  if (way == Way::kCutAtEveryChance) options.window_bytes = 0;
  const auto source = XmlSource::Open(Input::FromMemory(bytes), options);
  if (!source.ok()) return "";

  std::string text;
  Output output = Output::ToString(text);
  ResultPrinter printer(output, format);
  if (way == Way::kPrepared) {
    const Query both[] = {query, Must(Query::Compile("//b/@y"))};
    EXPECT_FALSE((*source)->Prepare(both, printer.content()).ok());
  }
  const absl::Status status = (*source)->Run(query, printer);
  EXPECT_TRUE(absl::IsDataLoss(status)) << status;
  printer.Abandon();
  Must(output.Flush());
  return text;
}

void ExpectPrinted(std::string_view bytes, std::string_view xpath,
                   Format format, std::string_view expected) {
  for (const Way way : kWays) {
    EXPECT_EQ(
        PrintedBeforeError(bytes, Must(Query::Compile(xpath)), format, way),
        expected)
        << xpath << " in way " << static_cast<int>(way) << " on "
        << Quoted(bytes.substr(bytes.size() - 20));
  }
}

constexpr std::string_view kStart =
    "<all><r id='1'><title>One</title><notes>fine</notes></r>"
    "<r id='2'><title>Two</title><notes>bell <b/>";

TEST(BadInput, WhatWasFoundIsPrintedWhateverTheError) {
  for (const std::string_view fault :
       {"", "\a", "\xFF", "</wrong>", "&nothing;", "<r id='3' id='4'/>",
        "<r id='3' p:x=''/>", "<r id='3' x='&nothing;'/>", "<r id='3' x",
        "<![CDATA[", "<!-- -- -->"}) {
    const std::string xml = Cat(kStart, fault);
    ExpectPrinted(xml, "//title", Format::kText, "One\nTwo\n");
    ExpectPrinted(xml, "//title", Format::kJson, "[\"One\",\"Two\"\n");
    ExpectPrinted(xml, "//title", Format::kXml,
                  "<title>One</title>\n<title>Two</title>\n");
    ExpectPrinted(xml, "//@id", Format::kXml, "id=\"1\"\nid=\"2\"\n");
  }
}

TEST(BadInput, AnErrorAfterTheRootLosesNothing) {
  for (const std::string_view fault : {"text", "<second/>", "</r>"}) {
    ExpectPrinted(Cat("<r><title>One</title></r> <!--a--> <!--b-->", fault),
                  "/r | //comment()", Format::kText, "One\na\nb\n");
  }
}

TEST(BadInput, WhatTheRestCouldChangeIsNotPrinted) {
  const std::string xml = Cat(kStart, "and\a");
  ExpectPrinted(xml, "//notes", Format::kText, "fine\n");
  ExpectPrinted(xml, "//notes", Format::kJson, "[\"fine\"\n");
  ExpectPrinted(xml, "//notes[b]", Format::kJson, "");
  ExpectPrinted(xml, "//notes/text()", Format::kText, "fine\nbell \n");
  ExpectPrinted(xml, "//r[not(late)]/title", Format::kText, "One\n");
  ExpectPrinted(xml, "//r/*[last()]", Format::kText, "fine\n");
  ExpectPrinted(xml, "//r[2]/title", Format::kText, "Two\n");
  ExpectPrinted(xml, "(//title)[last()]", Format::kText, "");
  ExpectPrinted(xml, "/all", Format::kJson, "");
  ExpectPrinted(xml, "count(//title)", Format::kText, "");
  ExpectPrinted(xml, "//title", Format::kCount, "");
}

TEST(BadInput, ACutOrDamagedGzipGivesWhatCameBefore) {
  std::string gzip = Gzipped(Cat(kStart, "</notes></r></all>"));
  ExpectPrinted(gzip.substr(0, gzip.size() - 12), "//title", Format::kText,
                "One\nTwo\n");
  gzip[gzip.size() - 6] ^= 1;  // In the checksum.
  ExpectPrinted(gzip, "//title", Format::kText, "One\nTwo\n");
}

TEST(BadInput, NothingIsLostAfterManyWindows) {
  const std::string xml =
      Cat("<all>", Repeated("<r><t>x</t></r>", 30000), "<r><t>y</r>");
  ExpectPrinted(xml, "//t", Format::kText, Repeated("x\n", 30000));
}

// The document as it was is one of the ways in which its start can go on.
TEST(BadInput, WhatIsPrintedIsWholeItemsFromTheStartOfTheResult) {
  size_t with_results = 0;
  for (const uint64_t seed : Seeds(150)) {
    Random random(seed);
    const std::string xml = RandomXml(random, 40);
    for (int i = 0; i < 10; ++i) {
      const Query query =
          Must(Query::Compile(RandomXPath(random, Dialect::kForward)));
      const std::string cut =
          xml.substr(0, random.Between(1, xml.rfind("</r>")));
      for (const Format format : {Format::kXml, Format::kJson}) {
        const std::string whole = PrintedAnswer(
            *Must(XmlSource::Open(Input::FromMemory(xml))), query, format);
        std::string printed =
            PrintedBeforeError(cut, query, format, random.Pick(kWays));
        if (printed.empty()) continue;

        ++with_results;
        if (format == Format::kJson)
          printed.back() = printed.size() + 1 == whole.size() ? ']' : ',';
        ASSERT_EQ(printed, whole.substr(0, printed.size()))
            << query.text() << " on " << cut;
      }
    }
  }
  EXPECT_GT(with_results, 200);
}

}  // namespace
}  // namespace xylem
