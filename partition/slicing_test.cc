// Ours: the results on slices against the result on the whole.

#include "partition/slicing.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_replace.h"
#include "gtest/gtest.h"
#include "partition/options.h"
#include "partition/partition.h"
#include "partition/partitioned_document.h"
#include "partition/slice.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/first_difference.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem::partition {
namespace {

using Format = ResultPrinter::Format;

// What the slices print, one after another.
std::string Joined(const PartitionedDocument& document, const Slicing& slicing,
                   const Query& query, Format format) {
  std::string printed;
  Output output = Output::ToString(printed);
  ResultPrinter printer(output, format);
  for (const Slice& slice : slicing.slices)
    Must(document.SourceOfSlice(slice)->Run(query, printer));
  printer.Finish();
  Must(output.Flush());
  return printed;
}

Content ContentOf(Format format) {
  if (format == Format::kCount) return Content::kNone;
  return format == Format::kXml ? Content::kXml : Content::kText;
}

TEST(Slices, MakeUpTheResultOfRandomQueries) {
  size_t divided = 0;
  for (const uint64_t seed : Seeds(60)) {
    Random random(seed);
    Subject subject = {RandomXml(random, random.Between(20, 150)), {}, seed};
    if (seed % 4 != 0)
      subject.xml = absl::StrReplaceAll(
          subject.xml, {{"xmlns=", "z1="}, {"xmlns =", "z1 ="}});
    for (const char* xpath : {"//a",
                              "//b/@*",
                              "/r/a/b",
                              "//a[b]/c",
                              "//b[1]",
                              "//a[last()]",
                              "//a/b/..",
                              "//a//b[. != '']",
                              "//a/following-sibling::b",
                              "//a/text()",
                              "//a | //b/c",
                              "//c/ancestor::a",
                              "(//a)[2]",
                              "//b[../@id]",
                              "//a[lang('en')]",
                              "//a/following::b",
                              "//a | /",
                              "//b | /self::node()",
                              "//a/b | /r/..",
                              "//b | /comment()",
                              "//b | /node()",
                              "//c | //a/ancestor-or-self::node()"}) {
      subject.queries.push_back(Must(Query::Compile(xpath)));
    }
    for (int i = 0; i < 40; ++i) {
      const absl::StatusOr<Query> query = Query::Compile(RandomXPath(
          random, random.OneOf({Dialect::kFull, Dialect::kForward})));
      if (query.ok() && query->type() == Type::kNodeSet)
        subject.queries.push_back(*query);
    }

    const ScratchDirectory files;
    Must(Partition(XmlInMemory(subject.xml), RandomWorkload(subject, random),
                   files.PathOf("p"),
                   {.files = random.Between(1, 5),
                    .optimizer = Optimizer::kGreedy,
                    .stretch_bytes = random.OneOf<uint64_t>({1, 40, 200})}));
    const auto document = Must(PartitionedDocument::Open(files.PathOf("p")));
    for (const Query& query : subject.queries) {
      const Format format =
          random.OneOf({Format::kXml, Format::kText, Format::kCount});
      const absl::StatusOr<Slicing> slicing =
          document->Divide(query, ContentOf(format), random.Between(2, 30));
      if (!slicing.ok() || slicing->slices.empty()) continue;
      ++divided;
      ASSERT_EQ(Joined(*document, *slicing, query, format),
                PrintedAnswer(*document, query.text(), format))
          << "seed " << seed << ": " << query.text() << "\n"
          << subject.xml;
    }
  }
  EXPECT_GT(divided, 100);
}

class Records : public testing::Test {
 protected:
  Records() {
    for (int i = 0; i < 2000; ++i)
      xml_ += Cat("<e n='", i, "'><v>", i % 7, "</v></e>");
    xml_ = Cat("<r>", xml_, "</r>");
    Must(Partition(XmlInMemory(xml_), {{Must(Query::Compile("/r/e/v")), 1}},
                   files_.PathOf("p"), {.stretch_bytes = 256}));
    document_ = Must(PartitionedDocument::Open(files_.PathOf("p")));
  }

  Slicing Divide(std::string_view xpath) const {
    return Must(
        document_->Divide(Must(Query::Compile(xpath)), Content::kXml, 4));
  }

  std::string xml_;
  ScratchDirectory files_;
  std::unique_ptr<PartitionedDocument> document_;
};

TEST_F(Records, AreDividedEvenly) {
  const std::vector<Slice> slices = Divide("//e[v = 3]/@n").slices;
  ASSERT_EQ(slices.size(), 4);
  const auto [least, most] = std::ranges::minmax(slices, {}, &Slice::bytes);
  EXPECT_LT(most.bytes, least.bytes * 1.05);
}

TEST_F(Records, SayWhyTheyAreNotDivided) {
  EXPECT_EQ(Divide("count(//e)").obstacle, "");
  EXPECT_EQ(Divide("sum(//v)").obstacle,
            "it gives neither nodes nor their count()");
  EXPECT_EQ(Divide("count((//e)[3])").obstacle,
            "it uses positions in the whole document");
  EXPECT_EQ(Divide("/r/e[3]").obstacle,
            "it needs the root element, or all text");
  EXPECT_EQ(Divide("//e[v = /r/e/@n]").obstacle,
            "it needs nodes from different parts of the document at once");
  for (const char* xpath : {"count(//v | /)", "count(//v | ./self::node())"})
    EXPECT_EQ(Divide(xpath).obstacle, "its result may have the root node");
  EXPECT_EQ(Divide("count(//v/self::node())").obstacle, "");
  EXPECT_EQ(Divide("count(//e/v/..)").obstacle, "");
  EXPECT_EQ(Divide("//none").obstacle, "it reads too few records");
}

}  // namespace
}  // namespace xylem::partition
