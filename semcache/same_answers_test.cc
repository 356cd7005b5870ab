#include "xmlcore/testing/same_answers.h"

#include <cstdint>
#include <iostream>
#include <iterator>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_replace.h"
#include "gtest/gtest.h"
#include "semcache/cache.h"
#include "semcache/cached_source.h"
#include "semcache/options.h"
#include "semcache/test_client.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem::semcache {
namespace {

using Format = ResultPrinter::Format;

// With tiny windows, so that results come in pieces.
Backend Streamed(const std::string& xml, size_t window_bytes) {
  return {"test", "1", [&xml, window_bytes] {
            return XmlSource::Open(Input::FromMemory(xml),
                                   {.window_bytes = window_bytes});
          }};
}

// Each query is asked in several formats, so all but the first are hits.
SourceOpener BuildCache(const Subject& subject) {
  const auto cache = std::make_shared<Cache>();
  return [cache, &subject]() -> absl::StatusOr<std::unique_ptr<Source>> {
    return cache->NewSource(Streamed(subject.xml, subject.seed % 3 * 100));
  };
}

INSTANTIATE_TEST_SUITE_P(Semcache, SameAnswers,
                         testing::Values(TestedTechnique{"Cache", BuildCache}),
                         TechniqueName);

// Queries that grow from earlier ones, so that they often lie in a view, or
// just fail to.
class RelatedQueries {
 public:
  RelatedQueries(Random& random, const Tree& document)
      : random_(random), document_(document) {}

  std::string Next() {
    if (random_.Percent(4)) return RandomXPath(random_, Dialect::kFull);
    std::string path =
        paths_.empty() || random_.Percent(8)
            ? std::string(
                  random_.Pick({"//a", "//b", "/r/a", "/r/b", "/r", "//*",
                                "/r/*", "//a/b", "//node()", "//p:a", "/r//c"}))
            : random_.Pick(paths_);
    for (uint64_t left = random_.Below(3); left > 0; --left)
      path += random_.Percent(50) ? Step() : Predicate();
    if (path.size() < 40 && random_.Percent(40) &&
        Must(Evaluate(Cat(path, "/node()"), document_)).boolean()) {
      if (paths_.size() == 8) paths_.erase(paths_.begin());
      paths_.push_back(path);
    }
    if (random_.Percent(85)) return path;
    return absl::StrReplaceAll(
        ToAbsl(random_.Pick({"count(%)", "sum(%)", "string(%)", "name(%)",
                             "(%)[2]", "(%)[last()]//a", "% = 1", "not(%)",
                             "(%)/..", "% | //c", "concat(%, .)",
                             "contains(%, 'go')"})),
        {{"%", path}});
  }

 private:
  std::string Step() {
    if (random_.Percent(10))
      return std::string(random_.Pick(
          {"/parent::node()", "/ancestor::a", "/following-sibling::*",
           "/preceding::b", "/namespace::*", "/ancestor-or-self::node()"}));
    return std::string(
        random_.Pick({"/a", "/a", "/b", "/c", "/*", "//a", "//b", "//*", "/@x",
                      "//@*", "/text()", "//node()", "/q:a", "/p:*",
                      "/descendant::a", "/descendant-or-self::*", "/self::a"}));
  }

  std::string Predicate() {
    if (random_.Percent(5))
      return Cat("[", RandomXPath(random_, Dialect::kForward), "]");
    if (random_.Percent(20))
      return std::string(
          random_.Pick({"[1]", "[2]", "[last()]", "[position() > 1 and a]",
                        "[../b]", "[/r/a]", "[lang('en')]", "[a and ../@x]",
                        "[id('i1')]", "[following-sibling::a]", "[a/..]"}));
    const std::string_view path = random_.Pick(
        {"a",       "a",   "b",    "*",    ".//a",   ".//*",  "a/b", "a//b",
         "a[b][c]", "*/b", ".//b", "@x",   "@*",     "a/@x",  ".",   "node()",
         "text()",  "p:*", "p:a",  "a[1]", "not(a)", "a or b"});
    return Cat("[", path,
               random_.Pick({"", "", "", "", " = 1", " != 1", " > 1", " = '1'",
                             " and b"}),
               "]");
  }

  Random& random_;
  const Tree& document_;
  std::vector<std::string> paths_;
};

TEST(RandomQueries, NeverDifferFromTheUncachedAnswer) {
  std::map<Match, size_t> matches;
  size_t contained_with_nodes = 0;
  for (const uint64_t seed : Seeds(280)) {
    Random random(seed);
    const std::string xml = RandomXml(random, random.Between(10, 60));
    const std::shared_ptr<const Tree> document = Must(Document::Parse(xml));
    TreeSource plain(document);

    const Options options = {
        random.OneOf<uint64_t>({1500, 4000, 10'000, 30'000, 200'000}),
        kAllPolicies[seed % std::size(kAllPolicies)], random.Percent(30)};
    Cache cache(options);
    const auto source = cache.NewSource(
        random.Percent(25)
            ? Streamed(xml, random.Below(500))
            : Backend{"test", "1",
                      [&] { return std::make_unique<TreeSource>(document); }});

    RelatedQueries queries(random, *document);
    for (int i = 0; i < 400; ++i) {
      const Query query = Must(Query::Compile(queries.Next()));
      const Format format = query.type() == Type::kNodeSet
                                ? random.OneOf({Format::kXml, Format::kXml,
                                                Format::kJson, Format::kCount})
                                : Format::kJson;
      const std::string expected = PrintedAnswer(plain, query, format);
      ASSERT_EQ(PrintedAnswer(*source, query, format), expected)
          << query.text() << ", " << MatchName(source->last_match())
          << ", seed " << seed << "\n"
          << xml;
      ASSERT_LE(cache.usage().bytes, options.capacity);
      ++matches[source->last_match()];
      contained_with_nodes +=
          source->last_match() == Match::kContained && expected.starts_with('<')
              ? 1
              : 0;
    }
  }

  for (const auto& [match, count] : matches)
    std::cout << MatchName(match) << ": " << count << "\n";
  EXPECT_GT(matches[Match::kContained], 20'000);
  EXPECT_GT(matches[Match::kComplete], 5'000);
  EXPECT_GT(contained_with_nodes, 2'000);
}

}  // namespace
}  // namespace xylem::semcache
