// The expected characters are from the indexes of the WHATWG Encoding Standard,
// or, where a test says so, from the encoding's own standard.

#include "xmlcore/io/transcode.h"

#include <vector>

#include "xmlcore/base/status.h"
#include "xmlcore/io/input.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

struct Sample {
  const char* label;
  std::string_view bytes;
  std::string_view text;
};

class Transcoding : public testing::Test {
 protected:
  // The limit stops a converter that repeats itself.
  absl::StatusOr<std::string> Read(const std::string& label,
                                   std::string_view bytes) {
    warnings_.clear();
    XYLEM_ASSIGN_OR_RETURN(
        const auto utf8,
        Transcode(Input::FromMemory(bytes).TakeBytes(), label,
                  NamedBy::kDocument, [this](const std::string& warning) {
                    warnings_.push_back(warning);
                  }));
    std::string text;
    XYLEM_RETURN_IF_ERROR(ReadAll(*utf8, 16 * bytes.size(), text));
    return text;
  }

  void ExpectReads(std::initializer_list<Sample> samples) {
    for (const auto& [label, bytes, text] : samples) {
      const auto read = Read(label, bytes);
      EXPECT_EQ(read.value_or(read.status().ToString()), text) << label;
      EXPECT_THAT(warnings_, ElementsAre()) << label;
    }
  }

  std::vector<std::string> warnings_;
};

TEST_F(Transcoding, KeepsTheTildeAndTheBackslash) {
  for (const char* label : {"Shift_JIS", "x-sjis", "MS_Kanji", "windows-31j",
                            "Shift_JISX0213", "EUC-JP", "EUC-KR", "Johab"}) {
    ExpectReads({{label, "/~me\\a", "/~me\\a"}});
  }
  ExpectReads({{"Shift_JIS", "\x95\\\\\x83~~", "表\\ミ~"}});
}

TEST_F(Transcoding, ReadsWhatWindowsWritesUnderTheNarrowerName) {
  ExpectReads({
      {"Shift_JIS", "\x87\x40\xFB\xFC\xF0\x40", "①髙\uE000"},
      {"EUC-JP", "\xAD\xA1\xFC\xE2\x8E\xB1\x8F\xB0\xA1", "①髙ｱ丂"},
      {"ISO-2022-JP", "\33$B-!|b\33(I1\33(B~\0161\17a", "①髙ｱ~ｱa"},
      {"EUC-KR", "\x8C\x63\xB9\xE6\xB0\xA2\xC7\xCF", "똠방각하"},
      {"gb2312", "\xD6\xEC\xE9\x46\xBB\xF9\x80", "朱镕基€"},
      {"GBK", "\x95\x32\x82\x36", "\U00020000"},
      {"GB18030", "\x80\xA2\xE3", "€€"},
      {"Big5", "\x9D\xEF\xC6\xE7\x88\x62\x8E\x69", "嘅ぁ\u00CA\u0304箸"},
      {"Big5-HKSCS", "\xA3\xE1\xA2\xCC", "€十"},
      {"TIS-620", "\xA1\x80\x85", "ก€…"},
  });
}

// By the tables of JIS X 0208, GB 2312, KS X 1001, RFC 1468 and RFC 2319.
TEST_F(Transcoding, AWiderEncodingDoesNotChangeTheCharactersOfTheNamedOne) {
  ExpectReads({
      {"Shift_JIS", "\x81\x60\x81\x7C\x81\x91", "\u301C\u2212\u00A2"},
      {"windows-31j", "\x81\x60\x81\x7C\x81\x91", "\uFF5E\uFF0D\uFFE0"},
      {"EUC-JP", "\xA1\xC1", "\u301C"},
      {"ISO-2022-JP", "\33$B!A\33(J\\~", "\u301C¥‾"},
      {"gb2312", "\xA1\xA4\xA1\xAA", "\u30FB\u2015"},
      {"GBK", "\xA1\xA4\xA1\xAA", "\u00B7\u2014"},
      {"EUC-KR", "\xA2\xE8", "\u327E"},
      {"KOI8-U", "\xAE", "\u255D"},
  });
}

TEST_F(Transcoding, LeavesLettersAndTheirMarksApart) {
  ExpectReads({
      {"windows-1255", "\xF9\xD1\xE1\xCC\xE5\xCA",
       "\u05E9\u05C1\u05D1\u05BC\u05D5\u05BA"},
      {"windows-1258", "\xEA\xF2t a\xEC", "\u00EA\u0323t a\u0301"},
  });
}

TEST_F(Transcoding, KnowsTheLabelsOfTheWebOfWindowsAndOfJava) {
  ExpectReads({
      {"ks_c_5601-1987", "\x8C\x63", "똠"},
      {"x-windows-949", "\x8C\x63", "똠"},
      {"MacRoman", "\x8A\xC6\xF0", "ä\u2206\uF8FF"},
      {"x-mac-roman", "\x8A", "ä"},
      {"x-mac-cyrillic", "\x80\xFF", "А€"},
      {"x-mac-ce", "\xFC", "Ł"},
      {"ISO8859_1", "\xE4", "ä"},
      {"ISO8859_15_FDIS", "\xA4", "€"},
      {"iso-8859-8-i", "\xE0", "א"},
      {"windows1251", "\xA8", "Ё"},
      {"x-cp1250", "\xA3", "Ł"},
      {"Cp1252", "\x80", "€"},
      {"dos-874", "\xA1", "ก"},
      {"DOS-862", "\x80", "א"},
      {"IBM00858", "\xD5", "€"},
      {"ibm-37", "\xC1", "A"},
      {"IBM01140", "\x9F", "€"},
      {"EUC_CN", "\xD6\xEC", "朱"},
      {"x-EUC-TW", "\xC4\xA1", "一"},
      {"x-x-big5", "\xA4\x40", "一"},
      {"MS950", "\xA4\x40", "一"},
      {"x-user-defined", "\x80\xFF", "\uF780\uF7FF"},
      {"unicode-1-1-utf-8", "ä", "ä"},
      {"UnicodeBigUnmarked", "\x20\xAC", "€"},
  });
  EXPECT_TRUE(NamesForm("unicodeFFFE", "UTF-16BE"));
  EXPECT_TRUE(NamesForm("Unicode", "UTF-16LE"));
  EXPECT_FALSE(NamesForm("UnicodeLittle", "UTF-16BE"));
  EXPECT_FALSE(NamesForm("UTF-8", ""));
}

TEST_F(Transcoding, RefusesWhatIsNoLabel) {
  for (const char* label :
       {"", "-", "x", "x-", "cp", "cp0", "UTF-8//IGNORE", "ibm-949"}) {
    EXPECT_THAT(Read(label, "a"), FailsWith("unknown encoding")) << label;
  }
}

TEST_F(Transcoding, RefusesBytesThatNoWriterOfTheEncodingMeans) {
  for (const auto& [label, bytes, message] : std::initializer_list<Sample>{
           {"EUC-KR", "a\x8C<",
            "byte 0x8C does not start a character of EUC-KR"},
           {"Shift_JIS", "\x85\x40", "byte 0x85 does not start"},
           {"gb2312", "\x81\x30<a", "byte 0x81 does not start"},
           {"windows-1253", "\xAA", "byte 0xAA does not start"},
           {"US-ASCII", "\x80", "byte 0x80 does not start"},
           {"ISO-2022-JP", "\xA4\xA2", "byte 0xA4 does not start"},
           {"ISO-2022-JP", "\33$A", "byte 0x1B does not start"},
           {"ISO-2022-JP", "\33$B$", "ends inside a character"},
           {"GB18030", "\x81\x30\x81", "ends inside a character"}}) {
    EXPECT_THAT(Read(label, bytes), FailsWith(std::string(message))) << label;
  }
}

TEST_F(Transcoding, ReadsControlsAsTheyAreWithOneWarning) {
  EXPECT_EQ(Must(Read("ISO-8859-1", Repeated("\x93x\x94", 50000))),
            Repeated("\u0093x\u0094", 50000));
  EXPECT_THAT(warnings_,
              ElementsAre("byte 0x93 is a control character in ISO-8859-1; if "
                          "the text is windows-1252, use --encoding "
                          "windows-1252"));

  EXPECT_EQ(Must(Read("latin5", "\x80")), "\u0080");
  EXPECT_THAT(warnings_, ElementsAre(HasSubstr("windows-1254")));

  EXPECT_EQ(Must(Read("windows-1252", "\x81")), "\u0081");
  EXPECT_THAT(warnings_, ElementsAre(HasSubstr("byte 0x81 is a control")));
}

TEST_F(Transcoding, WarnsOfUtf8UnderALabelThatCanReadIt) {
  for (const char* label : {"ISO-8859-1", "windows-1252", "gb2312"}) {
    EXPECT_THAT(Read(label, "<a>中文</a>"), Succeeds()) << label;
    EXPECT_THAT(warnings_, ElementsAre(HasSubstr("looks like UTF-8"))) << label;
  }
  ExpectReads({{"gb2312", "\xD1\xA7", "学"}});  // Also U+0467 in UTF-8.
}

TEST_F(Transcoding, TakesEbcdicsNewLineAsTheDeclarationUsesIt) {
  const auto read = [this](std::string_view text) {
    return Must(Read("IBM1047", Encoded(text, "IBM1047")));
  };
  EXPECT_EQ(read("<?xml version='1.0'?>\u0085<a>\u0085</a>"),
            "<?xml version='1.0'?>\n<a>\n</a>");
  EXPECT_EQ(read("<?xml version='1.0'?>\n<a>\u0085</a>"),
            "<?xml version='1.0'?>\n<a>\u0085</a>");
}

// The edges are those of a call of iconv, of glibc's buffer, and of a block.
TEST_F(Transcoding, ReadsEachCodeWhereverItLiesInABuffer) {
  for (const auto& [label, bytes, text] : std::initializer_list<Sample>{
           {"Shift_JISX0213", "\x82\xF5", "\u304B\u309A"},
           {"EUC-JISX0213", "\xA4\xF7", "\u304B\u309A"},
           {"ISO-2022-JP-3", "\33$(O$w\33(B", "\u304B\u309A"},
           {"Big5-HKSCS", "\x88\x62", "\u00CA\u0304"},
           {"TSCII", "\x82", "\u0BB8\u0BCD\u0BB0\u0BC0"},
           {"ISO-2022-JP", "\33$(D0!\33(B", "丂"},
           {"GB18030", "\x95\x32\x82\x36", "\U00020000"}}) {
    for (const size_t edge : {1024, 4096, 8160, 16320, 65536}) {
      for (size_t at = edge - 10; at <= edge + 1; ++at) {
        const std::string before(at, 'a');
        for (const char* after : {"", "z"}) {
          ASSERT_TRUE(Must(Read(label, Cat(before, bytes, after))) ==
                      Cat(before, text, after))
              << label << " at " << at;
        }
      }
    }
    EXPECT_TRUE(Must(Read(label, Cat("a", Repeated(bytes, 70000)))) ==
                Cat("a", Repeated(text, 70000)))
        << label;
  }
}

}  // namespace
}  // namespace xylem
