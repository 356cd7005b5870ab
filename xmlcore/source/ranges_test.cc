// What SameAnswers does not see of reading in ranges: errors, limits, the
// portions of many processes, and what the documents of a collection share.

#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/reader/portion.h"
#include "xmlcore/reader/workspace.h"
#include "xmlcore/source/plan_cache.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/first_difference.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"

namespace xylem {
namespace {

using PrintFormat = ResultPrinter::Format;

// What has been printed, and then the error.
std::string Transcribed(Source& source, const Query& query, PrintFormat format,
                        std::optional<uint64_t> limit = std::nullopt) {
  std::string text;
  Output output = Output::ToString(text);
  ResultPrinter printer(output, format, "name");
  if (limit.has_value()) printer.LimitTo(*limit);
  const absl::Status status = source.Run(query, printer);
  const bool is_done = status.ok() || printer.is_full();
  is_done ? printer.Finish() : printer.Abandon();
  Must(output.Flush());
  return is_done ? text : text + status.ToString();
}

std::string OnThreads(std::string_view xml, const ReaderOptions& reader,
                      const Query& query, PrintFormat format,
                      std::optional<uint64_t> limit = std::nullopt) {
  const auto source = XmlSource::Open(Input::FromMemory(xml), {reader});
  return source.ok() ? Transcribed(**source, query, format, limit)
                     : source.status().ToString();
}

std::string Damaged(std::string xml, Random& random) {
  return xml.replace(
      random.Below(xml.size()), random.Below(3),
      random.Pick({"<", ">", "&", "</a>", "<a>", "\1", "]]>", "'", "<!--",
                   "<![CDATA[", "<u:v/>", "\r\n", ""}));
}

TEST(Ranges, AreWhatAQueryThatStreamsIsReadIn) {
  const std::string xml = Cat("<r>", Repeated("<a><b>1</b></a>", 1000), "</r>");
  for (const char* xpath :
       {"//b", "//a[b = 1]/b/text()", "sum(//b)", "//*[@x]"}) {
    RangeStatistics statistics;
    OnThreads(xml, {.threads = 2, .chunk_size = 100, .statistics = &statistics},
              Must(Query::Compile(xpath)), PrintFormat::kXml);
    EXPECT_GT(statistics.ranges, 100) << xpath;
  }
}

TEST(Ranges, GiveTheSameErrorAfterTheSameResults) {
  size_t errors = 0;
  for (const uint64_t seed : Seeds(400)) {
    Random random(seed);
    const std::string xml = Damaged(RandomXml(random, 40), random);
    const Query query = Must(Query::Compile(
        random.Pick({"//a", "//b[c]", "//@x", "//text()", "//*[@x]/a"})));
    const PrintFormat format = random.OneOf(
        {PrintFormat::kXml, PrintFormat::kJson, PrintFormat::kCount});
    const std::string expected = OnThreads(xml, {.threads = 1}, query, format);
    ASSERT_EQ(
        OnThreads(xml, {.threads = 3, .chunk_size = random.Between(1, 40)},
                  query, format),
        expected)
        << query.text() << "\n"
        << xml;
    errors += expected.find("DATA_LOSS") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(errors, 200);
}

TEST(Ranges, ASumDoesNotDependOnTheThreads) {
  Random random(1);
  std::string xml = "<r>";
  for (int i = 0; i < 20000; ++i)
    xml += Cat("<n>", random.Below(1000000), ".", random.Below(1000), "</n>");
  xml += "</r>";
  const Query query = Must(Query::Compile("sum(//n)"));
  TreeSource tree(Must(Document::Parse(xml)));
  EXPECT_EQ(OnThreads(xml, {.threads = 4, .chunk_size = 999}, query,
                      PrintFormat::kXml),
            Transcribed(tree, query, PrintFormat::kXml));
}

TEST(Limit, GivesTheFirstItems) {
  for (const uint64_t seed : Seeds(400)) {
    Random random(seed);
    const std::string xml = RandomXml(random, 60);
    const std::string xpath = RandomXPath(random, Dialect::kForward);
    const Query query = Must(Query::Compile(xpath));
    if (query.type() != Type::kNodeSet) continue;
    const uint64_t limit = random.Between(1, 6);
    const PrintFormat format =
        random.OneOf({PrintFormat::kXml, PrintFormat::kText, PrintFormat::kJson,
                      PrintFormat::kCount});
    TreeSource tree(Must(Document::Parse(xml)));
    const Query first =
        Must(Query::Compile(Cat("(", xpath, ")[position() <= ", limit, "]")));
    ASSERT_EQ(OnThreads(xml,
                        {.threads = static_cast<int>(1 + seed % 2),
                         .chunk_size = random.Between(1, 80)},
                        query, format, limit),
              Transcribed(tree, first, format))
        << xpath << "\n"
        << xml;
  }
}

TEST(Limit, ReadsLittleFurther) {
  const std::string xml =
      Cat("<r><a><b/></a>", Repeated("<c/>", 100000), "</r>");
  for (const int threads : {1, 2}) {
    for (const char* xpath : {"//a", "//a[b]"}) {
      const auto source = Must(XmlSource::Open(
          Input::FromMemory(xml), {{.threads = threads, .chunk_size = 1000}}));
      EXPECT_EQ(Transcribed(*source, Must(Query::Compile(xpath)),
                            PrintFormat::kXml, 1),
                "name:<a><b/></a>\n");
      EXPECT_LT(source->bytes_read(), xml.size() / 10);
    }
  }
}

// As xylem-mpi goes about it.
std::string InPortions(std::string_view xml, const ReaderOptions& options,
                       uint64_t shares, const Query& query, size_t& split) {
  const auto open = [&] {
    return Reader::Open(Input::FromMemory(xml), options);
  };
  if (const auto reader = open(); !reader.ok())
    return reader.status().ToString();
  std::vector<ShareOutline> outlines(shares - 1);
  for (uint64_t i = 0; i < outlines.size(); ++i)
    outlines[i] = Must(open())->OutlineShare(i, shares);
  const std::vector<Portion> portions = PortionsOf(outlines);
  split += portions.size() > 2 ? 1 : 0;

  std::string text;
  for (const Portion& portion : portions) {
    auto reader = Must(open());
    if (portions.size() > 1) reader->Confine(portion);
    text += Transcribed(*XmlSource::FromReader(std::move(reader), {}), query,
                        PrintFormat::kXml);
    if (text.find("DATA_LOSS") != std::string::npos) break;
  }
  return text;
}

TEST(Portions, TogetherGiveTheResultOrTheErrorOfTheWhole) {
  size_t split = 0;
  for (const uint64_t seed : Seeds(400)) {
    Random random(seed);
    std::string xml = RandomXml(random, 200);
    if (seed % 2 == 0) xml = Damaged(xml, random);
    const Query query = Must(Query::Compile(random.Pick(
        {"//a", "//b[c]", "//@x", "//text()", "//*[@x]/a", "//a/b[2]", "/*"})));
    const ReaderOptions options = {.threads = static_cast<int>(1 + seed % 3),
                                   .chunk_size = random.Between(40, 200)};
    ASSERT_EQ(InPortions(xml, options, random.Between(2, 9), query, split),
              OnThreads(xml, {.threads = 1}, query, PrintFormat::kXml))
        << query.text() << "\nseed " << seed << "\n"
        << xml;
  }
  EXPECT_GT(split, 100);
}

TEST(Collections, NothingOfADocumentStaysInWhatIsShared) {
  Random random(1);
  std::vector<Query> queries(30, Must(Query::Compile("//_:a | //p:*")));
  for (size_t i = 1; i < queries.size(); ++i)
    queries[i] = Must(Query::Compile(RandomXPath(random, Dialect::kForward)));
  const XmlSource::Options shared = {
      .reader = {.workspace = std::make_shared<ReaderWorkspace>()},
      .plans = std::make_shared<PlanCache>()};

  for (int i = 0; i < 1500; ++i) {
    std::string xml = RandomXml(random, 20);
    if (i % 4 == 0) xml = Damaged(xml, random);
    const Query& query = queries[random.Below(queries.size())];
    const auto source = XmlSource::Open(Input::FromMemory(xml), shared);
    ASSERT_EQ(source.ok() ? Transcribed(**source, query, PrintFormat::kXml)
                          : source.status().ToString(),
              OnThreads(xml, {}, query, PrintFormat::kXml))
        << query.text() << "\n"
        << xml;
  }
}

}  // namespace
}  // namespace xylem
