#include "semcache/cache.h"

#include <malloc.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "semcache/options.h"
#include "semcache/test_client.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {
namespace {

constexpr char kDocument[] =
    "<a xml:lang='en' xmlns:p='urn:p'><x/><b k='1' "
    "xml:id='i'><x><y><w><z/></w></y></x><c>1</c>"
    "<b k='2'><c>2 &lt; 3</c><b><c/></b></b><c>4</c></b><b "
    "k='3'><p:c/><x/></b></a>";

// How `query` is answered when only `view` is stored.
std::string After(std::string_view view, std::string_view query) {
  Cache cache;
  TestClient client(cache, kDocument);
  EXPECT_EQ(client.Ask(view), "miss");
  return client.Ask(query);
}

void ExpectAfter(
    std::string_view match,
    std::initializer_list<std::pair<std::string_view, std::string_view>>
        pairs) {
  for (const auto& [view, query] : pairs)
    EXPECT_EQ(After(view, query), match) << view << " then " << query;
}

TEST(Cache, RunsTheExampleOfItsHeader) {
  const std::shared_ptr<const Tree> shop = Must(Document::Parse(
      "<shop><item><name>tea</name><price>4</price></item><item><name>pot</"
      "name><price>9</price></item></shop>"));
  Cache cache;
  const auto source = cache.NewSource(
      {"shop", "1", [&] { return std::make_unique<TreeSource>(shop); }});
  PrintedAnswer(*source, Must(Query::Compile("/shop/item")));
  EXPECT_EQ(source->last_match(), Match::kMiss);
  EXPECT_EQ(PrintedAnswer(*source,
                          Must(Query::Compile("/shop/item[price < 5]/name"))),
            "<name>tea</name>\n");
  EXPECT_EQ(source->last_match(), Match::kContained);
}

TEST(Cache, MatchesAQueryInAnySpelling) {
  ExpectAfter("complete", {{"/a/b", " / child::a / b "},
                           {"/a/b", "a/./b"},
                           {"/a/b[c][x]", "/a/b[x and c][c]"},
                           {"/a/b[x/y]", "/a/b[x[y]]"},
                           {"/a/b[@k = '1']", "/a/b[\"1\" = @k]"},
                           {"/a/b[c = 1]", "/a/b[c[. = 1.0]]"},
                           {"/a//c", "/a/descendant::c"},
                           {"//b | //c", "//c | //b"},
                           {"/a/b[2]", "/a/b[position() = 2]"},
                           {"count(//c)", "count( //c )"},
                           {"/", "/"},
                           {"//@k", "//@k"}});
}

// The list of section 2.2.
TEST(Cache, AnswersFromEachOfConPreds) {
  for (const std::string_view wider :
       {"x", "x/y", "x/y//z", "x//y", "x//y//z", "x//z", ".//y", ".//y//z",
        ".//z", "*/y"})
    EXPECT_EQ(After(Cat("a[x]/b[", wider, "]"), "a[x]/b[x/y//z]//c[text()]"),
              "contained")
        << wider;
  for (const std::string_view other :
       {"y", "x/z", "x/y/z", "x[z]", "x//y//w", "@x", "x = 1"})
    EXPECT_EQ(After(Cat("a[x]/b[", other, "]"), "a[x]/b[x/y//z]//c[text()]"),
              "miss")
        << other;
}

TEST(Cache, AnswersWhatLiesInAView) {
  ExpectAfter("contained", {{"/a/b", "/a/b/c"},
                            {"/a/b", "/a/b[@k > 1]"},
                            {"/a/b", "/a/b/c[last()]"},
                            {"/a/b", "/a/b//c[1]"},
                            {"/a/b", "/a/b/p:c"},
                            {"/a/b[c]", "/a/b[c = 4]/@k"},
                            {"/a/b[1]", "/a/b[1][c]/b"},
                            {"/a/b", "sum(/a/b/@k) + 1"},
                            {"/a/b", "(/a/b)[2]/x"},
                            {"/a/b", "name(/a/b/*)"},
                            {"//c/..", "//c/../@k"},
                            {"//b[../x]", "//b[c][../x]"},
                            {"//@k", "//@k[. = 2]"},
                            {"/a/..", "/a/../a/x"},
                            {"/a/b", "/a/b[contains-phrase(c, '4')]"}});
}

TEST(Cache, GivesNestedResultsOnceAndInOrder) {
  ExpectAfter("contained", {{"//b", "//b//c"},
                            {"//b", "//b/c"},
                            {"//b", "//b/b"},
                            {"//b", "//b/descendant::c[1]"},
                            {"//b", "count(//b//*)"}});
}

TEST(Cache, MissesWhereAViewCannotKnow) {
  ExpectAfter("miss", {{"/a/b", "/a[x]/b"},
                       {"/a[x]/b", "/a/b"},
                       {"/a/b[c]", "/a/b"},
                       {"/a/b", "/a/b[2]"},
                       {"//b", "//b[1]"},
                       {"//b[c]", "//b[1][c]"},
                       {"//b[1][x]", "//b[x][1]"},
                       {"/a/b", "/a/b/.."},
                       {"/a/b", "/a/b[../x]"},
                       {"/a/b", "/a/b/following-sibling::b"},
                       {"/a/b", "/a/b/c[/a/x]"},
                       {"/a/b", "/a/b[count(//x) = 3]"},
                       {"/a/b", "/a/b[lang('en')]"},
                       {"/a/b", "/a/b[id('i')]"},
                       {"/a/b", "/a/b/namespace::*"},
                       {"/a/b", "/a/b | /a/x"},
                       {"/a/b", "/a/b = /a/x"},
                       {"/a/b", "concat(/a/b, .)"},
                       {"count(/a/b)", "/a/b"},
                       {"//b", "/a/b"},
                       {"/a/b[c = 1]", "/a/b[c = '1']"},
                       {"/a/b[c != 1]", "/a/b[c = 1]"},
                       {"/a/b[not(x/y)]", "/a/b[x/y]"},
                       {"//b[matches(c, @k)]", "//b[matches(c, @k)]"}});
}

TEST(Cache, TellsBindingsApart) {
  Cache cache;
  TestClient client(cache, kDocument);
  EXPECT_EQ(
      client.Ask("//b[@k = $v]", {.variables = {{"v", std::string("1")}}}),
      "miss");
  EXPECT_EQ(
      client.Ask("//b[@k = $v]", {.variables = {{"v", std::string("2")}}}),
      "miss");
  EXPECT_EQ(client.Ask("//b[@k = '2']"), "complete");
  EXPECT_EQ(client.Ask("//p:c"), "miss");
  EXPECT_EQ(client.Ask("//p:c", {.namespaces = {{"p", "urn:other"}}}), "miss");
  EXPECT_EQ(client.Ask("//q:c", {.namespaces = {{"q", "urn:p"}}}), "complete");
}

TEST(Cache, TakesVeryLongQueries) {
  for (const std::string& xpath :
       {Cat("/a", Repeated("/b", 5000)), Cat("/a[b", Repeated("/b", 5000), "]"),
        Cat("/a", Repeated("[b", 150), Repeated("]", 150))})
    EXPECT_EQ(After(xpath, xpath), "complete");
}

TEST(Cache, OpensNothingForAHit) {
  Cache cache;
  TestClient client(cache, kDocument);
  for (const std::string_view xpath : {"/a/b", "/a/b", "/a/b/p:c"})
    client.Ask(xpath);
  EXPECT_EQ(client.opened(), 1);
}

TEST(Cache, DropsWhatItHasOfAnOlderVersion) {
  Cache cache;
  EXPECT_EQ(TestClient(cache, "<a>1</a>", "1").Ask("/a"), "miss");
  EXPECT_EQ(TestClient(cache, "<a>2</a>", "2").Ask("/a"), "miss");
  EXPECT_EQ(cache.usage().entries, 1);
}

TEST(Cache, StoresNothingAfterAnError) {
  Cache cache;
  EXPECT_THAT(TestClient(cache, Cat("<a>", Repeated("<b/>", 100), "</c>"))
                  .Answer("/a/b"),
              testing::HasSubstr("</c>"));
  EXPECT_EQ(cache.usage().entries, 0);
}

TEST(Cache, StoresAContainedResultOnlyIfDuplicatesAreAllowed) {
  for (const bool allowed : {false, true}) {
    Cache cache({.policy = Policy::kSac, .allows_duplicates = allowed});
    TestClient client(cache, kDocument);
    client.Ask("/a/b");
    EXPECT_EQ(client.Ask("/a/b/c"), "contained");
    EXPECT_EQ(client.Ask("/a/b/c"), allowed ? "complete" : "contained");
  }
}

TEST(Cache, PassesOnAResultThatIsTooLarge) {
  Cache cache({.capacity = 8000});
  TestClient client(cache, Cat("<a>", Repeated("<b>text</b>", 2000), "</a>"));
  for (const std::string_view xpath : {"/a", "/a", "//b", "string(/a)"})
    EXPECT_EQ(client.Ask(xpath), "miss");
  EXPECT_EQ(client.Answer("/a/b", {}, ResultPrinter::Format::kCount), "2000\n");
  EXPECT_EQ(cache.usage().entries, 0);
}

TEST(Cache, MergesSiblingsIntoTheirParent) {
  std::string xml = "<a><b>";
  for (int i = 0; i < 30; ++i) xml += Cat("<c", i, ">text</c", i, ">");
  Cache cache;
  TestClient client(cache, xml + "</b><other/></a>");
  int misses = 0;
  for (int i = 0; i < 30; ++i)
    misses += client.Ask(Cat("/a/b/c", i)) == "contained" ? 0 : 1;
  EXPECT_THAT(misses, testing::AllOf(testing::Ge(8), testing::Le(12)));
  EXPECT_EQ(cache.usage().entries, 1);
  EXPECT_EQ(client.Ask("/a/b"), "complete");
  EXPECT_EQ(client.Ask("/a/other"), "miss");
}

TEST(Cache, CountsAllTheMemoryThatItHolds) {
  constexpr size_t kKeptByMalloc = 40'000;
  const auto allocated = [] {
    return mallinfo2().uordblks + mallinfo2().hblkhd;
  };
  for (const Policy policy : {Policy::kSac, Policy::kAdaptive}) {
    const size_t before = allocated();
    Cache cache({.capacity = 1'000'000, .policy = policy});
    {
      TestClient client(cache, kDocument);
      for (int i = 0; i < 2000; ++i) client.Answer(Cat("/*/b[@k != ", i, "]"));
    }
    if (allocated() == before)
      GTEST_SKIP() << "a sanitizer has replaced malloc";
    EXPECT_GT(cache.usage().bytes, 900'000);
    EXPECT_LE(cache.usage().bytes, 1'000'000);
    EXPECT_LE(allocated() - before, cache.usage().bytes);

    // The tables shrink with the entries.
    TestClient(cache, kDocument, "2").Answer("/a");
    EXPECT_LE(allocated() - before, cache.usage().bytes + kKeptByMalloc);
  }
}

TEST(Cache, IsSharedByThreads) {
  const ScratchDirectory files;
  for (const Policy policy : kAllPolicies) {
    Cache cache(
        {.capacity = 20'000, .policy = policy, .allows_duplicates = true});
    const auto ask = [&](uint64_t seed) {
      Random random(seed);
      TestClient client(cache, kDocument);
      for (int i = 0; i < 200; ++i) {
        const std::string_view start =
            random.Pick({"/a/b", "//b", "/a/b/b", "/a[x]/b"});
        const std::string_view predicate =
            random.Pick({"", "", "[c]", "[@k = 1]", "[x]", "[1]"});
        EXPECT_THAT(
            client.Ask(Cat(start, predicate,
                           random.Pick({"", "/c", "//c", "/@k", "/.."}))),
            testing::AnyOf("complete", "contained", "miss"));
        EXPECT_LE(cache.usage().bytes, 20'000);
      }
      cache.Reorganize();
      EXPECT_THAT(cache.Save(files.PathOf("cache")), Succeeds());
    };
    std::vector<std::jthread> threads;
    for (uint64_t seed = 0; seed < 4; ++seed) threads.emplace_back(ask, seed);
  }
}

// The cache file.

constexpr std::string_view kStored[] = {
    "/a/b[c]",    "//b",        "//@k",
    "count(//c)", "string(/a)", "/a/x = 1",
    "/a/b/p:c",   "/",          "//b[not(x) or @k > 2][last()]/.."};

void SaveSample(const std::string& path,
                const Options& options = {.policy = Policy::kSac}) {
  Cache cache(options);
  TestClient client(cache, kDocument);
  for (const std::string_view xpath : kStored) client.Ask(xpath);
  Must(cache.Save(path));
}

void ExpectSample(const std::string& path, Policy policy) {
  const auto cache = Must(Cache::Load(path, {.policy = policy}));
  TestClient client(*cache, kDocument);
  for (const std::string_view xpath : kStored)
    EXPECT_EQ(client.Ask(xpath), "complete") << xpath;
  EXPECT_EQ(client.Ask("//b[@k = 2]/c"), "contained");
  EXPECT_EQ(client.opened(), 0);
  EXPECT_FALSE(cache->has_changed());
}

TEST(CacheFile, KeepsResultsForAnyPolicy) {
  const ScratchDirectory files;
  SaveSample(files.PathOf("cache"));
  for (const Policy policy : {Policy::kSac, Policy::kLru, Policy::kAdaptive}) {
    ExpectSample(files.PathOf("cache"), policy);
    Must(Must(Cache::Load(files.PathOf("cache"), {.policy = policy}))
             ->Save(files.PathOf("cache")));
  }
}

// They are from other builds, whose results a fix may have outdated.
TEST(CacheFile, OfEachVersionOpensWithoutItsResults) {
  for (const char* golden : {"semcache/testdata/version-1.cache",
                             "semcache/testdata/version-2.cache"}) {
    const ScratchDirectory files;
    const std::string path = files.Write("cache", Must(ReadWholeFile(golden)));
    const auto cache = Must(Cache::Load(path));
    EXPECT_EQ(cache->usage().entries, 0);
    EXPECT_TRUE(cache->has_changed());

    EXPECT_EQ(TestClient(*cache, kDocument).Ask("//b"), "miss");
    Must(cache->Save(path));
    EXPECT_EQ(TestClient(*Must(Cache::Load(path)), kDocument).Ask("//b"),
              "complete");
  }
}

TEST(CacheFile, IsCutDownToASmallerCapacity) {
  const ScratchDirectory files;
  SaveSample(files.PathOf("cache"));
  const auto cache =
      Must(Cache::Load(files.PathOf("cache"), {.capacity = 3000}));
  EXPECT_GT(cache->usage().entries, 0);
  EXPECT_LE(cache->usage().bytes, 3000);
  EXPECT_TRUE(cache->has_changed());
}

TEST(CacheFile, LeavesOutADocumentWithoutAVersion) {
  const ScratchDirectory files;
  Cache cache;
  TestClient(cache, kDocument, "").Ask("/a");
  Must(cache.Save(files.PathOf("cache")));
  EXPECT_EQ(Must(Cache::Load(files.PathOf("cache")))->usage().entries, 0);
}

TEST(CacheFile, NeverTakesThePlaceOfAnotherFile) {
  const ScratchDirectory files;
  EXPECT_THAT(Cache().Save(files.Write("a.xml", "<a/>")),
              FailsWith("not a cache file"));
  EXPECT_THAT(Cache::Load(files.PathOf("a.xml")),
              FailsWith("not a cache file"));
  EXPECT_THAT(Cache::Load(files.Write("empty", "")), Succeeds());
  Must(Must(StoreWriter::Create(files.PathOf("newer"), {"semcache", 3}))
           ->Commit());
  EXPECT_THAT(Cache::Load(files.PathOf("newer")), FailsWith("newer format"));
}

// All the answers, or the first error.
std::string AnswersFrom(const std::string& path) {
  const auto cache = Cache::Load(path);
  if (!cache.ok()) return cache.status().ToString();
  TestClient client(**cache, "<unread/>");
  std::string answers;
  for (const std::string_view xpath : kStored) {
    std::string answer = client.Answer(xpath);
    if (answer.starts_with("DATA_LOSS")) return answer;
    answers += answer;
  }
  return answers;
}

TEST(CacheFile, GivesAnErrorOrTheRightAnswerAfterDamage) {
  const ScratchDirectory files;
  SaveSample(files.PathOf("cache"));
  const std::string whole = Must(ReadWholeFile(files.PathOf("cache")));
  const std::string right = AnswersFrom(files.PathOf("cache"));
  const auto is_error =
      testing::StartsWith("DATA_LOSS: " + files.PathOf("damaged"));
  for (size_t at = 1; at < whole.size(); at += 7) {
    std::string flipped = whole;
    flipped[at] = static_cast<char>(flipped[at] ^ 1 << at % 8);

    // The padding between blocks is never read.
    const std::string answers = AnswersFrom(files.Write("damaged", flipped));
    if (whole[at] != 0 || answers != right) {
      ASSERT_THAT(answers, is_error) << at;
    }
    ASSERT_THAT(AnswersFrom(files.Write("damaged", whole.substr(0, at))),
                is_error)
        << at;
  }
}

TEST(CacheFile, SurvivesAKilledWriter) {
  const ScratchDirectory files;
  const std::string path = files.PathOf("cache");
  SaveSample(path);
  Cache cache;
  TestClient client(cache,
                    Cat("<a xmlns:p='urn:p'>",
                        Repeated("<b k='1'><c>text</c></b>", 5000), "</a>"));
  std::string wanted;
  for (const std::string_view xpath : kStored) wanted += client.Answer(xpath);
  EXPECT_EQ(FirstHarmByKilling([&] { return cache.Save(path); },
                               [&] { return AnswersFrom(path); }, wanted),
            "");
}

}  // namespace
}  // namespace xylem::semcache
