#include "xmlcore/document/document.h"

#include <map>

#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/xpath/query.h"

namespace xylem {
namespace {

TEST(Document, RunsTheExampleOfItsHeader) {
  auto document = Document::Parse("<a><b/><b/></a>");
  auto result = Evaluate("count(//b)", **document);
  EXPECT_EQ(result->number(), 2);
}

TEST(Document, JoinsThePiecesOfATextNode) {
  const auto document =
      Must(Document::Parse("<!DOCTYPE a [<!ENTITY e 'E'>]><a "
                           "x='v'>1&e;<![CDATA[2]]>&#51;<!--c-->4</a>"));
  ASSERT_EQ(document->size(), 6);
  EXPECT_EQ(document->StringValue(1), "1E234");
  EXPECT_EQ(document->StringValue(2), "v");
  EXPECT_EQ(document->StringValue(3), "1E23");
  EXPECT_EQ(document->StringValue(4), "c");
  EXPECT_EQ(document->doctype(), "<!DOCTYPE a [<!ENTITY e 'E'>]>");
}

TEST(Document, SummarisesEachPathOnce) {
  const auto document =
      Must(Document::Parse("<a><b b='1'><b/></b><b b='2'/><c/></a>"));
  const PathSummary& summary = document->summary();
  std::map<std::string, uint64_t> counts;
  for (PathId id = 0; id < summary.size(); ++id)
    counts[summary.ToString(id, document->names())] = summary[id].nodes;
  const decltype(counts) expected = {{"/", 1},      {"/a", 1},
                                     {"/a/b", 2},   {"/a/b/@b", 2},
                                     {"/a/b/b", 1}, {"/a/c", 1}};
  EXPECT_EQ(counts, expected);
}

TEST(Document, KeepsItsContentWhileItsArraysGrow) {
  std::string xml = "<r>";
  for (int i = 0; i < 300000; ++i)
    xml += Cat("<e", i % 5000, " n='", i, "'>", i, " and some more text</e",
               i % 5000, ">");
  const auto document = Must(Document::Parse(xml + "</r>"));
  EXPECT_EQ(
      Must(
          Evaluate(
              "count(/r/*[@n = substring-before(., ' ')][@n = position() - 1])",
              *document))
          .number(),
      300000);
  EXPECT_EQ(Must(Evaluate("count(//e4999)", *document)).number(), 60);
}

TEST(Document, NamesAFileThatIsMissing) {
  const ScratchDirectory files;
  EXPECT_THAT(Document::Load(files.PathOf("gone.xml")),
              FailsWith("gone.xml: No such file"));
}

}  // namespace
}  // namespace xylem
