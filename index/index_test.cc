// The examples of Shimizu and Yoshikawa's sections 3 to 5, and the checks that
// every store gets.

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "index/b_plus_tree.h"
#include "index/builder.h"
#include "index/formats.h"
#include "index/index_store.h"
#include "index/open_index.h"
#include "index/options.h"
#include "index/psp.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/store.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/xpath/query.h"

namespace xylem::index {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Format = ResultPrinter::Format;

// It has the paths of Table 1, and the text that the paper quotes from
// Figure 1.
constexpr std::string_view kFigure1 =
    "<document><title lang='en'>XML Index</title><section><title>Tree</title>"
    "<section>Nodes in the XML are labeled</section><section>We can get texts "
    "in the XML document</section></section>"
    "<section>More</section></document>";

std::string Records(size_t count) {
  std::string xml = "<r>";
  for (size_t i = 0; i < count; ++i)
    xml += Cat("<i n='k", i, "'><t>common word", i % 50, " text</t></i>");
  return xml + "</r>";
}

class IndexTest : public testing::Test {
 protected:
  absl::Status Write(const std::vector<std::string>& documents,
                     const Options& options = {}) const {
    XYLEM_ASSIGN_OR_RETURN(const auto builder, Builder::Create(path_, options));
    for (size_t i = 0; i < documents.size(); ++i)
      XYLEM_RETURN_IF_ERROR(
          builder->Add(Cat(i, ".xml"), *Must(XmlInMemory(documents[i])())));
    return builder->Commit();
  }

  std::unique_ptr<IndexStore> Open(const QueryOptions& options = {}) const {
    return Must(IndexStore::Open(path_, options));
  }
  StoreOpener Opener() const {
    return [this]() -> absl::StatusOr<std::shared_ptr<const Store>> {
      return IndexStore::Open(path_);
    };
  }

  std::string Explained(std::string_view xpath,
                        const QueryOptions& options = {}) const {
    std::string unused;
    Output output = Output::ToString(unused);
    return Must(Must(Open(options)->NewSource())
                    ->Explain(Must(Query::Compile(xpath)),
                              ResultPrinter(output, Format::kXml)));
  }

  // Of a store with PSP labels.
  std::unique_ptr<OpenIndex> OpenTrees() const {
    return Must(
        OpenIndex::Open(path_, Must(StoreReader::Open(path_, EntryFormat()))));
  }

  std::vector<std::string> CobTexts(std::string_view start) const {
    const auto index = OpenTrees();
    std::vector<std::string> texts;
    for (BPlusTree::Cursor cursor(index->cob(), start);
         cursor.valid() && cursor.key().starts_with(start); cursor.Next()) {
      texts.emplace_back(cursor.key().substr(0, cursor.key().find('\0')));
    }
    return texts;
  }

  ScratchDirectory files_;
  const std::string path_ = files_.PathOf("index");
};

TEST_F(IndexTest, SortsTable1As314625) {
  Must(Write({"<document><title "
              "lang='en'/><section><title/><section/></section></document>"},
             {.labels = Labels::kPsp}));
  const auto index = OpenTrees();
  std::vector<PathId> order;
  for (BPlusTree::Cursor cursor(index->stb(), ""); cursor.valid();
       cursor.Next())
    order.push_back(index->LabelIn(cursor.key())->path);
  EXPECT_THAT(order, ElementsAre(kRootPath, 3, 1, 4, 6, 2, 5));
}

TEST_F(IndexTest, LabelsNodesAsSection3Does) {
  Must(Write({"<document><title "
              "lang='en'/><section><title/><section/><section/></"
              "section><section/></document>"},
             {.labels = Labels::kPsp}));
  const auto index = OpenTrees();
  std::map<std::string, std::pair<PathId, std::string>> labels;
  for (BPlusTree::Cursor cursor(index->stb(), ""); cursor.valid();
       cursor.Next()) {
    const Label label = *index->LabelIn(cursor.key());
    std::string shown = Cat(label.path, ";");
    for (size_t end = 2 * kDeweyStepBytes; end <= label.order.size();
         end += kDeweyStepBytes)
      shown += Cat(int{label.order[end - 1]}, ".");
    labels[shown] = {label.path, std::string(label.order)};
  }
  const auto psp = [&](const std::string& shown) {
    return Psp{labels.at(shown).first, labels.at(shown).second};
  };
  const PathSummary& summary = index->summary();
  EXPECT_TRUE(IsParent(psp("4;1.1."), psp("6;1.1.2."), summary));
  EXPECT_TRUE(IsAncestor(psp("1;1."), psp("6;1.1.2."), summary));
  EXPECT_FALSE(IsParent(psp("1;1."), psp("6;1.1.2."), summary));
  EXPECT_FALSE(IsAncestor(psp("4;1.2."), psp("6;1.1.2."), summary));
  EXPECT_FALSE(IsAncestor(psp("2;1.1."), psp("5;1.1.1."), summary));
  EXPECT_FALSE(IsAncestor(psp("4;1.1."), psp("4;1.1."), summary));
}

TEST_F(IndexTest, KeepsTheShortestDistinguishingPhraseUpToLWords) {
  Must(Write({std::string(kFigure1)},
             {.phrase_words = 0, .labels = Labels::kPsp}));
  EXPECT_THAT(CobTexts("the"), ElementsAre("the XML are", "the XML document"));
  EXPECT_THAT(CobTexts("in"),
              ElementsAre("in the XML are", "in the XML document"));
  EXPECT_THAT(CobTexts("Nodes"), ElementsAre("Nodes"));
  EXPECT_THAT(Explained("//section[contains-phrase(., 'the XML are')]"),
              HasSubstr("verifies 0 of 1"));
  EXPECT_THAT(Explained("//section[contains-phrase(., 'the XML are lab')]"),
              HasSubstr("verifies 1 of 1"));

  Must(Write({std::string(kFigure1)},
             {.phrase_words = 3, .labels = Labels::kPsp}));
  EXPECT_THAT(CobTexts("in"), ElementsAre("in the XML", "in the XML"));
  EXPECT_EQ(
      PrintedAnswer(*Open(),
                    "//section/section[contains-phrase(., 'in the XML doc')]",
                    Format::kText),
      "We can get texts in the XML document\n");
}

TEST_F(IndexTest, PrefixDiffKeepsLessText) {
  const auto text_bytes = [&](bool prefix_diff) {
    Must(Write({"<a><b>alpha</b> <b>alpine</b></a>"},
               {.labels = Labels::kPsp, .prefix_diff = prefix_diff}));
    return Open()->sizes().cob_text;
  };
  EXPECT_EQ(text_bytes(false), 11);
  EXPECT_EQ(text_bytes(true), 8);
}

TEST_F(IndexTest, AnswersTheExamplesOfSection5) {
  for (const Labels labels : {Labels::kCompact, Labels::kPsp}) {
    Must(Write({std::string(kFigure1)}, {.labels = labels}));
    for (const Approach approach : {Approach::kJoin, Approach::kCascade}) {
      EXPECT_EQ(PrintedAnswer(*Open({approach}), "//title", Format::kText),
                "XML Index\nTree\n");
      EXPECT_EQ(PrintedAnswer(*Open({approach}),
                              "//section/title[contains-phrase(., 'Tree')]"),
                "<title>Tree</title>\n");
      EXPECT_EQ(
          PrintedAnswer(
              *Open({approach}),
              "count(//section[title[contains-phrase(., 'Tree')]]/section)"),
          "2\n");
    }
  }
}

TEST_F(IndexTest, ChoosesJoinOrCascadeFromTheNumbers) {
  Must(Write({Records(5000)}, {.labels = Labels::kPsp}));
  EXPECT_THAT(Explained("//i[@n = 'k77']"),
              HasSubstr("Cascade on 1 paths, Join on 0"));
  EXPECT_THAT(Explained("//i[contains-phrase(t, 'common')]"),
              HasSubstr("Cascade on 0 paths, Join on 1"));
  EXPECT_THAT(Explained("//i[contains(t, ' ')]"), HasSubstr("does not help"));
}

TEST_F(IndexTest, ReadsFewPagesForASelectiveQueryAtAnySize) {
  for (const size_t count : {2000, 40000}) {
    Must(Write({Records(count)}));
    const auto store = Open();
    EXPECT_EQ(PrintedAnswer(*store, "//i[@n = 'k1234']/t", Format::kText),
              "common word34 text\n");
    EXPECT_LT(store->page_reads(), 50);
  }
}

TEST_F(IndexTest, LooksUpAWordOnlyWhereThatIsCheaperThanReading) {
  Must(Write({Cat("<r><few>common</few>", Records(20000), "</r>")}));
  EXPECT_THAT(Explained("//i[@n = 'k77']"), HasSubstr("leaves 1 nodes"));
  EXPECT_THAT(Explained("//i[@n = 'k77' or @n = 'k78']/t"),
              HasSubstr("as one range"));
  EXPECT_THAT(Explained("//i[t]/t[. = 'common word7 text']"),
              HasSubstr("leaves 400 nodes"));
  EXPECT_THAT(Explained("//few[. = 'common']"), HasSubstr("does not help"));
}

TEST_F(IndexTest, CutsRangesOnlyWhereAQueryAllows) {
  Must(Write({Records(20000)}));
  for (const char* xpath : {"//i[t]/@n", "//t/ancestor::i", "//*[@n]",
                            "//*[@n]/t", "//i/t[1]", "//t[../@n]"})
    EXPECT_THAT(Explained(xpath), HasSubstr(" ranges")) << xpath;
  for (const char* xpath :
       {"//i[7]", "//i[following::t]", "//i[../i/@n = t]", "//t/ancestor::*"})
    EXPECT_THAT(Explained(xpath), HasSubstr("as one range")) << xpath;
  EXPECT_THAT(Explained("count(//i | //@n)"),
              HasSubstr("counted in the summary"));
}

TEST_F(IndexTest, ReadsOnlyTheStartForTheFirstResult) {
  Must(Write({Records(100000)}));
  const auto store = Open({.threads = 1});
  const auto source = Must(store->NewSource());
  std::string text;
  Output output = Output::ToString(text);
  ResultPrinter printer(output, Format::kText);
  printer.LimitTo(1);
  EXPECT_TRUE(absl::IsCancelled(
      source->Run(Must(Query::Compile("//i[t]/@n")), printer)));
  Must(output.Flush());
  EXPECT_EQ(text, "k0\n");
  EXPECT_LT(source->bytes_read(), store->sizes().documents / 4);
}

TEST_F(IndexTest, FindsMatchesInsideWordsAndAcrossMarkup) {
  const std::string long_word =
      Cat(std::string(100, 'x'), "gold", std::string(100, 'x'));
  Must(Write({Cat("<r><a>go<b>ld</b></a> <a>marigolds</a> <a>", long_word,
                  "</a> <a>g<!---->old</a> <a>go <b>ld</b></a> <a x='gold'/> "
                  "<a>金のgold塊</a></r>")}));
  EXPECT_THAT(Explained("//a[contains(., 'gold')]"), HasSubstr("looked up"));
  EXPECT_EQ(PrintedAnswer(*Open(), "count(//a[contains(., 'gold')])"), "5\n");
  EXPECT_EQ(
      PrintedAnswer(*Open(), "count(//a[. = 'gold' or starts-with(@x, 'go')])"),
      "3\n");
  EXPECT_EQ(PrintedAnswer(*Open(), "count(//a[contains(., 'o ld')])"), "1\n");
  EXPECT_EQ(PrintedAnswer(*Open(), "count(//a[contains-phrase(., 'gold')])"),
            "1\n");
  EXPECT_EQ(PrintedAnswer(*Open(), Cat("count(//a[. = '", long_word, "'])")),
            "1\n");
}

TEST_F(IndexTest, KnowsEachResultsFile) {
  const std::vector<std::string> documents = {
      "<a><t>one</t></a>", "<!DOCTYPE b><b xmlns:p='u'><t>two</t></b>",
      "<a><t>one two</t></a>"};
  Must(Write(documents));
  const auto store = Open();
  EXPECT_EQ(PrintedAnswer(*store, "//t[contains(., 'two')]", Format::kCount),
            "0\n1\n1\n");
  EXPECT_EQ(store->DocumentName(1), "1.xml");
  for (size_t i = 0; i < documents.size(); ++i)
    EXPECT_EQ(Must(Restored(*store, i)), Normalized(documents[i]));
  EXPECT_THAT(store->NewTree(3), FailsWith("no document 3"));
}

TEST_F(IndexTest, SortingOnDiskGivesTheSameTrees) {
  for (const uint64_t words : {1, 0}) {
    const std::vector<std::string> documents = {
        Records(3000), Cat("<a>", Repeated("one two, three ", 3000), "</a>")};
    Must(Write(documents, {.phrase_words = words, .labels = Labels::kPsp}));
    const std::vector<std::string> in_memory = CobTexts("");
    const IndexStore::Sizes sizes = Open()->sizes();
    Must(Write(documents, {.phrase_words = words,
                           .labels = Labels::kPsp,
                           .memory_bytes = 20000}));
    EXPECT_EQ(CobTexts(""), in_memory);
    EXPECT_EQ(Open()->sizes().cob_text, sizes.cob_text);
    EXPECT_EQ(PrintedAnswer(*Open(),
                            "count(//*[contains-phrase(text(), 'three one "
                            "two')]) + count(//i)"),
              "3000\n1\n");
  }
}

TEST_F(IndexTest, TakesPagesWithManyPaths) {
  std::string xml = "<r>";
  for (int i = 0; i < 3000; ++i)
    xml += Cat("<e", i % 700, ">", i, "</e", i % 700, ">");
  Must(Write({xml + "</r>"}));
  EXPECT_EQ(Must(Restored(*Open())), Normalized(xml + "</r>"));
}

TEST_F(IndexTest, WritesNothingAfterAnError) {
  EXPECT_THAT(Write({"<a/>", Records(20000) + "</a>"}),
              FailsWith("has no start tag"));
  EXPECT_THAT(Write({}), FailsWith("at least one document"));
  EXPECT_THAT(Write({"<a/>"}, {.page_bytes = 1}), FailsWith("size of a page"));
  EXPECT_THAT(Write({Repeated("<a>", 1100) + Repeated("</a>", 1100)},
                    {.labels = Labels::kPsp}),
              FailsWith("limit of 1000"));
  EXPECT_TRUE(std::filesystem::is_empty(files_.path()));
}

TEST_F(IndexTest, NoticesAllDamage) {
  for (const Labels labels : {Labels::kCompact, Labels::kPsp}) {
    Must(Write({std::string(kFigure1), Records(20)},
               {.labels = labels, .page_bytes = 64}));
    EXPECT_EQ(
        FirstUnnoticedDamage(path_, Opener(),
                             {"/", "//title", "//*[contains(., 'ord1')]/..",
                              "count(//i[@n = 'k3'])"},
                             400),
        "");
  }
}

TEST_F(IndexTest, SurvivesAKilledWriter) {
  Must(Write({std::string(kFigure1)}));
  const std::string xml = Records(3000);
  EXPECT_EQ(FirstHarmByKilling([&] { return Write({xml}); },
                               [&] { return Must(Restored(*Open())); },
                               Normalized(xml)),
            "");
}

TEST_F(IndexTest, AnswersManyThreadsAtOnce) {
  Must(Write({Records(3000), Records(10)}, {.page_bytes = 128}));
  EXPECT_EQ(FirstDifferenceAmongThreads(Opener(),
                                        {"//t", "//i[contains(t, 'ord7')]/@n",
                                         "count(//i[@n = 'k7']/following::t)"}),
            "");
}

TEST(Golden, EachVersionStillOpens) {
  for (const char* name :
       {"version-1.index", "version-1-psp.index", "version-2.index"}) {
    const auto store = Must(IndexStore::Open(Cat("index/testdata/", name)));
    EXPECT_EQ(
        Must(Restored(*store)),
        Normalized(Must(ReadWholeFile("xmlcore/testing/testdata/sample.xml"))));
    EXPECT_EQ(PrintedAnswer(*store,
                            "//book[contains(body, 'n gold')]/@id | "
                            "//book[contains-phrase(title, 'の本')]/@id",
                            Format::kText),
              "b1\nb2\n");
  }
}

TEST(Golden, Version2StillOpensAfterAnUpdate) {
  const auto store =
      Must(IndexStore::Open("index/testdata/version-2-updated.index"));
  Must(store->Verify());
  EXPECT_EQ(
      PrintedAnswer(*store, "concat(count(//i), //i[@n = 'k7']/t, /note)"),
      "400common word7 text\n0changed\n0kept\n0added\n");
  EXPECT_EQ(Must(Restored(*store)), Normalized(Records(400)));
  EXPECT_EQ(store->DocumentName(3), "docs/e.xml");
}

}  // namespace
}  // namespace xylem::index
