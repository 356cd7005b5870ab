// The access log and the policies, on sizes alone.

#include "semcache/catalog/catalog.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "gtest/gtest.h"
#include "semcache/answerability/normal_form.h"
#include "semcache/catalog/document_paths.h"
#include "semcache/catalog/entry.h"
#include "semcache/options.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/source/source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {
namespace {

// Figure 7 of the paper, as far as its text tells.
constexpr char kFigure7[] =
    "<a><b><c><g/><h/><i/></c><d><f/></d><e/></b><j/></a>";

TEST(AccessLog, LosesNoCountWhileItGrows) {
  constexpr uint64_t kKeys = 2000;
  AccessLog log(1 << 20);
  for (uint64_t i = 0; i < kKeys; ++i) log.Add(Random(i).Next(), i + 1);
  for (uint64_t i = 0; i < kKeys; ++i)
    EXPECT_EQ(log.Get(Random(i).Next()), i + 1);
}

class CatalogTest : public testing::Test {
 protected:
  static constexpr uint64_t kUnit = 100'000;

  // With room for `units` and a half.
  void Start(Policy policy, uint64_t units = 100,
             std::string_view xml = kFigure7, bool is_scheduled = true) {
    TreeSource source(document_ = Must(Document::Parse(xml)));
    paths_ = Must(DocumentPaths::Survey(source));
    catalog_.emplace(Options{(units * kUnit + kUnit / 2) * 16 / 15, policy},
                     Terms{is_scheduled});
  }

  Request RequestFor(std::string_view xpath) const {
    const Query query = Must(Query::Compile(xpath));
    Request request = {*Normalize(query, {})};
    request.footprint = paths_.FootprintOf(
        request.pattern, Must(query.Evaluate(*document_)).nodes().size());
    return request;
  }

  void Touch(std::string_view xpath, int times = 1) {
    const Request request = RequestFor(xpath);
    for (; times > 0; --times)
      catalog_->Count(request, catalog_->Find(request.pattern));
  }

  // Asks a query so many times, and then offers its result.
  bool Ask(std::string_view xpath, int times = 1, uint64_t units = 1,
           double cost = 1) {
    Touch(xpath, times);
    return catalog_->Store(RequestFor(xpath), {units * kUnit, cost});
  }

  bool Holds(std::string_view xpath) const {
    return catalog_->Find(RequestFor(xpath).pattern).match == Match::kComplete;
  }

  double Sac(std::string_view xpath) const {
    const Request request = RequestFor(xpath);
    return catalog_->ranking().Priority(
        {.key = "",
         .count = catalog_->ranking().log.Get(request.pattern.hash()),
         .region = request.footprint.result});
  }

  std::shared_ptr<const Tree> document_;
  DocumentPaths paths_;
  std::optional<Catalog> catalog_;
};

TEST_F(CatalogTest, PassesAnAccessUpAsInSection33) {
  Start(Policy::kSac);
  Touch("/a/b/c/g");
  EXPECT_DOUBLE_EQ(Sac("/a/b/c/g"), 1);
  EXPECT_DOUBLE_EQ(Sac("/a/b/c"), 1.0 / 3);
  EXPECT_DOUBLE_EQ(Sac("/a/b"), 1.0 / 9);
  EXPECT_DOUBLE_EQ(Sac("/a"), 1.0 / 18);

  for (const std::string_view xpath : {"/a/b/c/g", "/a/b/c/h", "/a/b/c"})
    Touch(xpath);
  EXPECT_DOUBLE_EQ(Sac("/a/b/c"), 2);
  EXPECT_DOUBLE_EQ(Sac("/a/b"), 2.0 / 3);
  EXPECT_DOUBLE_EQ(Sac("/a"), 1.0 / 3);
  EXPECT_EQ(Sac("/a/b/c/i"), 0);
}

TEST_F(CatalogTest, CountsTheAncestorsThatADoubleSlashSkips) {
  Start(Policy::kSac);
  Touch("/a//f");
  EXPECT_DOUBLE_EQ(Sac("/a/b/d"), 1);
  EXPECT_DOUBLE_EQ(Sac("/a/b"), 1.0 / 3);
}

TEST_F(CatalogTest, CountsTheBranchOfAPredicate) {
  Start(Policy::kSac);
  Touch("/a/b[d]/c");
  EXPECT_DOUBLE_EQ(Sac("/a/b/d"), 1);
  EXPECT_DOUBLE_EQ(Sac("/a/b/c"), 1);
  EXPECT_DOUBLE_EQ(Sac("/a/b"), 2.0 / 3);
}

TEST_F(CatalogTest, CountsOnlyTheNodesThatAQuerySelects) {
  Start(Policy::kSac, 100, "<a><b>1</b><b>2</b><b>3</b><b>4</b></a>");
  Touch("/a/b[. = 1]", 8);
  EXPECT_DOUBLE_EQ(Sac("/a/b[. = 1]"), 8);
  EXPECT_DOUBLE_EQ(Sac("/a/b"), 2);
  EXPECT_DOUBLE_EQ(Sac("/a"), 2);
}

TEST_F(CatalogTest, TakesMemoryOnlyForWhatIsTouched) {
  Start(Policy::kSac, 100, Cat("<a>", Repeated("<b><c/></b>", 10000), "</a>"));
  EXPECT_EQ(catalog_->bytes(), 0);
  Touch("//c");
  EXPECT_LT(catalog_->bytes(), 200);
}

TEST_F(CatalogTest, ReplacesAsInSection351) {
  Start(Policy::kSac, 4);
  Ask("/a/b/c/g", 2);
  Ask("/a/b/c/h", 3, 2);
  Ask("/a/b/c/i", 9);
  EXPECT_FALSE(Ask("/a/b/e", 1)) << "all have a higher SAC";
  EXPECT_FALSE(Ask("/a/b/e", 4, 4)) << "those with a lower one are too small";

  // The second is large enough by itself; then the first two together.
  EXPECT_TRUE(Ask("/a/b/e", 0, 2));
  EXPECT_TRUE(Holds("/a/b/c/g") && !Holds("/a/b/c/h"));
  EXPECT_TRUE(Ask("/a/j", 6, 3));
  EXPECT_TRUE(Holds("/a/b/c/i") && catalog_->size() == 2);
}

TEST_F(CatalogTest, StoresADuplicateOnlyIntoFreeRoom) {
  for (const uint64_t units : {2, 3}) {
    Start(Policy::kSac, units);
    Ask("/a/j");
    Ask("/a/b/c");
    Touch("/a/b/c/g", 9);
    EXPECT_EQ(catalog_->Store(RequestFor("/a/b/c/g"),
                              {.bytes = kUnit, .is_duplicate = true}),
              units == 3);
    EXPECT_TRUE(Holds("/a/j") && Holds("/a/b/c"));
  }
}

TEST_F(CatalogTest, CountsOnlyTheResultsOnThePapersTerms) {
  Start(Policy::kSac);
  catalog_.emplace(Options{100, Policy::kSac}, kPapersTerms);
  for (const std::string_view xpath : {"/a/j", "/a/b/e"}) {
    Touch(xpath, 3);
    EXPECT_TRUE(
        catalog_->Store(RequestFor(xpath), {.bytes = kUnit, .xml_bytes = 50}));
  }
  EXPECT_EQ(catalog_->size(), 2);
  EXPECT_EQ(catalog_->free_room(), 0);
  EXPECT_DOUBLE_EQ(Sac("/a/j"), 3);
}

TEST_F(CatalogTest, ReorganizesByLocality) {
  // With h used once, g has 3/4 of the SAC of c after 3 uses: not above p.
  for (const int uses : {2, 4}) {
    Start(Policy::kSacReorg);
    Ask("/a/b/c", 0);
    Ask("/a/b/c/g", uses);
    Touch("/a/b/c/h");
    catalog_->Reorganize();
    EXPECT_EQ(Holds("/a/b/c"), uses == 2);
    EXPECT_EQ(Holds("/a/b/c/g"), uses == 4);
  }
}

TEST_F(CatalogTest, ReorganizesByItselfWhenFull) {
  for (const Policy policy :
       {Policy::kSac, Policy::kSacReorg, Policy::kAdaptive}) {
    Start(policy, 2, kFigure7, false);
    Ask("/a/b/c/g", 3);
    Ask("/a/b/c", 3);
    EXPECT_EQ(Ask("/a/j"), policy != Policy::kSac);
    EXPECT_TRUE(Holds("/a/b/c"));
  }
}

TEST_F(CatalogTest, LruEvictsWhatWasUsedLongestAgo) {
  Start(Policy::kLru, 2);
  Ask("/a/j");
  Ask("/a/b/e", 9);
  Touch("/a/j");
  EXPECT_TRUE(Ask("/a/b/d"));
  EXPECT_TRUE(Holds("/a/j") && !Holds("/a/b/e"));
}

TEST_F(CatalogTest, WeighsSizeAndCost) {
  for (const Policy policy : {Policy::kGdsf, Policy::kAdaptive}) {
    Start(policy, 5);
    Ask("/a/j", 1, 1, 1);
    Ask("/a/b/c", 1, 3, 2);
    Ask("/a/b/d", 1, 1, 0.1);
    EXPECT_TRUE(Ask("/a/b/e"));
    EXPECT_FALSE(Holds("/a/b/d")) << "it is cheap";
    EXPECT_TRUE(Ask("/a/b/d/f"));
    EXPECT_FALSE(Holds("/a/b/c")) << "it is large";
  }
}

TEST_F(CatalogTest, OnlyAdaptiveForgetsOldUses) {
  for (const Policy policy : {Policy::kContainment, Policy::kAdaptive}) {
    Start(policy, 1);
    Ask("/a/j", 10000);
    EXPECT_FALSE(Ask("/a/b", 10));
    EXPECT_EQ(Ask("/a/b", 1000), policy == Policy::kAdaptive);
  }
}

TEST_F(CatalogTest, AdaptiveDoesNotKeepALargeViewForASmallPartOfIt) {
  for (const bool parts_differ : {false, true}) {
    Start(Policy::kAdaptive, 1);
    Ask("/a/b");
    for (int i = 0; i < 20; ++i)
      Touch(Cat("/a/b/c[g = ", parts_differ ? i : 0, "]"));
    EXPECT_EQ(Ask("/a/j", 5), !parts_differ);
  }
}

}  // namespace
}  // namespace xylem::semcache
