// Ours: indexes, with random settings, against the plain document.

#include "xmlcore/testing/same_answers.h"

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_replace.h"
#include "gtest/gtest.h"
#include "index/builder.h"
#include "index/index_store.h"
#include "index/options.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem::index {
namespace {

// The subject is alone, or the second of three documents.
SourceOpener IndexAtRandom(const Subject& subject, Labels labels) {
  Random random(subject.seed);
  const Options options = {
      .phrase_words = random.OneOf<uint64_t>({1, 1, 2, 3, 0}),
      .labels = labels,
      .prefix_diff = random.Percent(70),
      .key_mapping = random.Percent(70),
      .page_bytes = random.OneOf<uint64_t>({32, 64, 256, 4096}),
      .memory_bytes = random.OneOf<uint64_t>({4096, 1 << 24})};
  const auto files = std::make_shared<ScratchDirectory>();
  const auto builder = Must(Builder::Create(files->PathOf("i"), options));
  const size_t own = random.Below(2);
  std::vector<std::string> documents = {subject.xml};
  if (own == 1)
    documents = {RandomXml(random, 20), subject.xml, RandomXml(random, 20)};
  for (const std::string& xml : documents)
    Must(builder->Add("", *Must(XmlInMemory(xml)())));
  Must(builder->Commit());

  const std::shared_ptr<const Store> store = Must(IndexStore::Open(
      files->PathOf("i"),
      {random.OneOf({Approach::kChosen, Approach::kJoin, Approach::kCascade}),
       random.OneOf({1, 3})}));
  EXPECT_EQ(Must(Restored(*store, own)), Normalized(subject.xml));
  return [files, store, own] { return store->NewSource(own); };
}

TestedTechnique With(const std::string& name, Labels labels) {
  return {name, [labels](const Subject& subject) {
            return IndexAtRandom(subject, labels);
          }};
}

INSTANTIATE_TEST_SUITE_P(Index, SameAnswers,
                         testing::Values(With("Compact", Labels::kCompact),
                                         With("Psp", Labels::kPsp)),
                         TechniqueName);

// Some characters of the document's text, or one of its values.
std::string RandomNeedle(const Document& document, Random& random) {
  std::string_view text = document.StringValue(random.Below(document.size()));
  if (random.Percent(70)) {
    text.remove_prefix(
        WholeCharactersLength(text.substr(0, random.Below(text.size() + 1))));
    text = text.substr(
        0, WholeCharactersLength(text.substr(0, random.Between(1, 25))));
  }
  return std::string(text.substr(0, text.find('\'')));
}

TEST(SameAnswersToTextPredicates, HoldsOnPiecesOfTheText) {
  for (const uint64_t seed : Seeds(150)) {
    Random random(seed);
    Subject subject = {absl::StrReplaceAll(RandomXml(random, 40),
                                           {{"i3<", std::string(70, 'w') + "<"},
                                            {"x y", "x y, go ld x y"}}),
                       {},
                       seed};
    const auto document = Must(Document::Parse(subject.xml));
    while (subject.queries.size() < 25) {
      const std::string predicate = absl::StrReplaceAll(
          ToAbsl(random.Pick(
              {"contains(P, 'T')", "starts-with(P, 'T')", "ends-with(P, 'T')",
               "P = 'T'", "contains-phrase(P, 'T')", "contains-phrase(P, 'T')",
               "*[contains-phrase(P, 'T')]", "@x and P = 'T'",
               "not(contains-phrase(P, 'T'))",
               "ancestor::a[contains(P, 'T')]"})),
          {{"P", ToAbsl(random.Pick({".", ".", "a", "*", ".//b", "@x", ".//@*",
                                     "text()", "node()", "*/*", "a[1]",
                                     "descendant-or-self::a"}))},
           {"T", RandomNeedle(*document, random)}});
      subject.queries.push_back(Must(Query::Compile(
          Cat(random.Pick({"//a", "//b", "//*", "/r/a", "//@x", "//text()",
                           "//node()", "//*[local-name() = 'a']", "(/)",
                           "(//b/..)"}),
              "[", predicate, "]"))));
    }
    ASSERT_EQ(
        FirstDifference(
            With("", seed % 3 == 0 ? Labels::kPsp : Labels::kCompact), subject),
        "");
  }
}

// Many pages, in which a few paths have many nodes each.
TEST(SameAnswersInRanges, HoldsOnLongDocuments) {
  for (const uint64_t seed : Seeds(12)) {
    Random random(seed);
    const std::string records[] = {RandomXml(random, 3), RandomXml(random, 6),
                                   RandomXml(random, 12)};
    Subject subject = {"<r xmlns:p='urn:p' xmlns:q='urn:q'>", {}, seed};
    for (int i = 0; i < 120; ++i) {
      subject.xml += ToXml(*Must(Document::Parse(records[random.Below(3)])));
    }
    subject.xml += "</r>";
    while (subject.queries.size() < 20)
      subject.queries.push_back(
          Must(Query::Compile(RandomXPath(random, Dialect::kForward))));
    for (const char* axis : {"parent", "ancestor", "ancestor-or-self",
                             "following-sibling", "preceding-sibling"}) {
      const std::string step =
          Cat(axis, "::", random.Pick({"a", "b", "c", "*[1]"}));
      const std::string start =
          Cat("//", random.Pick({"a", "b", "@*", "text()", "*"}));
      subject.queries.push_back(Must(Query::Compile(Cat(start, "/", step))));
      subject.queries.push_back(
          Must(Query::Compile(Cat(start, "[", step, "/@x]"))));
    }
    ASSERT_EQ(FirstDifference(With("", Labels::kCompact), subject), "");
  }
}

// Nothing writes compact labels in that format any more.
TEST(SameAnswersInFormat1, HoldsForCompactLabels) {
  const std::shared_ptr<const Store> store =
      Must(IndexStore::Open("index/testdata/version-1-larger.index"));
  Random random(1);
  Subject subject = {Must(Restored(*store, 1)), {}};
  const auto document = Must(Document::Parse(subject.xml));
  ASSERT_EQ(Must(Evaluate("count(//*)", *document)).number(), 301);
  while (subject.queries.size() < 150) {
    subject.queries.push_back(
        Must(Query::Compile(RandomXPath(random, Dialect::kFull))));
    subject.queries.push_back(Must(
        Query::Compile(Cat("//a[", random.Pick({"contains", "contains-phrase"}),
                           "(., '", RandomNeedle(*document, random), "')]"))));
  }
  const auto open = [&](const Subject& /*subject*/) -> SourceOpener {
    return [&] { return store->NewSource(1); };
  };
  EXPECT_EQ(FirstDifference({"", open}, subject), "");
}

}  // namespace
}  // namespace xylem::index
