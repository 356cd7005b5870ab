// The examples of Nakao's chapter 5, and the checks that every store gets.

#include "partition/partition.h"

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "partition/candidates.h"
#include "partition/census.h"
#include "partition/options.h"
#include "partition/partitioned_document.h"
#include "xmlcore/analysis/parts.h"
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

namespace xylem::partition {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

// The shape of Figure 5.1, and Table 5.1.
constexpr std::string_view kPublications =
    "<publist><paper><title>P</title><author>A</author><body>"
    "<section><title>S1</title><p>one</p></section><section><title>S2</"
    "title><p>two</p></section>"
    "</body></paper><journal><title>J</title><editor>E</editor></journal></"
    "publist>";
constexpr std::string_view kTable51 =
    "0.5\t//title\n0.3\t//section\n0.1\t//author\n";

std::string Records(size_t count) {
  std::string xml = "<r xmlns:p='u'><all>";
  for (size_t i = 0; i < count; ++i)
    xml += Cat("<i n='", i, "'><k>", i, "</k><p:v>", Repeated("value ", 20),
               "</p:v></i>\n");
  return xml + "</all></r>";
}

class PartitionTest : public testing::Test {
 protected:
  absl::StatusOr<Report> Write(std::string_view xml, std::string_view workload,
                               const Options& options = {}) const {
    return Partition(XmlInMemory(xml),
                     Must(ReadWorkload(Input::FromMemory(workload))), path_,
                     options);
  }

  std::unique_ptr<PartitionedDocument> Open(
      const QueryOptions& options = {}) const {
    return Must(PartitionedDocument::Open(path_, options));
  }
  StoreOpener Opener() const {
    return [this]() -> absl::StatusOr<std::shared_ptr<const Store>> {
      return PartitionedDocument::Open(path_);
    };
  }

  std::string File(std::string_view name) const {
    return Cat(path_, "/", name);
  }

  std::vector<std::string> Fragments() const {
    std::vector<std::string> found;
    for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
      if (entry.path().extension() == ".xml") found.push_back(entry.path());
    }
    return found;
  }

  // Summed over the files, as any XML tool sees them.
  double Raw(std::string_view xpath) const {
    double sum = 0;
    for (const std::string& file : Fragments())
      sum += Must(Evaluate(xpath, *Must(Document::Load(file)))).number();
    return sum;
  }

  std::string Explained(std::string_view xpath) const {
    std::string unused;
    Output output = Output::ToString(unused);
    return Must(
        Must(Open()->NewSource())
            ->Explain(Must(Query::Compile(xpath)),
                      ResultPrinter(output, ResultPrinter::Format::kXml)));
  }

  ScratchDirectory files_;
  const std::string path_ = files_.PathOf("parts");
};

TEST(FindCandidates, GivesAnOverlapToTheMoreFrequentQuery) {
  const Census census = Must(TakeCensus(*Must(XmlInMemory(kPublications)())));
  const Candidates found = FindCandidates(
      census,
      Must(ReadWorkload(
          Input::FromMemory(Cat(kTable51, "0.05\t//section/p\n")))),
      Measure::kNodes);
  EXPECT_THAT(found.queries, ElementsAre(0, 1, 2, Candidates::kRest));
  EXPECT_THAT(found.problem.sizes, ElementsAre(8, 6, 2, 6));
  EXPECT_THAT(found.problem.queries[1].candidates, ElementsAre(0, 1));
  EXPECT_EQ(found.problem.queries[1].result_size, 10);
}

TEST(TakeCensus, CountsTagsAndRunsOfTextAsEvents) {
  const Census census = Must(TakeCensus(
      *Must(XmlInMemory("<a x='1'> <b/>t&amp;<![CDATA[u]]></a>")())));
  EXPECT_EQ(census.sizes[TagsOf(1)].events + census.sizes[LeavesOf(1)].events,
            4);
}

TEST_F(PartitionTest, RewritesAsSection541Does) {
  Must(Write(kPublications, "0.5\t//title\n0.45\t//section\n",
             {.files = 2, .optimizer = Optimizer::kGreedy}));
  EXPECT_THAT(Explained("//section"),
              HasSubstr("rewritten:\n  fragment-1.xml: "
                        "/x:fragment/x:sub[@p=6]/section\nintegration"));
  EXPECT_THAT(
      Explained("//journal"),
      HasSubstr("rewritten:\n  fragment-1.xml: /x:fragment/x:sub[@p=10]  "
                "[joined in]\n"
                "  fragment-2.xml: /x:fragment/x:sub[@p=1]/publist/journal\n"));
  for (const Method method :
       {Method::kPublished, Method::kMerging, Method::kCopying}) {
    EXPECT_EQ(PrintedAnswer(*Open({method}), "//journal"),
              "<journal><title>J</title><editor>E</editor></journal>\n");
  }
}

TEST_F(PartitionTest, StoresNothingTwiceAndMarksBothEndsOfACut) {
  Must(Write(kPublications, kTable51, {.files = 4}));
  EXPECT_EQ(Fragments().size(), 4);
  EXPECT_EQ(Raw("count(//*[not(self::x:*)] | //text())"), 22);
  EXPECT_EQ(Raw("count(//x:cut)"), 7);
  EXPECT_EQ(Raw("sum(//x:cut/@o)"), Raw("sum(//x:sub/@o)"));
  EXPECT_EQ(Must(Restored(*Open())), Normalized(kPublications));
}

TEST_F(PartitionTest, AFrequentQueryNeedsOnlyItsOwnFile) {
  Must(Write(Records(100), "//k\n", {.files = 2}));
  fs::remove(File("fragment-2.xml"));
  EXPECT_EQ(PrintedAnswer(*Open(), "sum(//k[. > 97])"), "197\n");
  EXPECT_THAT(PrintedAnswer(*Open(), "//i"),
              HasSubstr("fragment-2.xml: the fragment is missing"));
}

TEST_F(PartitionTest, ManyQueriesOnTheSameFragmentsReadThemOnce) {
  Must(Write(Records(50), "//k\n"));
  const auto document = Open();
  const auto bytes_for = [&](size_t count) {
    std::vector<Query> queries;
    queries.reserve(count);
    for (size_t i = 0; i < count; ++i)
      queries.push_back(Must(Query::Compile(Cat("//i[@n = ", i, "]/k"))));
    const auto source = Must(document->NewSource());
    Must(source->Prepare(queries, Content::kText));
    for (size_t i = 0; i < count; ++i)
      EXPECT_EQ(
          PrintedAnswer(*source, queries[i], ResultPrinter::Format::kText),
          Cat(i, "\n"));
    return source->bytes_read();
  };
  EXPECT_EQ(bytes_for(2), 2 * bytes_for(1));
  EXPECT_EQ(bytes_for(20), bytes_for(1));
}

TEST_F(PartitionTest, KeepsTheIdentityOfAncestorsThatAQueryJoinsOn) {
  Must(Write("<r><g><a/></g><g><b>1</b></g><g><a/><b>2</b><b>3</b></g></r>",
             "0.5\t//a\n0.4\t//b\n"));
  EXPECT_EQ(PrintedAnswer(*Open(), "//g[a]/b | //b[2]"),
            "<b>2</b>\n<b>3</b>\n");
  EXPECT_EQ(
      PrintedAnswer(*Open(),
                    "count(//b[1]) + 10 * count(//a/following-sibling::b)"),
      "22\n");
}

TEST_F(PartitionTest, SpreadsOnePathOverFilesAtRecordBoundaries) {
  const std::string xml = Records(2000);
  EXPECT_EQ(Must(Write(xml, "//i\n", {.files = 6})).files, 6);
  EXPECT_EQ(Raw("count(//i)"), 2000);
  for (const std::string& file : Fragments())
    EXPECT_LT(fs::file_size(file), xml.size() / 3);
  EXPECT_EQ(Must(Restored(*Open())), Normalized(xml));
}

TEST_F(PartitionTest, KeepsFilesUnderTheLimit) {
  for (const std::string& xml :
       {Records(2000), Cat("<r><k/>", Repeated("long text ", 20000), "</r>")}) {
    const Report report =
        Must(Write(xml, "//k\n", {.files = 2, .max_file_bytes = 20000}));
    EXPECT_THAT(report.warnings, ElementsAre(HasSubstr("files, not 2")));
    for (const std::string& file : Fragments())
      EXPECT_LE(fs::file_size(file), 20000);
    EXPECT_EQ(
        Raw("count(//k)"),
        Must(Evaluate("count(//k)", *Must(Document::Parse(xml)))).number());
    EXPECT_EQ(Must(Restored(*Open())), Normalized(xml));
  }
}

TEST_F(PartitionTest, RoundTripsADocumentThatUsesOurMarkup) {
  constexpr std::string_view kXml =
      "<x:fragment xmlns:x='urn:xylem:partition'><!--</x2:sub>--><x:sub o='1' "
      "p='1'><k>x3:cut</k></x:sub></x:fragment>";
  Must(Write(kXml, "//k\n"));
  EXPECT_EQ(Must(Restored(*Open())), Normalized(kXml));
  EXPECT_EQ(PrintedAnswer(*Open({Method::kPublished}), "//x:sub",
                          ResultPrinter::Format::kCount),
            "1\n");
}

TEST_F(PartitionTest, NamesAForeignFragment) {
  Must(Write("<r><k>1</k></r>", "//k\n", {.files = 2}));
  const std::string foreign = Must(ReadWholeFile(File("fragment-1.xml")));
  Must(Write("<r><k>2</k></r>", "//k\n", {.files = 2}));
  files_.Write("parts/fragment-7.xml", foreign);
  EXPECT_THAT(Open()->Verify(),
              FailsWith("fragment-7.xml: the fragment does not belong"));
  files_.Write("parts/fragment-1.xml", foreign);
  EXPECT_THAT(PrintedAnswer(*Open(), "//k"),
              HasSubstr("fragment-1.xml: the fragment is damaged, has been "
                        "edited, or belongs to another"));

  fs::remove(File("guide.xylem"));
  EXPECT_TRUE(PartitionedDocument::Recognizes(path_));
  EXPECT_THAT(PartitionedDocument::Open(path_), FailsWith("guide.xylem"));
}

TEST_F(PartitionTest, ReplacesOnlyAPartition) {
  Must(Write(Records(100), "//k\n", {.files = 5}));
  Must(Write(kPublications, kTable51, {.files = 2}));
  EXPECT_EQ(Fragments().size(), 2);

  files_.Write("parts/notes.txt", "mine");
  EXPECT_THAT(Write("<a/>", "//a\n"), FailsWith("must not be replaced"));
  EXPECT_EQ(std::distance(fs::directory_iterator(files_.path()), {}), 1);
}

TEST_F(PartitionTest, RefusesBadOptions) {
  EXPECT_THAT(Write("<a/>", "//a\n", {.files = 0}),
              FailsWith("number of files"));
  std::string xml = "<r>";
  std::string workload;
  for (int i = 0; i < 20; ++i) {
    xml += Cat("<e", i, "/>");
    workload += Cat("//e", i, "\n");
  }
  EXPECT_THAT(Write(xml + "</r>", workload, {.optimizer = Optimizer::kExact}),
              FailsWith("at most 16"));
}

TEST_F(PartitionTest, NoticesAllDamage) {
  Must(Write(kPublications, kTable51, {.stretch_bytes = 40}));
  for (const char* name : {"guide.xylem", "fragment-1.xml", "fragment-3.xml"}) {
    EXPECT_EQ(FirstUnnoticedDamage(File(name), Opener(),
                                   {"/", "//title", "count(//p)"}),
              "")
        << name;
  }
}

TEST_F(PartitionTest, SurvivesAKilledWriter) {
  Must(Write(kPublications, kTable51));
  const std::string xml = Records(3000);
  EXPECT_EQ(FirstHarmByKilling([&] { return Write(xml, "//k\n").status(); },
                               [&] { return Must(Restored(*Open())); },
                               Normalized(xml)),
            "");
}

TEST_F(PartitionTest, AnswersManyThreadsAtOnce) {
  Must(Write(Records(5000), "//k\n"));
  EXPECT_EQ(FirstDifferenceAmongThreads(Opener(), {"//k", "//i[k = 77]"}), "");
}

TEST(Golden, Version1StillOpens) {
  const auto document =
      Must(PartitionedDocument::Open("partition/testdata/version-1"));
  EXPECT_EQ(
      Must(Restored(*document)),
      Normalized(Must(ReadWholeFile("xmlcore/testing/testdata/sample.xml"))));
  EXPECT_EQ(
      PrintedAnswer(*document, "id('b2')/title", ResultPrinter::Format::kText),
      "木の本\n");
}

}  // namespace
}  // namespace xylem::partition
