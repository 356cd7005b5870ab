// The examples of Nakao's chapter 4, and the checks that every store gets.

#include "compress/compress.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_replace.h"
#include "compress/compressed_document.h"
#include "compress/options.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/query.h"

namespace xylem::compress {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string Prose(std::string_view topic, size_t sentences = 20) {
  return Repeated(Cat("All about ", topic, ", once more. "), sentences);
}

// The shape of Figure 4.1.
std::string Books() {
  return Cat(
      "<books><book><title>One</title><authors><author>A</author></"
      "authors><body>",
      Prose("one"),
      "</body></book><book><title>Two</title><authors><author>B</"
      "author><author>C</author></authors><body>",
      Prose("two"), "</body></book><magazine><title>Three</title><body>",
      Prose("three"), "</body></magazine></books>");
}

constexpr std::string_view kTitlesAndAuthors =
    "0.5\t/books/book/title\n0.3\t//author\n";

class CompressTest : public testing::Test {
 protected:
  // Returns the file's bytes.
  std::string Write(std::string_view xml, std::string_view workload,
                    const Options& options = {}) {
    report_ = Must(Compress(XmlInMemory(xml),
                            Must(ReadWorkload(Input::FromMemory(workload))),
                            path_, options));
    return Must(ReadWholeFile(path_));
  }

  std::unique_ptr<CompressedDocument> Open(
      const QueryOptions& options = {}) const {
    return Must(CompressedDocument::Open(path_, options));
  }
  StoreOpener Opener() const {
    return [this]() -> absl::StatusOr<std::shared_ptr<const Store>> {
      return CompressedDocument::Open(path_);
    };
  }

  uint64_t BlocksInflatedBy(
      std::string_view xpath,
      ResultPrinter::Format format = ResultPrinter::Format::kXml) const {
    const auto document = Open();
    EXPECT_THAT(PrintedAnswer(*document, xpath, format),
                Not(HasSubstr("error")));
    return document->inflated().blocks;
  }

  // On the file as any XML tool sees it.
  std::string Raw(std::string_view xpath) const {
    const auto raw = Must(Document::Load(path_));
    return Must(Evaluate(xpath, *raw)).string();
  }

  void Replace(const std::vector<std::pair<std::string, std::string>>& edits) {
    files_.Write("small.xml",
                 absl::StrReplaceAll(Must(ReadWholeFile(path_)), edits));
  }

  ScratchDirectory files_;
  const std::string path_ = files_.PathOf("small.xml");
  Report report_;
};

TEST_F(CompressTest, GivesTheShapeOfFigure42) {
  Write(Books(), kTitlesAndAuthors);
  EXPECT_EQ(Raw("concat(/books/book[1]/body/@xc:id, "
                "/books/book[2]/body/@xc:id, /books/magazine/@xc:id)"),
            "123");
  EXPECT_EQ(Raw("count(//*[@xc:id][starts-with(., 'H4sI')][not(*)][@xc:size = "
                "string-length()])"),
            "3");
  EXPECT_EQ(Raw("concat(count(//title), count(//author), count(//@xc:id))"),
            "233");
  EXPECT_EQ(Must(Restored(*Open())), Normalized(Books()));
}

TEST_F(CompressTest, GivesTable42) {
  Write(absl::StrReplaceAll(Books(), {{"<magazine>", "<magazine>\n"}}),
        kTitlesAndAuthors);
  std::string table;
  Output output = Output::ToString(table);
  Must(Open()->WriteLayout(output));
  Must(output.Flush());
  EXPECT_EQ(table,
            "path\tblocks\n/books/book/body\t1,2\n/books/magazine\t3\n/books/"
            "magazine/title\t3\n/books/magazine/body\t3\n");
}

TEST_F(CompressTest, InflatesOnlyWhatSection43Says) {
  Write(Books(), kTitlesAndAuthors);
  EXPECT_EQ(BlocksInflatedBy("/books/magazine/title"), 1);
  EXPECT_EQ(BlocksInflatedBy("/books/book"), 2);
  EXPECT_EQ(BlocksInflatedBy("//author"), 0);
  EXPECT_EQ(BlocksInflatedBy("/books/book/body", ResultPrinter::Format::kCount),
            0);
  EXPECT_EQ(BlocksInflatedBy("/books/book[contains(body, 'two')]/title"), 2);
}

TEST_F(CompressTest, AFrequencyThatEqualsAlphaIsNotCold) {
  Write(Books(), "0.1\t/books/book\n0.2\t//book\n0.29\t//magazine\n",
        {.alpha = 0.3});
  EXPECT_EQ(Raw("concat(count(//@xc:id), name(//*[@xc:id]))"), "1magazine");
}

TEST_F(CompressTest, CountsAQueryOnceForNestedResults) {
  Write(Cat("<r><k/><a><a><a>", Prose("a"), "</a></a></a></r>"),
        "0.06\t//a\n0.5\t//k\n");
  EXPECT_EQ(Raw("count(/r/a/@xc:id)"), "1");
}

TEST_F(CompressTest, LeavesSubtreesOf200BytesAndBlocksThatWouldGrow) {
  Random random(1);
  std::string noise;
  while (noise.size() < 400)
    noise += static_cast<char>(random.Between('A', 'z'));
  Write(Cat("<r><k/><a>", std::string(193, 'x'), "</a><b>",
            std::string(194, 'x'), "</b><c>", noise, "</c></r>"),
        "//k\n");
  EXPECT_EQ(Raw("concat(count(//@xc:id), name(//*[@xc:id]))"), "1b");
}

TEST_F(CompressTest, KeepsHotspotsReadableAndPutsThemBack) {
  const std::string xml =
      Cat("<r><m>", Prose("x"), "<s xmlns:p='u'>1<t p:a='1'>hot</t>2<t/>3</s>",
          Prose("y"), "<t>last</t></m></r>");
  Write(xml, "0.5\t//t\n", {.ancestors = AncestorShare::kBySize});
  EXPECT_EQ(Raw("concat(/r/m/@xc:id, /r/m/s/t, count(/r/m/s/node()), /r/m/t)"),
            "1hot2last");
  EXPECT_EQ(BlocksInflatedBy("//t"), 0);
  EXPECT_EQ(Must(Restored(*Open())), Normalized(xml));

  Write(xml, "0.3\t//t\n", {.ancestors = AncestorShare::kBySize});
  EXPECT_EQ(Raw("count(//t)"), "0") << "a hotspot is above beta";
}

TEST_F(CompressTest, GivesAncestorsTheirShareBySize) {
  // A quarter of <m> is accessed with frequency 0.4.
  const std::string xml = Cat("<r><m><t>", std::string(243, 't'), "</t>",
                              std::string(743, 'x'), "</m></r>");
  Write(xml, "0.4\t//t\n", {.alpha = 0.1, .ancestors = AncestorShare::kBySize});
  EXPECT_EQ(report_.blocks, 0);
  Write(xml, "0.4\t//t\n",
        {.alpha = 0.1001, .ancestors = AncestorShare::kBySize});
  EXPECT_EQ(report_.blocks, 1);
}

TEST_F(CompressTest, GivesTheParentItsShareAndHigherAncestorsAll) {
  // A quarter of <m> is accessed with frequency 0.4, and an eighth of <g>.
  const std::string xml =
      Cat("<r><g><m><t>", std::string(243, 't'), "</t>", std::string(743, 'x'),
          "</m>", std::string(993, 'y'), "</g></r>");
  const auto cold_element = [&](double alpha) {
    Write(xml, "0.4\t//t\n",
          {.alpha = alpha, .ancestors = AncestorShare::kParentBySize});
    return Raw("name(//*[@xc:id])");
  };
  EXPECT_EQ(cold_element(0.1), "");
  EXPECT_EQ(cold_element(0.1001), "m");
  EXPECT_EQ(cold_element(0.4), "m");
  EXPECT_EQ(cold_element(0.4001), "g");
}

TEST_F(CompressTest, CutsLargeSubtreesAndJumps) {
  const std::string record = Cat("<i>", Prose("i", 50), "</i>");
  const std::string xml =
      Cat("<r><cold><x>", Repeated(record, 40), "</x><y>", Repeated(record, 80),
          "</y></cold><hot>", Repeated(record, 400), "</hot><k>1</k></r>");
  const std::string file =
      Write(xml, "0.5\t//hot\n0.5\t//k", {.block_bytes = 10 * record.size()});
  EXPECT_EQ(report_.blocks, 12);
  EXPECT_EQ(BlocksInflatedBy("//x"), 4);

  const auto document = Open();
  const auto source = Must(document->NewSource());
  EXPECT_EQ(xylem::PrintedAnswer(*source, Must(Query::Compile("//k"))),
            "<k>1</k>\n");
  EXPECT_LT(source->bytes_read(), file.size() / 100);
}

TEST_F(CompressTest, WarnsOfQueriesThatMatchNothing) {
  Write(Books(),
        "//title\n//missing\n//book[title = 'None']\n//book[title = "
        "'One']\ncount(//nothing)\ncount(//book)\n");
  EXPECT_THAT(report_.warnings, testing::UnorderedElementsAre(
                                    HasSubstr("//missing"), HasSubstr("None"),
                                    HasSubstr("//nothing")));
}

TEST_F(CompressTest, RoundTripsADocumentThatUsesOurNames) {
  const std::string xml = Cat(
      "<?xylem-table urn:xylem:compress x?><r xmlns:xc='urn:xylem:compress' "
      "xc:format='1'><k/><xc:block xc:id='1' xc:size='4'>",
      Prose("x"), "</xc:block></r>");
  Write(xml, "//k\n");
  EXPECT_EQ(report_.blocks, 1);
  for (const auto& document :
       {Open(), CompressedDocument::FromReader(Must(XmlFile(path_)()))}) {
    EXPECT_EQ(Must(Restored(*document)), Normalized(xml));
  }
}

TEST_F(CompressTest, RoundTripsACompressedDocument) {
  const std::string once = Write(Books(), kTitlesAndAuthors);
  const std::string twice = Write(once, "//title\n");
  EXPECT_THAT(report_.warnings,
              testing::Contains(HasSubstr("compressed already")));
  EXPECT_EQ(Must(Restored(*Open())), Normalized(once));
  Write(twice, "//nothing\n");
  EXPECT_EQ(PrintedAnswer(*Open(), "//magazine/title"),
            "<title>Three</title>\n");
}

TEST_F(CompressTest, KeepsTheIdsOfAnExternalDtd) {
  files_.Write("r.dtd", "<!ATTLIST a n ID #IMPLIED d CDATA 'default'>");
  const std::string input =
      files_.Write("in.xml", "<!DOCTYPE r SYSTEM 'r.dtd'><r><a n='x'/></r>");
  Must(Compress(XmlFile(input, {.load_external = true}), {}, path_));
  std::filesystem::remove(files_.PathOf("r.dtd"));
  for (const auto& document :
       {Open(), CompressedDocument::FromReader(Must(XmlFile(path_)()))}) {
    EXPECT_EQ(PrintedAnswer(*document, "id('x')/@d"), "d=\"default\"\n");
  }
}

TEST_F(CompressTest, ReadsAReformattedFileInFull) {
  Write(Books(), kTitlesAndAuthors);
  Replace({{"\"", "'"}});
  EXPECT_EQ(Must(Restored(*Open())), Normalized(Books()));

  Replace({{"<book>", "\r\n  <book >"}, {">H4sI", ">\n H4\n sI"}});
  std::string warnings;
  const auto document = Open({.reader = {.warn = [&](std::string_view warning) {
                                warnings += warning;
                              }}});
  EXPECT_EQ(PrintedAnswer(*document, "/books/magazine/title"),
            "<title>Three</title>\n");
  EXPECT_EQ(document->inflated().blocks, 1);
  EXPECT_THAT(warnings, HasSubstr("reformatted"));
  EXPECT_THAT(document->Verify(), Succeeds());
}

TEST_F(CompressTest, RefusesEditsAndNewerFormats) {
  for (const char* title : {">Uno<", ">Another<"}) {
    Write(Books(), kTitlesAndAuthors);
    Replace({{">One<", title}});
    EXPECT_THAT(PrintedAnswer(*Open(), "//title"),
                HasSubstr("damaged, or has been edited"));
  }
  Replace({{"format=\"1\"", "format=\"2\""}});
  EXPECT_THAT(Open()->Verify(), FailsWith("newer format"));
}

TEST_F(CompressTest, RefusesBadThresholds) {
  EXPECT_THAT(Compress(XmlInMemory("<a/>"), {}, path_, {.alpha = std::nan("")}),
              FailsWith("alpha"));
  EXPECT_THAT(Compress(XmlInMemory("<a/>"), {}, path_, {.beta = -1}),
              FailsWith("beta"));
}

TEST_F(CompressTest, NoticesADocumentThatChangesBetweenPasses) {
  for (const std::string_view changed :
       {"<a><c/></a>", "<a><b/><b/></a>", "<a><b><b/></b></a>"}) {
    int passes = 0;
    const auto document = [&] {
      return XmlInMemory(passes++ == 0 ? "<a><b/></a>" : changed)();
    };
    EXPECT_THAT(Compress(document, {}, path_), FailsWith("changed while"));
  }
}

TEST_F(CompressTest, NoticesAllDamage) {
  Write(Cat("<!DOCTYPE books [<!ATTLIST book n CDATA '1'>]><!--c-->", Books()),
        kTitlesAndAuthors, {.stretch_bytes = 100});
  EXPECT_EQ(FirstUnnoticedDamage(path_, Opener(),
                                 {"/", "//author", "//magazine"}, 1000),
            "");
}

TEST_F(CompressTest, SurvivesAKilledWriter) {
  Write(Books(), kTitlesAndAuthors);
  const std::string xml = Cat("<r>", Repeated(Books(), 300), "</r>");
  EXPECT_EQ(FirstHarmByKilling(
                [&] { return Compress(XmlInMemory(xml), {}, path_).status(); },
                [&] { return Must(Restored(*Open())); }, Normalized(xml)),
            "");
}

TEST_F(CompressTest, AnswersManyThreadsAtOnce) {
  Write(Cat("<r>", Repeated(Books(), 300), "</r>"), "//author\n");
  EXPECT_EQ(FirstDifferenceAmongThreads(
                Opener(), {"//title", "count(//body[contains(., 'two')])"}),
            "");
}

TEST(Golden, Version1StillOpens) {
  const std::string path = "compress/testdata/version-1.xml";
  const std::string original =
      Normalized(Must(ReadWholeFile("xmlcore/testing/testdata/sample.xml")));
  const auto document = Must(CompressedDocument::Open(path));
  EXPECT_EQ(Must(document->Describe())[0].second, "partially compressed XML");
  EXPECT_EQ(Must(Restored(*document)), original);
  EXPECT_EQ(
      Must(Restored(*CompressedDocument::FromReader(Must(XmlFile(path)())))),
      original);
}

}  // namespace
}  // namespace xylem::compress
