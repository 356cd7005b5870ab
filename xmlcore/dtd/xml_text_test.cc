// Encodings and containers, as the reader sees them.

#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/transcript.h"

namespace xylem {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string Declared(std::string_view encoding, std::string_view text) {
  return Cat("<?xml version=\"1.0\" encoding=\"", encoding, "\"?><a>", text,
             "</a>");
}

std::string Holding(std::string_view text) {
  return Cat("(a \"", text, "\" )");
}

class XmlText : public testing::Test {
 protected:
  std::vector<std::string> warnings_;
  ReaderOptions lenient_ = {.warn = [this](std::string_view warning) {
    warnings_.emplace_back(warning);
  }};
  ReaderOptions strict_ = {.strict = true};
};

TEST_F(XmlText, ReadsEachDeclaredEncodingAcrossBlocks) {
  constexpr std::pair<const char*, std::string_view> kSamples[] = {
      {"UTF-8", "ä€𝄞"},         {"ISO-8859-1", "Größe"},
      {"iso-8859-5", "Привет"}, {"ISO-8859-15", "€"},
      {"windows-1252", "“€”"},  {"windows-1251", "Ёж"},
      {"windows-1255", "שלום"}, {"Shift_JIS", "表示ｱ"},
      {"EUC-JP", "日本語"},     {"ISO-2022-JP", "日本"},
      {"GB18030", "中文𝄞"},     {"Big5", "中文"},
      {"KOI8-R", "Мир"},        {"IBM037", "é"},
      {"US-ASCII", "plain"},    {"UTF-16", "ä𝄞"}};
  for (const auto& [encoding, sample] : kSamples) {
    const std::string text = Repeated(Cat(sample, "x"), 30000);
    EXPECT_TRUE(Must(Transcript(Encoded(Declared(encoding, text), encoding),
                                lenient_)) == Holding(text))
        << encoding;
  }
  EXPECT_THAT(warnings_, ElementsAre());
}

TEST_F(XmlText, ReadsEachUnicodeFormWithAndWithoutAMark) {
  for (const char* form :
       {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    EXPECT_EQ(Must(Transcript(Encoded("\uFEFF<a>ä𝄞\r\n</a>", form), strict_)),
              Holding("ä𝄞\n"))
        << form;
    EXPECT_EQ(Must(Transcript(Encoded(Declared(form, "ä𝄞"), form), strict_)),
              Holding("ä𝄞"))
        << form;
    EXPECT_EQ(Must(Transcript(Encoded("<a>ä𝄞</a>", form))), Holding("ä𝄞"))
        << form;
  }
}

TEST_F(XmlText, TheMarkOverrulesTheDeclaration) {
  for (const std::string& bytes :
       {"\uFEFF" + Declared("UTF-16", "ä"),
        "\uFEFF" + Declared("ISO-8859-1", "ä"),
        Encoded("\uFEFF" + Declared("UTF-8", "ä"), "UTF-16LE")}) {
    warnings_.clear();
    EXPECT_EQ(Must(Transcript(bytes, lenient_)), Holding("ä"));
    EXPECT_THAT(warnings_,
                ElementsAre(HasSubstr("but the byte order mark says UTF-")));
    EXPECT_THAT(Transcript(bytes, strict_),
                FailsWith("but the byte order mark says"));
  }
}

TEST_F(XmlText, AnyOtherContradictionNamesTheOptionThatMendsIt) {
  const std::string latin = Encoded(Declared("UTF-8", "Größe"), "ISO-8859-1");
  EXPECT_THAT(Transcript(latin),
              FailsWith("x:1:44: byte 0xF6 is not valid UTF-8"));
  EXPECT_THAT(Transcript(latin), FailsWith("--encoding"));
  EXPECT_EQ(Must(Transcript(latin, {.encoding = "latin1"})), Holding("Größe"));

  EXPECT_THAT(Transcript(Declared("utf-16", "ä")),
              FailsWith("--encoding UTF-8"));
  EXPECT_EQ(Must(Transcript(Declared("utf-16", "ä"), {.encoding = "UTF-8"})),
            Holding("ä"));

  EXPECT_THAT(
      Transcript(Declared("US-ASCII", "\nä")),
      FailsWith("x:2:1: byte 0xC3 does not start a character of US-ASCII"));
  EXPECT_THAT(Transcript(Declared("Klingon", "")),
              FailsWith("unknown encoding 'Klingon'"));
}

TEST_F(XmlText, WarnsOfUtf8ThatIsDeclaredAsLatin1) {
  EXPECT_EQ(Must(Transcript(Declared("ISO-8859-1", "ä"), lenient_)),
            Holding("Ã¤"));
  EXPECT_THAT(warnings_, ElementsAre(HasSubstr("looks like UTF-8")));
}

TEST_F(XmlText, WarnsOfControlsInLatin1WhoeverNamesIt) {
  for (const char* chosen : {"", "ISO8859_1"}) {
    warnings_.clear();
    lenient_.encoding = chosen;
    EXPECT_EQ(Must(Transcript(Declared("ISO-8859-1", "\x80"), lenient_)),
              Holding("\u0080"));
    EXPECT_THAT(warnings_, ElementsAre(HasSubstr("--encoding windows-1252")));
  }
}

TEST_F(XmlText, ReadsADtdAndAnEntityAsItReadsADocument) {
  const ScratchDirectory directory;
  directory.Write("a.dtd",
                  Gzipped("<?xml encoding='x-sjis'?><!ENTITY i '~\x87\x40'>"
                          "<!ENTITY e SYSTEM 'e.xml'>") +
                      "junk");
  directory.Write("e.xml", "<?xml encoding='latin1'?>\x80");
  const std::string path =
      directory.Write("a.xml", "<!DOCTYPE a SYSTEM 'a.dtd'><a>&i;&e;</a>");

  lenient_.load_external = true;
  EXPECT_EQ(Must(Transcript(Must(Input::Open(path)), lenient_)),
            Holding("~①\u0080"));
  EXPECT_THAT(warnings_,
              ElementsAre(HasSubstr("a.dtd, there are other bytes after"),
                          HasSubstr("e.xml, byte 0x80 is a control character "
                                    "in latin1; if the text is windows-1252, "
                                    "declare")));
}

TEST_F(XmlText, RefusesBrokenUtf16) {
  const std::string whole = Encoded("\uFEFF<a>𝄞</a>", "UTF-16LE");
  EXPECT_THAT(Transcript(whole + "x"),
              FailsWith("x:1:9: the input ends inside a character"));
  EXPECT_THAT(Transcript(std::string(whole).erase(10, 2)),
              FailsWith("x:1:4: byte 0x34 does not start a character"));
}

TEST_F(XmlText, BlankLinesBeforeTheDeclarationAreAWarningUnlessStrict) {
  const std::string bytes =
      "\r\n\n" + Encoded(Declared("ISO-8859-1", "ä"), "ISO-8859-1");
  EXPECT_EQ(Must(Transcript(bytes, lenient_)), Holding("ä"));
  EXPECT_THAT(
      warnings_,
      ElementsAre("x: there is white space before the XML declaration"));
  EXPECT_THAT(Transcript(bytes, strict_),
              FailsWith("x:3:1: there is white space before"));
}

TEST_F(XmlText, ReadsContainersOfManyMembers) {
  const std::string text = Repeated("0123456789", 50000);
  for (const auto pack : {Gzipped, Zstded}) {
    const std::string bytes =
        Cat(pack("<a>"), pack(""), pack(text), pack("</a>"));
    EXPECT_TRUE(Must(Transcript(bytes)) == Holding(text));
  }
  EXPECT_EQ(Must(Transcript(Gzipped("<a/>") + std::string(512, '\0'))), "(a )");
}

TEST_F(XmlText, RefusesEveryCutOfAContainer) {
  for (const std::string& bytes :
       {Gzipped("<a>text</a>"), Zstded("<a>text</a>")}) {
    for (size_t size = 4; size < bytes.size(); ++size) {
      EXPECT_THAT(Transcript(bytes.substr(0, size)),
                  FailsWith("data is cut short"))
          << size;
    }
  }
}

TEST_F(XmlText, BytesAfterAContainerAreAWarningEvenIfStrict) {
  const std::string text = Repeated("0123456789", 100000);
  lenient_.strict = true;
  lenient_.threads = 3;
  for (const auto pack : {Gzipped, Zstded}) {
    warnings_.clear();
    EXPECT_TRUE(
        Must(Transcript(pack(Cat("<a>", text, "</a>")) + "<!-- 2 ms -->",
                        lenient_)) == Holding(text));
    EXPECT_THAT(warnings_, ElementsAre(HasSubstr("x: there are other bytes")));
  }
}

TEST_F(XmlText, BytesAfterAContainerAreNamedWhenTheDocumentIsNotWhole) {
  for (const char* start : {"<!-- a", "<a>text"}) {
    warnings_.clear();
    EXPECT_FALSE(Transcript(Gzipped(start) + "junk", lenient_).ok());
    EXPECT_THAT(warnings_,
                ElementsAre("x: there are other bytes after the gzip data; "
                            "they are ignored"));
  }
}

TEST_F(XmlText, NoticesAWrongGzipChecksum) {
  std::string bytes = Gzipped("<a>text</a>");
  bytes[bytes.size() - 5] ^= 1;
  EXPECT_THAT(Transcript(bytes), FailsWith("the gzip data is damaged"));
}

TEST_F(XmlText, SaysHowToReadOtherContainers) {
  EXPECT_THAT(Transcript("BZh91AY&SY"), FailsWith("bzip2 -dc"));
}

}  // namespace
}  // namespace xylem
