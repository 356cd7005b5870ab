// A stored result goes when anything that it depends on changes.

#include <unistd.h>

#include <cstdio>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gtest/gtest.h"
#include "semcache/cache.h"
#include "semcache/cached_source.h"
#include "semcache/file_backend.h"
#include "semcache/file_version.h"
#include "semcache/options.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {
namespace {

constexpr char kWithDtd[] = "<!DOCTYPE d SYSTEM 'd.dtd'><d>&e;</d>";

std::string Answer(CachedSource& source, std::string_view xpath) {
  std::string answer = PrintedAnswer(source, Must(Query::Compile(xpath)));
  if (answer.ends_with('\n')) answer.pop_back();
  return Cat(MatchName(source.last_match()), " ", answer);
}

class Freshness : public testing::Test {
 protected:
  // As one run of a program, with a cache file.
  std::string Ask(Backend backend, std::string_view xpath = "string(/)") {
    const auto cache = Must(Cache::Load(files_.PathOf("cache"), options_));
    std::string answer = Answer(*cache->NewSource(std::move(backend)), xpath);
    Must(cache->Save(files_.PathOf("cache")));
    return answer;
  }

  Backend File(std::string_view name, const ReaderOptions& reader = {}) const {
    return FileBackend(files_.PathOf(name), reader).AsXml();
  }

  // As a program makes it that does not know of FileBackend.
  Backend ByHand(std::string_view name) const {
    const std::string path = files_.PathOf(name);
    return {"document", FileVersion(path),
            [path] { return XmlSource::Open(Must(Input::Open(path))); }};
  }

  void Declare(std::string_view dtd, std::string_view text) const {
    files_.Write(dtd, Cat("<!ENTITY e '", text, "'>"));
  }

  void Link(std::string_view name, const char* target) const {
    std::remove(files_.PathOf(name).c_str());
    ASSERT_EQ(symlink(target, files_.PathOf(name).c_str()), 0);
  }

  const ScratchDirectory files_;
  Options options_;
};

TEST_F(Freshness, FollowsTheDtdBesideADocument) {
  files_.Write("d.xml", kWithDtd);
  for (const char* text : {"one", "two", "six"}) {
    Declare("d.dtd", text);
    EXPECT_EQ(Ask(File("d.xml")), Cat("miss ", text));
    EXPECT_EQ(Ask(File("./d.xml")), Cat("complete ", text));
    EXPECT_EQ(Ask(ByHand("d.xml")), Cat("miss ", text));
    EXPECT_EQ(Ask(ByHand("d.xml")), Cat("complete ", text));
  }
  EXPECT_EQ(Must(Cache::Load(files_.PathOf("cache")))->usage().entries, 2);
}

TEST_F(Freshness, KeepsResultsWhenAPathIsSpeltAnotherWay) {
  files_.Write("d.xml", kWithDtd);
  Declare("d.dtd", "one");
  EXPECT_EQ(Ask(File("d.xml")), "miss one");
  EXPECT_EQ(Ask(File("./d.xml"), "count(/d)"), "miss 1");
  EXPECT_EQ(Ask(File("d.xml")), "complete one");
}

TEST_F(Freshness, TellsTwoLinksToADocumentApart) {
  files_.Write("d.xml", kWithDtd);
  for (const char* side : {"left", "right"}) {
    Declare(Cat(side, "/d.dtd"), side);
    Link(Cat(side, "/d.xml"), "../d.xml");
  }
  for (const char* side : {"left", "right"}) {
    EXPECT_EQ(Ask(File(Cat(side, "/d.xml"))), Cat("miss ", side));
    EXPECT_EQ(Ask(ByHand(Cat(side, "/d.xml"))), Cat("miss ", side));
  }
  EXPECT_EQ(Ask(File("left/d.xml")), "complete left");
}

TEST_F(Freshness, SeesADtdAppearAndGo) {
  files_.Write("p.xml",
               "<!DOCTYPE html SYSTEM 'xhtml.dtd'><html>&copy;</html>");
  EXPECT_EQ(Ask(File("p.xml")), "miss ©");
  EXPECT_EQ(Ask(File("p.xml")), "complete ©");
  const std::string dtd = files_.Write("xhtml.dtd", "<!ENTITY copy '(c)'>");
  EXPECT_EQ(Ask(File("p.xml")), "miss (c)");
  std::remove(dtd.c_str());
  EXPECT_EQ(Ask(File("p.xml")), "miss ©");
}

TEST_F(Freshness, FollowsParameterEntitiesAndExternalOnes) {
  files_.Write("d.xml", "<!DOCTYPE d SYSTEM 'd.dtd'><d>&e;&chapter;</d>");
  files_.Write("d.dtd",
               "<!ENTITY % m SYSTEM 'm.ent'>%m;"
               "<!ENTITY chapter SYSTEM 'chapter.xml'>");
  Declare("m.ent", "a");
  files_.Write("chapter.xml", "1");
  const ReaderOptions external = {.load_external = true};
  EXPECT_EQ(Ask(File("d.xml", external)), "miss a1");
  EXPECT_EQ(Ask(File("d.xml", external)), "complete a1");
  Declare("m.ent", "b");
  EXPECT_EQ(Ask(File("d.xml", external)), "miss b1");
  files_.Write("chapter.xml", "2");
  EXPECT_EQ(Ask(File("d.xml", external)), "miss b2");
}

TEST_F(Freshness, KeepsTheResultsOfEachSetOfOptionsApart) {
  files_.Write("d.xml", "<!DOCTYPE d SYSTEM 'd.dtd'><d>é</d>");
  files_.Write("d.dtd", "<!ATTLIST d k CDATA 'v'>");
  const std::string_view xpath = "concat(/d, /d/@k)";
  for (const char* match : {"miss ", "complete "}) {
    EXPECT_EQ(Ask(File("d.xml"), xpath), Cat(match, "é"));
    EXPECT_EQ(Ask(File("d.xml", {.encoding = "ISO-8859-1"}), xpath),
              Cat(match, "Ã©"));
    EXPECT_EQ(Ask(File("d.xml", {.load_external = true}), xpath),
              Cat(match, "év"));
    EXPECT_EQ(Ask(File("d.xml", {.strict = true}), xpath), Cat(match, "é"));
  }
  EXPECT_EQ(Ask(File("d.xml", {.threads = 1}), xpath), "complete é");
}

TEST_F(Freshness, HoldsWhereTheNotesHaveNoRoom) {
  options_.capacity = 4000;
  files_.Write("d.xml", kWithDtd);
  for (const char* text : {"one", "two"}) {
    Declare("d.dtd", text);
    EXPECT_EQ(Ask(File("d.xml")), Cat("miss ", text));
  }
}

TEST_F(Freshness, DropsAResultWhoseDtdChangedWhileItWasComputed) {
  files_.Write("d.xml", kWithDtd);
  Declare("d.dtd", "old");
  Backend racing = File("d.xml", {.load_external = true});
  racing.open = [this, open = racing.open] {
    auto source = open();
    Declare("d.dtd", "new");
    return source;
  };
  EXPECT_EQ(Ask(racing), "miss old");
  EXPECT_EQ(Ask(File("d.xml", {.load_external = true})), "miss new");
}

TEST_F(Freshness, DropsAResultFromALinkThatLedElsewhereForAWhile) {
  files_.Write("a.xml", "<d>a</d>");
  files_.Write("b.xml", "<d>b</d>");
  Link("d.xml", "a.xml");
  const Backend early = File("d.xml");
  Link("d.xml", "b.xml");
  EXPECT_EQ(Ask(early), "miss b");
  Link("d.xml", "a.xml");
  EXPECT_EQ(Ask(File("d.xml")), "miss a");
}

TEST_F(Freshness, SharesNothingBetweenTwoReadingsOfAPipe) {
  Cache cache;
  for (const char* text : {"1", "2"}) {
    const std::string xml = Cat("<d>", text, "</d>");
    const auto source = cache.NewSource(FileBackend("-").OpenedBy(
        [&] { return XmlSource::Open(Input::FromMemory(xml)); }));
    EXPECT_EQ(Answer(*source, "string(/)"), Cat("miss ", text));
    EXPECT_EQ(Answer(*source, "string(/)"), Cat("complete ", text));
  }
}

TEST_F(Freshness, OpensNothingForAHit) {
  files_.Write("d.xml", kWithDtd);
  Declare("d.dtd", "one");
  Ask(File("d.xml"));
  Backend closed = File("d.xml");
  closed.open = nullptr;
  EXPECT_EQ(Ask(closed), "complete one");
}

TEST_F(Freshness, GivesTheWarningsOfAMissOnceInEachRun) {
  files_.Write("d.xml", " <?xml version='1.0'?><d>1</d>");
  Ask(File("./d.xml"));

  const std::vector<std::string> wanted = {
      files_.PathOf("d.xml") +
      ": there is white space before the XML declaration"};
  for (const char* xpath : {"string(/)", "count(/d)"}) {
    std::vector<std::string> told;
    const auto warn = [&](std::string_view text) { told.emplace_back(text); };
    Ask(File("d.xml", {.warn = warn}), xpath);
    EXPECT_EQ(told, wanted) << xpath;
  }
}

TEST(FileVersion, ChangesWithEveryWrite) {
  const ScratchDirectory files;
  std::set<std::string> versions;
  for (const std::string_view content : {"<a/>", "<b/>", "<c/>"}) {
    versions.insert(FileVersion(files.Write("inner/a.xml", content)));
    versions.insert(FileVersion(files.path()));
  }
  EXPECT_EQ(versions.size(), 6);
  EXPECT_EQ(FileVersion(files.path()), FileVersion(files.path()));
  EXPECT_EQ(FileVersion("/dev/null"), "");
}

}  // namespace
}  // namespace xylem::semcache
