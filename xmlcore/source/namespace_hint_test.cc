#include "xmlcore/source/namespace_hint.h"

#include <string>
#include <string_view>

#include "xmlcore/document/document.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/same_answers.h"

namespace xylem {
namespace {

constexpr std::string_view kEvents =
    "<Events><Event xmlns='urn:e'><Id>4</Id></Event></Events>";

// Which is the same for a stream and for a tree.
std::string Hint(std::string_view xml, std::string_view xpath,
                 const Bindings& bindings = {}) {
  const Query query = Must(Query::Compile(xpath, bindings));
  const auto source = Must(XmlSource::Open(Input::FromMemory(xml)));
  PrintedAnswer(*source, query);
  std::string hint = NamespaceHint(query, *source);
  EXPECT_EQ(NamespaceHint(query, TreeSource(Must(Document::Parse(xml)))), hint);
  return hint;
}

TEST(NamespaceHint, NamesTheBindingForADefaultNamespaceBelowTheRoot) {
  EXPECT_EQ(Hint(kEvents, "count(//_:Event)"),
            "'Event' is in the namespace urn:e; try count(//_:Event) with "
            "-N _=urn:e");
  EXPECT_EQ(Hint(kEvents, "sum(/Events/Event/Id)"),
            "'Event' is in the namespace urn:e; try sum(/Events/n:Event/n:Id) "
            "with -N n=urn:e");
  EXPECT_EQ(Hint(kEvents, "boolean(/_:*/_:Event)"),
            "'Event' is in the namespace urn:e; try boolean(/_:*/n:Event) with "
            "-N n=urn:e");
}

TEST(NamespaceHint, UsesThePrefixesThatAreBound) {
  EXPECT_EQ(
      Hint("<r xmlns='urn:d' xmlns:p='urn:p'><p:a><b xmlns=''/></p:a></r>",
           "/r/a/_:b"),
      "'r' is in the default namespace urn:d; try /_:r/p:a/b");
  EXPECT_EQ(Hint(kEvents, "//Id", {.namespaces = {{"e", "urn:e"}}}),
            "'Id' is in the namespace urn:e; try //e:Id");
}

TEST(NamespaceHint, CorrectsABinding) {
  EXPECT_EQ(Hint(kEvents, "//e:Id", {.namespaces = {{"e", "urn:E"}}}),
            "'Id' is in the namespace urn:e; try //e:Id with -N e=urn:e");
}

TEST(NamespaceHint, BindsEachNamespaceAsAShellWord) {
  EXPECT_EQ(Hint("<r><a xmlns='urn:a'><b xmlns='x&amp;y'/></a></r>", "//a/b"),
            "'a' is in the namespace urn:a; try //n:a/n2:b with -N n=urn:a "
            "-N 'n2=x&y'");
}

TEST(NamespaceHint, IsNotMisledByTheNamesOfAttributes) {
  EXPECT_EQ(Hint("<r xmlns:x='urn:x' x:href='1'/>", "//href"), "");
  EXPECT_EQ(Hint("<r title='1'><title xmlns='urn:t'/></r>", "//title"),
            "'title' is in the namespace urn:t; try //n:title with -N n=urn:t");
}

TEST(NamespaceHint, IsSilentWhereTheNamespaceIsNotTheCause) {
  for (const char* xpath : {"//Missing", "/Events[@Id]", "/Events/Events"})
    EXPECT_EQ(Hint(kEvents, xpath), "") << xpath;
  const std::string_view mixed = "<r xmlns='urn:d'><a/><a xmlns=''/></r>";
  for (const char* xpath : {"//a[@x]", "//_:a[@x]", "count(/r | /_:r)"})
    EXPECT_EQ(Hint(mixed, xpath), "") << xpath;
}

TEST(NamespaceHint, AnUnboundPrefixGetsItsUriFromBelowTheRoot) {
  const std::string_view xml =
      "<r><dc:a xmlns:dc='urn:a'/><dc:title xmlns:dc='urn:dc'/></r>";
  const auto answer = [&](std::string_view xpath) {
    return PrintedAnswer(*Must(XmlSource::Open(Input::FromMemory(xml))),
                         Must(Query::Compile(xpath)));
  };
  EXPECT_THAT(answer("//dc:title"), testing::HasSubstr("-N dc=urn:dc\n"));
  EXPECT_THAT(answer("//d:title"), testing::HasSubstr("-N d=URI\n"));
}

}  // namespace
}  // namespace xylem
