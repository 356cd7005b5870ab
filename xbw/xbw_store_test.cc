// Ours: the store against the plain document, and the checks that every store
// gets.

#include "xbw/xbw_store.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xbw/xbw.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/xpath/query.h"

namespace xylem::xbw {
namespace {

std::string Records(size_t count) {
  std::string xml = "<r>";
  for (size_t i = 0; i < count; ++i)
    xml += Cat("<i n='", i, "'><t>text ", i, "</t>",
               i % 3 == 0 ? "<e/>" : "<e><f/></e>", "</i>");
  return xml + "</r>";
}

SourceOpener BuildAtRandom(const Subject& subject) {
  Random random(subject.seed);
  const auto files = std::make_shared<ScratchDirectory>();
  Must(Build(
      *Must(XmlInMemory(subject.xml)()), files->PathOf("x"),
      {.block_bytes = random.OneOf<uint64_t>({1, 50, 1 << 20}), .level = 1}));
  const std::shared_ptr<const Store> store =
      Must(XbwStore::Open(files->PathOf("x")));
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
  Must(Write(Records(30000), {.block_bytes = 4096}));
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
  EXPECT_LT(source->bytes_read(),
            at_first + Must(store->sizes()).structure_bytes + 4096);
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

TEST(Golden, Version1StillOpens) {
  const auto store = Must(XbwStore::Open("xbw/testdata/version-1.xbw"));
  EXPECT_EQ(
      Must(Restored(*store)),
      Normalized(Must(ReadWholeFile("xmlcore/testing/testdata/sample.xml"))));
  EXPECT_EQ(Must(Evaluate("string(id('b2')/title)", *Must(store->NewTree())))
                .string(),
            "木の本");
}

}  // namespace
}  // namespace xylem::xbw
