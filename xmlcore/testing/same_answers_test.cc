// The suite must be able to fail.

#include "xmlcore/testing/same_answers.h"

#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"

namespace xylem {
namespace {

// Answers from `xml`, whatever the subject is.
TestedTechnique Fixed(const std::string& xml) {
  const std::shared_ptr<const Tree> tree = Must(Document::Parse(xml));
  return {"Fixed", [tree](const Subject& /*subject*/) -> SourceOpener {
            return [tree] { return std::make_unique<TreeSource>(tree); };
          }};
}

TEST(FirstDifference, NoticesEveryKindOfLoss) {
  const Subject subject = {"<a x='1' xmlns:p='u'> <b/><!--c--></a>",
                           {Must(Query::Compile("/a"))}};
  EXPECT_EQ(FirstDifference(Fixed(subject.xml), subject), "");
  for (const char* lossy :
       {"<a xmlns:p='u'> <b/><!--c--></a>", "<a x='1'> <b/><!--c--></a>",
        "<a x='1' xmlns:p='u'><b/><!--c--></a>",
        "<a x='1' xmlns:p='u'> <b/></a>"}) {
    EXPECT_THAT(FirstDifference(Fixed(lossy), subject),
                testing::HasSubstr("query: /a"))
        << lossy;
  }
}

}  // namespace
}  // namespace xylem
