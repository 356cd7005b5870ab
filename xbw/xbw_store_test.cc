// Ours: the store against the plain document, and the checks that every store
// gets.

#include "xbw/xbw_store.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xbw/archive/archive_writer.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"
#include "xmlcore/store/checksum.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/testing/transcriber.h"
#include "xmlcore/xpath/query.h"

namespace xylem::xbw {
namespace {

// Their digests take most of the store.
std::string Records(size_t count, bool has_digests = false) {
  std::string xml = "<r>";
  Random random(count);
  for (size_t i = 0; i < count; ++i) {
    xml += Cat(
        "<i n='", i, "'><t>text ", i, "</t>",
        i % 3 == 0 ? "<e/>" : "<e><f/></e>",
        has_digests ? Cat("<d>", random.Below(uint64_t{1} << 50), "</d>") : "",
        "</i>");
  }
  return xml + "</r>";
}

SourceOpener BuildAtRandom(const Subject& subject) {
  Random random(subject.seed);
  const auto files = std::make_shared<ScratchDirectory>();
  Must(Build(*Must(XmlInMemory(subject.xml)()), files->PathOf("x"),
             {.block_bytes = random.OneOf<uint64_t>({1, 200, 1000, 1 << 20}) +
                             subject.xml.size() / 50,
              .level = 1}));
  const std::shared_ptr<const Store> store =
      Must(XbwStore::Open(files->PathOf("x"), {random.OneOf({1, 3})}));
  EXPECT_EQ(Must(Restored(*store)), Normalized(subject.xml));
  if (subject.seed % 4 != 3) return SourcesOf(store, files);

  return [files, store, &subject]() -> absl::StatusOr<std::unique_ptr<Source>> {
    XYLEM_ASSIGN_OR_RETURN(auto source, store->NewSource());
    XYLEM_RETURN_IF_ERROR(
        source->Prepare(std::span(subject.queries).first(3), Content::kText));
    return source;
  };
}

INSTANTIATE_TEST_SUITE_P(Xbw, SameAnswers,
                         testing::Values(TestedTechnique{"Store",
                                                         BuildAtRandom}),
                         TechniqueName);

class XbwStoreTest : public testing::Test {
 protected:
  absl::Status Write(std::string_view xml, const Options& options = {}) const {
    return Build(*Must(XmlInMemory(xml)()), path_, options);
  }
  std::unique_ptr<XbwStore> Open() const { return Must(XbwStore::Open(path_)); }
  StoreOpener Opener() const {
    return [this]() -> absl::StatusOr<std::shared_ptr<const Store>> {
      return XbwStore::Open(path_);
    };
  }

  ScratchDirectory files_;
  const std::string path_ = files_.PathOf("store");
};

TEST_F(XbwStoreTest, ReadsOnlyWhatAQueryNeeds) {
  Must(Write(Records(30000, true)));
  const auto store = Open();
  const auto source = Must(store->NewSource());
  const uint64_t at_first = source->bytes_read();
  EXPECT_EQ(xylem::PrintedAnswer(*source, Must(Query::Compile("/r/i/e/f")),
                                 ResultPrinter::Format::kCount),
            "20000\n");
  EXPECT_EQ(source->bytes_read(), at_first);

  EXPECT_EQ(
      xylem::PrintedAnswer(*source, Must(Query::Compile("/r/i[last()]/t"))),
      "<t>text 29999</t>\n");
  EXPECT_LT(source->bytes_read(), Must(store->sizes()).total_bytes / 10);
}

TEST_F(XbwStoreTest, SpendsNextToNothingOnRegularStructureAndIndentation) {
  std::string xml = "<r>";
  for (int i = 0; i < 5000; ++i)
    xml += Cat("\n  <i>\n    <n>", i, "</n>\n    <e/>\n  </i>");
  Must(Write(xml + "\n</r>"));
  EXPECT_LT(Must(Open()->sizes()).total_bytes, 1000);
}

TEST_F(XbwStoreTest, KeepsOnceWhatRecursUnderOtherPaths) {
  Random random(1);
  std::string once = "<r>";
  std::string thrice = "<r>";
  for (int i = 0; i < 3000; ++i) {
    std::string passage;
    while (passage.size() < 60)
      passage += static_cast<char>(random.Between('g', 'z'));
    once += Cat("<a>", passage, "</a>");
    thrice += Cat("<a>", passage, "</a><b x='", passage, "'/><c>", passage,
                  " again</c>");
  }
  Must(Write(once + "</r>"));
  const uint64_t bytes = Must(Open()->sizes()).total_bytes;
  Must(Write(thrice + "</r>"));
  EXPECT_LT(Must(Open()->sizes()).total_bytes, bytes + bytes / 5);
  EXPECT_EQ(Must(Restored(*Open())), Normalized(thrice + "</r>"));
}

TEST_F(XbwStoreTest, AnswersForEachDocumentOfACollectionInAnyOrder) {
  for (const uint64_t seed : Seeds(8)) {
    Random random(seed);
    const auto writer = Must(ArchiveWriter::Create(
        path_,
        {.block_bytes = random.OneOf<uint64_t>({300, 3000}), .level = 1}));
    std::vector<std::string> documents(30);
    std::vector<std::unique_ptr<TreeSource>> plain;
    for (std::string& xml : documents) {
      xml = RandomXml(random, random.Percent(10) ? 300 : random.Between(1, 8));
      Must(writer->Add(Cat(plain.size(), ".xml"), *Must(XmlInMemory(xml)())));
      plain.push_back(std::make_unique<TreeSource>(Must(Document::Parse(xml))));
    }
    Must(writer->Commit());

    const auto store = Must(XbwStore::Open(path_, {.threads = 3}));
    for (int i = 0; i < 10; ++i) {
      const Query query =
          Must(Query::Compile(RandomXPath(random, Dialect::kFull)));
      std::string expected;
      Transcriber transcriber(query, expected);
      for (size_t number = 0; number < plain.size(); ++number)
        Must(transcriber.Visit(Cat(number, ".xml"), *plain[number]));
      ASSERT_EQ(Transcribed(*store, query), expected)
          << query.text() << "\nseed " << seed;

      for (const size_t number : {random.Below(30), random.Below(30)}) {
        ASSERT_EQ(xylem::PrintedAnswer(*Must(store->NewSource(number)), query),
                  xylem::PrintedAnswer(*plain[number], query));
        ASSERT_EQ(Must(Restored(*store, number)),
                  Normalized(documents[number]));
        ASSERT_EQ(store->DocumentName(number), Cat(number, ".xml"));
      }
    }
  }
}

TEST_F(XbwStoreTest, TakesManyNames) {
  std::string xml = "<r>";
  for (int i = 0; i < 10000; ++i) xml += Cat("<e", i, ">", i, "</e", i, ">");
  Must(Write(xml + "</r>"));
  EXPECT_EQ(Must(Restored(*Open())), Normalized(xml + "</r>"));
}

TEST_F(XbwStoreTest, WritesNothingAfterAnError) {
  EXPECT_THAT(Write(Records(20000) + "<r/>"), FailsWith("second root"));
  EXPECT_THAT(Write("<a/>", {.level = 0}), FailsWith("level"));
  EXPECT_TRUE(std::filesystem::is_empty(files_.path()));
}

TEST_F(XbwStoreTest, NoticesAllDamage) {
  Must(Write(Records(30), {.block_bytes = 100}));
  EXPECT_EQ(FirstUnnoticedDamage(path_, Opener(),
                                 {"/", "count(//f)", "//i[@n = 7]/t"}, 600),
            "");
}

TEST_F(XbwStoreTest, SurvivesAKilledWriter) {
  Must(Write("<a/>"));
  const std::string xml = Records(3000);
  EXPECT_EQ(FirstHarmByKilling([&] { return Write(xml); },
                               [&] { return Must(Restored(*Open())); },
                               Normalized(xml)),
            "");
}

TEST_F(XbwStoreTest, AnswersManyThreadsAtOnce) {
  Must(Write(Records(3000), {.block_bytes = 1000}));
  EXPECT_EQ(
      FirstDifferenceAmongThreads(
          Opener(), {"//t", "//i[contains(t, '77')]/@n", "count(//e[f])"}),
      "");
}

TEST(Golden, EachVersionStillOpens) {
  for (const char* name : {"version-1.xbw", "version-2.xbw"}) {
    const auto store = Must(XbwStore::Open(Cat("xbw/testdata/", name)));
    EXPECT_EQ(
        Must(Restored(*store)),
        Normalized(Must(ReadWholeFile("xmlcore/testing/testdata/sample.xml"))));
    EXPECT_EQ(Must(Evaluate("string(id('b2')/title)", *Must(store->NewTree())))
                  .string(),
              "木の本");
  }
}

// It has several sections, and values in each of the codes.
TEST(Golden, Version2StillGivesTheSameBytes) {
  const auto store = Must(XbwStore::Open("xbw/testdata/version-2-codes.xbw"));
  EXPECT_EQ(store->DocumentName(1), "docs/b.xml");
  EXPECT_EQ(Checksum(Must(Restored(*store, 0))), 0x6DD204F267E987C1);
  EXPECT_EQ(Must(Restored(*store, 1)), Normalized("<note>second</note>"));
}

// Nothing writes that format any more.
TEST(Golden, Version1StillAnswersAsItsDocumentDoes) {
  const std::shared_ptr<const Store> store =
      Must(XbwStore::Open("xbw/testdata/version-1-larger.xbw"));
  Subject subject = {Must(Restored(*store)), {}};
  ASSERT_EQ(PrintedAnswer(*store, "count(//*)"), "301\n");
  for (Random random(1); subject.queries.size() < 150;)
    subject.queries.push_back(
        Must(Query::Compile(RandomXPath(random, Dialect::kFull))));
  subject.queries.push_back(
      Must(Query::Compile("(//node() | //@*)[contains(., 'go')]")));
  EXPECT_EQ(
      FirstDifference(
          {"", [&](const Subject& /*subject*/) { return SourcesOf(store); }},
          subject),
      "");
}

}  // namespace
}  // namespace xylem::xbw
