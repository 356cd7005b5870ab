#include "xmlcore/source/xml_source.h"

#include <algorithm>

#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/same_answers.h"

namespace xylem {
namespace {

using testing::HasSubstr;

std::unique_ptr<XmlSource> OpenXml(std::string_view xml,
                                   const XmlSource::Options& options = {}) {
  return Must(XmlSource::Open(Input::FromMemory(xml, "x"), options));
}

TestedTechnique Streamed(const std::string& name, size_t window_bytes) {
  return {name, [window_bytes](const Subject& subject) -> SourceOpener {
            return [&subject, window_bytes] {
              return OpenXml(subject.xml,
                             {{.threads = 1, .chunk_size = 200 + subject.seed},
                              window_bytes});
            };
          }};
}

// Ranges of a few bytes, or of a few records.
SourceOpener InRanges(const Subject& subject) {
  const size_t most_bytes = subject.seed % 2 == 0 ? 9 : 120;
  const ReaderOptions options = {
      .threads = subject.seed % 8 == 7 ? 3 : 2,
      .chunk_size = std::max(1 + subject.seed * 7 % most_bytes,
                             subject.xml.size() / 200)};
  return [&subject, options] {
    return OpenXml(subject.xml, {options, subject.seed % 3 * 100});
  };
}

// The first attempt gives up at once, or after some of the result.
SourceOpener InTwoPasses(const Subject& subject) {
  return [&subject] {
    return OpenXml(subject.xml,
                   {.reader = {.threads = subject.seed % 8 == 7 ? 2 : 1,
                               .chunk_size = 10 + subject.seed % 50},
                    .window_bytes = subject.seed % 2 * 60,
                    .one_pass_bytes = subject.seed % 3 * 150});
  };
}

// The projection for two queries at once: the one that is asked, and another.
class PreparedPair final : public TreeSource {
 public:
  explicit PreparedPair(const Subject& subject)
      : TreeSource(nullptr), subject_(subject) {}

  absl::Status Run(const Query& query, ResultSink& sink) override {
    const auto source = OpenXml(subject_.xml);
    const Query both[] = {subject_.queries.back(), query};
    Must(source->Prepare(both, sink.content()));
    return source->Run(query, sink);
  }

 private:
  const Subject& subject_;
};

SourceOpener Prepared(const Subject& subject) {
  return [&subject] { return std::make_unique<PreparedPair>(subject); };
}

INSTANTIATE_TEST_SUITE_P(XmlSource, SameAnswers,
                         testing::Values(Streamed("CutAtEveryChance", 0),
                                         Streamed("SmallWindows", 200),
                                         TestedTechnique{"Ranges", InRanges},
                                         TestedTechnique{"TwoPasses",
                                                         InTwoPasses},
                                         TestedTechnique{"Prepared", Prepared}),
                         TechniqueName);

// Notes the largest tree that it is shown.
class WindowMeter final : public ResultSink {
 public:
  absl::Status Nodes(const Tree& tree, NodeSpan nodes) override {
    items += nodes.size();
    return See(tree);
  }
  absl::Status Scalar(const Result& result) override {
    return See(result.tree());
  }
  bool takes_pieces() const override { return true; }
  absl::Status NodePiece(const Tree& tree, NodeId /*node*/,
                         const Piece& piece) override {
    items += piece.is_first() ? 1 : 0;
    return See(tree);
  }

  size_t items = 0;
  NodeId most_nodes = 0;

 private:
  absl::Status See(const Tree& tree) {
    most_nodes = std::max(most_nodes, tree.End(kRootNode));
    return absl::OkStatus();
  }
};

constexpr size_t kItems = 20000;

const std::string& ManyItems() {
  static const std::string xml = Cat(
      "<site v='1'><europe>",
      Repeated(
          "<item id='i'><location>X</location><name>n</name><n>1</n></item>",
          kItems),
      "</europe><people><person/></people></site>");
  return xml;
}

WindowMeter Measure(const std::string& xpath) {
  WindowMeter meter;
  Must(OpenXml(ManyItems(), {.window_bytes = 4096})
           ->Run(Must(Query::Compile(xpath)), meter));
  return meter;
}

TEST(XmlSource, ForwardQueriesHoldLittleOfTheDocument) {
  const std::pair<std::string, size_t> queries[] = {
      {"//item[location='X']/name", kItems},
      {"/site[@v=1]/*/item[parent::europe]/@id", kItems},
      {"//item/name[preceding-sibling::location]/text()", kItems},
      {"/site/europe/item[15000]", 1},
      {"(//name)[position() > 5]", kItems - 5},
      {"//name | //person", kItems + 1},
      {"/site/europe", 1},
      {"/", 1}};
  for (const auto& [xpath, items] : queries) {
    const WindowMeter meter = Measure(xpath);
    EXPECT_EQ(meter.items, items) << xpath;
    EXPECT_THAT(meter.most_nodes,
                testing::AllOf(testing::Gt(0), testing::Lt(400)))
        << xpath;
  }
}

TEST(XmlSource, TotalsHoldLittleOfTheDocument) {
  for (const auto& [xpath, answer] :
       {std::pair("count(//item/node()) + sum(//n)", Cat(4 * kItems, "\n")),
        std::pair("concat(//name, //n = 2)", Cat("nfalse\n"))}) {
    const auto source = OpenXml(ManyItems(), {.window_bytes = 4096});
    EXPECT_EQ(PrintedAnswer(*source, Must(Query::Compile(xpath))), answer);
    EXPECT_LT(source->most_held(), 8192) << xpath;
  }
}

TEST(XmlSource, CutsBetweenTextNodesWhenNoElementIsKept) {
  const std::string xml = Cat("<r>", Repeated("text<a/>", kItems), "</r>");
  WindowMeter meter;
  Must(OpenXml(xml, {.window_bytes = 4096})
           ->Run(Must(Query::Compile("/r/text()")), meter));
  EXPECT_EQ(meter.items, kItems);
  EXPECT_LT(meter.most_nodes, 400);
}

TEST(XmlSource, OtherQueriesBuildOnlyWhatTheyCanTouch) {
  // The root, site, people and person; then europe and the items, but not their
  // content.
  EXPECT_EQ(Measure("//person[preceding::nothing]").most_nodes, 4);
  EXPECT_EQ(Measure("//person[preceding::item]").most_nodes, 5 + kItems);
}

TEST(XmlSource, ReportsAFaultThatComesAfterTheAnswer) {
  const std::string xml = Cat("<a><b/>", Repeated("<c/>", 100000), "</wrong>");
  EXPECT_THAT(
      PrintedAnswer(*OpenXml(xml), Must(Query::Compile("boolean(/a/b)"))),
      HasSubstr("x:1:400008: found </wrong>"));
}

TEST(XmlSource, ReadsAgainForAQueryThatItWasNotPreparedForIfItCan) {
  const std::string_view xml = "<a><b/><c/></a>";
  const auto once = Must(XmlSource::Open(Input::FromSource(
      Input::FromMemory(xml).TakeBytes(), NewInputInfo("x", 0))));
  const auto again = OpenXml(xml);
  const Query prepared = Must(Query::Compile("//b"));
  for (XmlSource* source : {once.get(), again.get()}) {
    Must(source->Prepare({&prepared, 1}, Content::kXml));
    EXPECT_EQ(PrintedAnswer(*source, prepared), "<b/>\n");
  }
  const Query other = Must(Query::Compile("//c"));
  EXPECT_THAT(PrintedAnswer(*once, other), HasSubstr("Prepare"));
  EXPECT_EQ(PrintedAnswer(*again, other), "<c/>\n");
}

TEST(XmlSource, AnswersAQueryWithMorePathsThanTheAnalysisFollows) {
  std::string xpath = "//b";
  for (int i = 0; i < 1500; ++i) xpath += Cat(" | //n", i);
  EXPECT_EQ(PrintedAnswer(*OpenXml("<a><b>1</b><n1400/></a>"),
                          Must(Query::Compile(xpath))),
            "<b>1</b>\n<n1400/>\n");
}

}  // namespace
}  // namespace xylem
