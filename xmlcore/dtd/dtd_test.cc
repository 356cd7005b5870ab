// DTDs, as the reader sees them. Sections are those of XML 1.0, fifth edition.

#include <filesystem>

#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/transcript.h"

namespace xylem {
namespace {

absl::StatusOr<std::string> With(std::string_view subset,
                                 std::string_view root) {
  return Transcript(Cat("<!DOCTYPE a [", subset, "]>\n", root));
}

TEST(InternalSubset, EntitiesNestAndHoldMarkup) {
  EXPECT_EQ(
      Must(With(
          "<!ENTITY in 'x'><!ENTITY out '1<b y=\"&in;\">&in;</b><!--c-->2'>",
          "<a>0&out;3</a>")),
      R"((a "01" (b @y=x; "x" ) !c; "23" ))");
}

TEST(InternalSubset, EntitiesTakeTheNamespacesOfWhereTheyAreUsed) {
  EXPECT_EQ(Must(With("<!ENTITY e '<b/>'><!ENTITY u 'v'>",
                      "<a xmlns='u'>&e;<c xmlns='&u;'>&e;</c></a>")),
            "({u}a ({u}b ) ({v}c ({v}b ) ) )");
}

TEST(InternalSubset,
     CharacterReferencesAreReplacedWhenDeclared) {  // Appendix D.
  EXPECT_EQ(
      Must(With(
          "<!ENTITY e '&#60;b>&#38;#38; &#38;#38;#38; &amp;amp;&#13;</b>'>",
          "<a>&e;</a>")),
      "(a (b \"& &#38; &amp;\r\" ) )");
  EXPECT_EQ(Must(With("<!ENTITY % one '&#37;two;'><!ENTITY % two '&#60;!ENTITY "
                      "e \"ok\">'>%one;",
                      "<a>&e;</a>")),
            "(a \"ok\" )");
}

TEST(InternalSubset,
     AttributeValuesAreNormalisedByTheirType) {  // Section 3.3.3.
  const std::string subset =
      "<!ENTITY d '&#xD;'><!ENTITY n '&#xA;'><!ATTLIST a t NMTOKENS #IMPLIED>";
  EXPECT_EQ(
      Must(With(subset, "<a c='&d;&d;A&n;&#x20;B' t='&d;&d;A&n;&#x20;B '/>")),
      "(a @c=  A  B; @t=A B; )");
  EXPECT_EQ(Must(With(subset, "<a t='&#xD;A&#xA;&#xA;B'/>")),
            "(a @t=\rA\n\nB; )");
}

TEST(InternalSubset, DefaultsFillInAndTheFirstDeclarationHolds) {
  EXPECT_EQ(Must(With("<!ENTITY e '1'><!ENTITY e '2'><!ATTLIST b x CDATA '&e;' "
                      "y (p|q) ' q '>"
                      "<!ATTLIST b x CDATA '3' xmlns CDATA #FIXED 'u'>",
                      "<a><b/><b y='p'/></a>")),
            "(a ({u}b @x=1; @y=q; ) ({u}b @y=p; @x=1; ) )");
}

TEST(InternalSubset, TakesTheNamesOfTheFifthEdition) {
  EXPECT_EQ(Must(With("<!ELEMENT 𐀀 (ȡ|⁰)*><!ENTITY ȡ '1'>", "<𐀀>&ȡ;</𐀀>")),
            "(𐀀 \"1\" )");
}

TEST(InternalSubset, NamesTheCauseAndThePlaceOfAFault) {
  constexpr std::string_view kCases[][3] = {
      {"<!ENTITY e '&f;'><!ENTITY f '&e;'>", "<a>&e;</a>",
       "x:2:4: in &f;: the entity &e; refers to itself"},
      {"<!ENTITY e '&e;'>", "<a x='&e;'/>", "refers to itself"},
      {"<!ENTITY e '<b>'>", "<a>&e;</b></a>",
       "x:2:4: in &e;: an element starts in the entity"},
      {"<!ENTITY e '</a><a>'>", "<a>&e;</a>", "ends in the entity"},
      {"<!ENTITY e '<b></c>'>", "<a>&e;</a>", "x:2:4: found </c>"},
      {"<!ENTITY e '&#60;'>", "<a x='&e;'/>", "'<' is not allowed"},
      {"<!ENTITY e '&#38;'>", "<a>&e;amp;</a>", "'&' must start a reference"},
      {"<!ENTITY e ''>", "<a/>&e;", "text after the root element"},
      {"<!ENTITY e SYSTEM 'f' NDATA n>", "<a>&e;</a>", "unparsed entity"},
      {"<!ENTITY e SYSTEM 'f'>", "<a x='&e;'/>",
       "cannot refer to the external entity"},
      {"<!ATTLIST a x CDATA '&late;'><!ENTITY late ''>", "<a/>",
       "'&late;' is not declared"},
      {"<!ENTITY % p 'x'><!ENTITY e '%p;'>", "<a/>",
       "x:1:43: in the internal subset, a parameter entity"},
      {"<!ENTITY % p '<!ELEMENT a'>%p; ANY>", "<a/>", "in %p;: expected"},
      {"<!ENTITY % p '&#37;p;'>%p;", "<a/>", "refers to itself"},
      {"<!ENTITY a:b ''>", "<a/>", "a name without ':'"},
      {"<!ELEMENT a (b,c|d)>", "<a/>", "x:1:30: expected ','"},
      {"<!ELEMENT a (#PCDATA|b)>", "<a/>", "expected ')*'"},
      {"<!ATTLIST a x TEXT #IMPLIED>", "<a/>", "the type of the attribute"},
      {"<![INCLUDE[]]>", "<a/>", "expected a declaration"}};
  for (const auto& [subset, root, message] : kCases) {
    EXPECT_THAT(With(subset, root), FailsWith(std::string(message))) << subset;
  }
}

std::string Doubling(std::string_view first, int levels) {
  std::string subset = Cat("<!ENTITY e0 '", first, "'>");
  for (int i = 1; i <= levels; ++i)
    subset += Cat("<!ENTITY e", i, " '&e", i - 1, ";&e", i - 1, ";'>");
  return subset;
}

absl::Status Check(std::string_view subset, std::string_view root) {
  const std::string xml = Cat("<!DOCTYPE a [", subset, "]>", root);
  return CheckXml(Input::FromMemory(xml));
}

TEST(Expansion, IsRefusedPastItsLimit) {
  const std::string limit = "expand past the limit";
  const std::string large(100000, 'x');
  EXPECT_THAT(Check(Doubling("", 60), "<a>&e60;</a>"), FailsWith(limit));
  EXPECT_THAT(Check(Doubling(large, 60), "<a x='&e60;'/>"), FailsWith(limit));
  EXPECT_THAT(
      Check(Doubling(large, 0), Cat("<a>", Repeated("&e0;", 10000), "</a>")),
      FailsWith(limit));
  EXPECT_THAT(Check(Cat("<!ATTLIST b x CDATA '", large, "'>"),
                    Cat("<a>", Repeated("<b/>", 10000), "</a>")),
              FailsWith(limit));
}

TEST(Expansion, AllowsWhatGrowsWithTheInput) {
  EXPECT_THAT(Check(Doubling(std::string(300, 'x'), 0),
                    Cat("<a>", Repeated("&e0;", 500000), "</a>")),
              Succeeds());
}

TEST(Expansion, HasALimitOnNesting) {
  std::string subset = "<!ENTITY e0 ''>";
  for (int i = 1; i <= 1000; ++i)
    subset += Cat("<!ENTITY e", i, " '&e", i - 1, ";'>");
  EXPECT_THAT(Check(subset, "<a>&e999;</a>"), Succeeds());
  EXPECT_THAT(Check(subset, "<a>&e1000;</a>"),
              FailsWith("nested deeper than the limit of 1000"));
}

TEST(Xhtml, EntitiesNeedNoDtdFile) {
  const std::string root = "<html title='&eacute;'>&nbsp;&euro;</html>";
  const std::string expected = "(html @title=é; \"\u00A0€\" )";
  EXPECT_EQ(Must(Transcript(
                "<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.0 Strict//EN' "
                "'http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd'>" +
                    root,
                {.strict = true})),
            expected);
  EXPECT_EQ(Must(Transcript("<!DOCTYPE html>" + root)), expected);
  EXPECT_THAT(Transcript("<!DOCTYPE html>" + root, {.strict = true}),
              FailsWith("is not declared"));
  EXPECT_THAT(Transcript(root), FailsWith("is not declared"));
}

class External : public testing::Test {
 protected:
  absl::StatusOr<std::string> Read(std::string_view xml,
                                   const ReaderOptions& options = {}) {
    return Transcript(Must(Input::Open(files_.Write("home/document.xml", xml))),
                      options);
  }

  ScratchDirectory files_;
  const ReaderOptions load_ = {.load_external = true};
};

TEST_F(External, ADtdBesideTheDocumentGivesItsEntitiesOnly) {
  files_.Write("home/dtd/my file.dtd",
               Encoded("<?xml encoding='ISO-8859-1'?><!ENTITY % t "
                       "'CDATA'><!ATTLIST a x %t; '1'><!ENTITY uuml 'ü'>",
                       "ISO-8859-1"));
  const std::string xml =
      "<!DOCTYPE a SYSTEM 'dtd/my%20file.dtd'><a y='&uuml;'>&uuml;</a>";
  EXPECT_EQ(Must(Read(xml)), "(a @y=ü; \"ü\" )");
  EXPECT_EQ(Must(Read(xml, load_)), "(a @y=ü; @x=1; \"ü\" )");
}

TEST_F(External, ADtdIsLeftAloneUnlessItIsNeeded) {
  files_.Write("home/a.dtd", "not a DTD");
  EXPECT_EQ(Must(Read("<!DOCTYPE a SYSTEM 'a.dtd'><a/>")), "(a )");
  EXPECT_THAT(Read("<!DOCTYPE a SYSTEM 'a.dtd'><a/>", load_),
              FailsWith("a.dtd:1:1: expected a declaration"));
  EXPECT_THAT(Read("<!DOCTYPE a SYSTEM 'gone.dtd'><a/>", load_),
              FailsWith("gone.dtd: No such file"));
}

TEST_F(External, ADtdElsewhereNeedsTheFlag) {
  const std::string outside = files_.Write("home2/a.dtd", "<!ENTITY e 'x'>");
  files_.Write("home/other", "");
  std::filesystem::create_symlink(outside, files_.PathOf("home/link.dtd"));
  for (const std::string& id :
       {std::string("../home2/a.dtd"), std::string("link.dtd"), outside,
        "file://" + outside}) {
    const std::string xml = Cat("<!DOCTYPE a SYSTEM '", id, "'><a>&e;</a>");
    EXPECT_THAT(Read(xml), FailsWith("--load-external")) << id;
    EXPECT_EQ(Must(Read(xml, load_)), "(a \"x\" )") << id;
  }
}

TEST_F(External, EntitiesNeedTheFlagEvenBesideTheDocument) {
  files_.Write("home/part.xml",
               "<?xml version='1.0' encoding='UTF-8'?><b>\r\n</b>");
  files_.Write("home/more.ent", "<!ENTITY e SYSTEM 'part.xml'>");
  files_.Write("home/a.dtd", "<!ENTITY % more SYSTEM 'more.ent'>%more;");
  for (const char* doctype : {"[<!ENTITY e SYSTEM 'part.xml'>]",
                              "[<!ENTITY % more SYSTEM 'more.ent'>%more;]",
                              "SYSTEM 'more.ent'", "SYSTEM 'a.dtd'"}) {
    const std::string xml = Cat("<!DOCTYPE a ", doctype, "><a>&e;</a>");
    EXPECT_THAT(Read(xml), FailsWith("--load-external")) << doctype;
    EXPECT_EQ(Must(Read(xml, load_)), "(a (b \"\n\" ) )") << doctype;
  }
}

TEST_F(External, OnlyRegularLocalFilesAreRead) {
  EXPECT_THAT(
      Read("<!DOCTYPE a [<!ENTITY e SYSTEM 'urn:example:e'>]><a>&e;</a>",
           load_),
      FailsWith("not a local file"));
  EXPECT_THAT(Read("<!DOCTYPE a [<!ENTITY e SYSTEM '..'>]><a>&e;</a>", load_),
              FailsWith("not a regular file"));
  EXPECT_EQ(Must(Read("<!DOCTYPE a SYSTEM 'urn:example:dtd'><a/>", load_)),
            "(a )");
}

TEST_F(External, ConditionalSectionsAndParameterEntitiesInDeclarations) {
  files_.Write(
      "home/a.dtd",
      "<!ENTITY % on 'INCLUDE'><!ENTITY % name 'e'><!ENTITY % quote '\"'>"
      "<![IGNORE[ <![INCLUDE[ ]]> <!ENTITY e 'no'> ]]><![%on;[ <!ENTITY %name; "
      "\"%quote;yes\"> ]]>");
  EXPECT_EQ(Must(Read("<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>", load_)),
            "(a \"\"yes\" )");
}

TEST_F(External, AnUndeclaredEntityIsWellFormedButLosesText) {  // Section 4.1.
  files_.Write("home/a.dtd", "<!ENTITY other ''>");
  const std::string xml = "<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>";
  EXPECT_THAT(Read(xml, {.load_external = true, .strict = true}), Succeeds());
  EXPECT_THAT(Read(xml, load_), FailsWith("'&e;' is not declared"));
}

TEST_F(External, APrefixThatOnlyTheDtdCanDeclareIsAWarning) {
  files_.Write("home/a.dtd", "<!ATTLIST a xmlns:p CDATA #FIXED 'u'>");
  const std::string xml = "<!DOCTYPE a SYSTEM 'a.dtd'><a><p:b/></a>";
  std::string warnings;
  EXPECT_EQ(
      Must(Read(
          xml,
          {.warn = [&](std::string_view warning) { warnings += warning; }})),
      "(a (p:b ) )");
  EXPECT_THAT(
      warnings,
      testing::HasSubstr("'p:b' is not declared, unless by the external DTD"));
  EXPECT_THAT(Read(xml, {.strict = true}), FailsWith("--load-external"));
  EXPECT_EQ(Must(Read(xml, load_)), "(a ({u}p:b ) )");
  EXPECT_THAT(Read("<!DOCTYPE a SYSTEM 'a.dtd'><a><q:b/></a>", load_),
              FailsWith("'q:b' is not declared"));
}

TEST_F(External, AStandaloneDocumentCannotUseOutsideEntities) {
  files_.Write("home/a.dtd", "<!ENTITY e ''>");
  EXPECT_THAT(Read("<?xml version='1.0' standalone='yes'?><!DOCTYPE a SYSTEM "
                   "'a.dtd'><a>&e;</a>",
                   load_),
              FailsWith("standalone"));
}

}  // namespace
}  // namespace xylem
