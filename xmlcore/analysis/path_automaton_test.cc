// The analysis on a path summary. That it never demands too little is tested
// through XmlSource, against the whole document.

#include "xmlcore/analysis/path_automaton.h"

#include "xmlcore/analysis/projection.h"
#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem {
namespace {

// The paths with a demand; a star marks those whose values are wanted.
std::string Touched(std::string_view xpath, Content content) {
  const auto document =
      Must(Document::Parse("<r><a x='1'><b><c/></b><d/></a><e><b/></e></r>"));
  PathPattern pattern;
  Project(*Must(Query::Compile(xpath)).parsed().expr, content, pattern);

  const std::vector<Demand> demands =
      DemandsOnPaths(pattern, document->summary(), document->names());
  std::string paths;
  for (PathId id = 1; id < demands.size(); ++id) {
    if (demands[id] == 0) continue;
    paths += document->summary().ToString(id, document->names()) +
             ((demands[id] & kValue) != 0 ? "* " : " ");
  }
  return paths;
}

TEST(DemandsOnPaths, FollowWhatIsWantedOfTheResult) {
  EXPECT_EQ(Touched("//b", Content::kNone), "/r/a/b /r/e/b ");
  EXPECT_EQ(Touched("/r/a/b", Content::kXml), "/r/a/b* /r/a/b/c* ");
}

TEST(DemandsOnPaths, IncludeWhatPredicatesLookAt) {
  EXPECT_EQ(Touched("/r/a[@x = 1][b]/d", Content::kNone),
            "/r/a/@x* /r/a/b /r/a/d ");
  EXPECT_EQ(Touched("/r/*[2]/b", Content::kNone), "/r/a /r/a/b /r/e /r/e/b ");
}

TEST(DemandsOnPaths, FollowUpwardAndSidewaysSteps) {
  EXPECT_EQ(Touched("/r/a/d/preceding-sibling::*", Content::kNone),
            "/r/a/b /r/a/d ");
  EXPECT_EQ(Touched("/r/a/d/../../e", Content::kNone), "/r/a /r/a/d /r/e ");
  EXPECT_EQ(Touched("/r/e/preceding::c", Content::kNone), "/r/a/b/c /r/e ");
}

}  // namespace
}  // namespace xylem
