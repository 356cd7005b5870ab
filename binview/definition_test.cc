// The definition language.

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/str_replace.h"
#include "binview/binary_file.h"
#include "binview/format.h"
#include "binview/testing/sample_files.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/stores.h"

namespace xylem::binview {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

class Definitions : public testing::Test {
 protected:
  // What the query prints, or the error.
  std::string Read(const absl::StatusOr<Format>& format,
                   const std::string& bytes, std::string_view xpath = "/") {
    if (!format.ok()) return std::string(format.status().message());
    const auto file = BinaryFile::Open(files_.Write("file", bytes), {*format});
    const std::string text = file.ok() ? PrintedAnswer(**file, xpath)
                                       : std::string(file.status().message());
    return std::string(
        TrimSpace(absl::StrReplaceAll(text, {{files_.path() + "/", ""}})));
  }

  // The same, for the content of a root element `r`.
  std::string Show(std::string_view patterns, const std::string& bytes,
                   std::string_view xpath = "/r/node()",
                   std::string_view records = "") {
    const std::string xml = Cat("<format><start><field name='r'>\n", patterns,
                                "</field></start>", records, "</format>");
    return absl::StrReplaceAll(Read(Format::Parse(xml), bytes, xpath),
                               {{">\n<", "><"}});
  }

  std::string Value(std::string_view attributes, const std::string& bytes) {
    return Show(Cat("<field name='v' ", attributes, "/>"), bytes,
                "string(//v)");
  }

  ScratchDirectory files_;
};

TEST_F(Definitions, Figure1OfThePaperReadsABitmap) {
  const auto format = Format::Parse(R"(
    <format xmlns="http://example.org/bmp" bintypeLibrary="http://example.org/ia32"
            xmltypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">
      <typedef type="long" bintype="long" xmltype="int"/>
      <start><field name="bitmap">
        <ref name="header.def"/>
        <field name="infosize" type="ulong"/>
        <choice><when test="../infosize[1]=40"><ref name="info.def"/><ref name="palette.def"/></when></choice>
      </field></start>
      <record name="header.def"><field name="header">
        <field name="filetype" type="uint"/><field name="filesize" type="ulong"/>
        <field type="int"/><field type="int"/><field name="img-pos" type="ulong"/>
      </field></record>
      <record name="info.def"><field name="bmpinfo">
        <field name="img-width" type="long"/><field name="img-height" type="long"/><field size="20"/>
        <field name="color-num" type="ulong"/><field name="important" type="ulong"/>
      </field></record>
      <record name="palette.def"><field name="palette">
        <repetition number="preceding::color-num[1]"><field name="color">
          <field name="blue" type="uchar"/><field name="green" type="uchar"/>
          <field name="red" type="uchar"/><field type="uchar"/>
        </field></repetition>
      </field></record>
    </format>)");
  EXPECT_EQ(Read(format, MakeBmp({40, 8, 5, -3, 7}),
                 "concat(//img-pos, ' ', //img-height, ' ', count(//color))"),
            "82 -3 7");
}

TEST_F(Definitions, NumbersHaveEitherByteOrder) {
  EXPECT_EQ(Value("type='uint16'", "\1\2"), "513");
  EXPECT_EQ(Value("type='uint16be'", "\1\2"), "258");
  EXPECT_EQ(Value("type='uint16' bintypeLibrary='urn:xylem:types:big-endian'",
                  "\1\2"),
            "258");
  EXPECT_EQ(Value("type='uint16le' byte-order='big'", "\1\2"), "513");
  EXPECT_EQ(Value("type='int24'", "\xFE\xFF\xFF"), "-2");
  EXPECT_EQ(Value("type='uint64'", std::string(8, '\xFF')),
            "18446744073709551615");
  EXPECT_EQ(Value("type='int64be'", Big(uint64_t{1} << 63, 8)),
            "-9223372036854775808");
  EXPECT_EQ(Value("type='float32be'", Big(0x3DCCCCCD, 4)), "0.1");
  EXPECT_EQ(Value("type='float64'", Little(0xFFF0000000000000, 8)),
            "-Infinity");
  EXPECT_EQ(Value("bintype='uint8' xmltype='boolean'", "\2"), "true");
}

TEST_F(Definitions, EveryStringIsText) {
  EXPECT_EQ(Value("type='padded-string' size='4'", "ab\0c"s), "ab");
  EXPECT_EQ(Value("type='string' size='3'", "a\0\xFF"s), "a\uE000\uE0FF");
  EXPECT_EQ(Value("type='terminated-string' encoding='latin1'", "caf\xE9\0x"s),
            "café");
  EXPECT_EQ(Value("type='bytes' to-end='true'", "\x0A\xFF"), "0AFF");
  EXPECT_EQ(Value("bintype='bytes' xmltype='base64Binary' size='2'", "hi"),
            "aGk=");
  EXPECT_EQ(Show("<field name='v' type='string' size='4'/>", "<&]>"),
            "<v>&lt;&amp;]&gt;</v>");
}

TEST_F(Definitions, BitFieldsCrossBytes) {
  EXPECT_EQ(Show("<field name='a' type='bits' bits='3'/><field name='b' "
                 "type='signed-bits' bits='7'/>"
                 "<field name='c' type='uint16'/><align to='1'/><field "
                 "name='d' type='uint8'/>",
                 Big(0b101'1111110'00000001'00000010'000000'00000111, 5)),
            "<a>5</a><b>-2</b><c>513</c><d>7</d>");
  EXPECT_EQ(Show("<field name='a' type='int16' mask='3840'/><field name='b' "
                 "type='uint16' mask='15'/><field size='2'/>",
                 Little(0x1E23, 2)),
            "<a>-2</a><b>3</b>");
}

TEST_F(Definitions, RepetitionUntilSeesTheItemJustRead) {
  EXPECT_EQ(Show("<repetition until='point/x = -1 and point/y = -1'><field "
                 "name='point'><field name='x' type='int8'/><field name='y' "
                 "type='int8'/></field></repetition>",
                 "\xFF\1\2\xFF\xFF\xFF\7\7", "count(//point)"),
            "3");
}

TEST_F(Definitions, ItemsThatLookAtEachOtherAreResolvedOneByOne) {
  // The first item sees the n before the repetition; each later one, the item
  // before.
  EXPECT_EQ(Show("<field name='n' type='uint8'/><repetition number='3'><field "
                 "name='s' type='string' size='preceding::n[1]'/><field "
                 "name='n' type='uint8'/></repetition>",
                 "\1a\2bc\3def\0"s, "//s"),
            "<s>a</s><s>bc</s><s>def</s>");
  EXPECT_EQ(Show("<repetition number='3'><field name='s' type='string' "
                 "size='string-length(ancestor::r) + 1'/></repetition>",
                 "abcdefg"),
            "<s>a</s><s>bc</s><s>defg</s>");
}

TEST_F(Definitions, RegionsOffsetsAndByteOrderFromTheData) {
  constexpr std::string_view kPatterns = R"(
    <field size="1"/>
    <field name="block" origin="true" size="7">
      <field name="order" type="uint8"/><field name="at" type="uint8"/>
      <choice>
        <when test="order = 1"><field name="far" type="uint16" offset="at" byte-order="big"/></when>
        <otherwise><field name="far" type="uint16" offset="at"/></otherwise>
      </choice>
      <field name="near" type="uint8"/>
    </field>
    <seek to="9"/><field name="last" type="uint8"/>)";
  EXPECT_EQ(Show(kPatterns, "?\1\4\7?\1\2??\3", "//far | //near | //last"),
            "<far>258</far><near>7</near><last>3</last>");
  EXPECT_EQ(Show(kPatterns, "?\2\4\7?\1\2??\3", "//far"), "<far>513</far>");
  EXPECT_EQ(Show(kPatterns, "?\2\6\7?\1\2??\3"),
            "file: byte 7: /r/block/far: the field needs 2 bytes, but its "
            "region ends at byte 8");
}

TEST_F(Definitions, AChoiceDoesNotHideACutFile) {
  constexpr std::string_view kPatterns =
      "<choice><field name='long'><field "
      "type='uint8'><value>0x01</value></field><field name='v' "
      "type='uint32'/></field>"
      "<field name='other' type='uint8'/></choice>";
  EXPECT_EQ(Show(kPatterns, "\2"), "<other>2</other>");
  EXPECT_EQ(Show(kPatterns, "\1\5"),
            "file: byte 1: /r/long/v: the field needs 4 bytes, but the file "
            "ends at byte 2");
}

TEST_F(Definitions, RecordsRecurseCombineAndNest) {
  EXPECT_EQ(Show("<ref name='tree'/>", "(x(xx))", "/r/node()", R"(
              <record name="tree"><field name="leaf"><field type="string" size="1"><value>x</value></field></field></record>
              <div><record name="tree" combine="choice"><field name="pair">
                <field type="string" size="1"><value>(</value></field>
                <format><start><ref name="two"/></start>
                  <record name="two"><parentRef name="tree"/><parentRef name="tree"/></record></format>
                <field size="1"/>
              </field></record></div>)"),
            "<pair><leaf/><pair><leaf/><leaf/></pair></pair>");
}

TEST_F(Definitions, IncludesAreRelativeAndCanBeOverridden) {
  files_.Write("lib/leaf.xml", "<field name='external' type='uint8'/>");
  files_.Write(
      "lib/base.xml",
      "<format><start><field name='r'><ref name='x'/><externalRef "
      "href='leaf.xml'/></field></start>"
      "<record name='x'><field name='old' type='uint8'/></record></format>");
  const std::string main = files_.Write(
      "main.xml",
      "<format><include href='lib/base.xml'><record name='x'><field name='new' "
      "type='uint8'/></record></include></format>");
  EXPECT_EQ(Read(Format::Load(main), "\1\2"),
            "<r><new>1</new><external>2</external></r>");
  EXPECT_THAT(Format::Load(files_.Write(
                  "loop.xml", "<format><include href='loop.xml'/></format>")),
              FailsWith("include itself"));
}

TEST_F(Definitions, NamespacesAreDeclaredInTheView) {
  const auto format = Format::Parse(R"(
    <format ns="urn:d" xmlns:d="urn:d" xmlns:p="urn:p" xmlns:doc="urn:doc"><start><field name="r">
      <doc:note>Annotations are skipped.</doc:note>
      <field name="n" type="uint8" doc:unit="items"><attribute name="x" type="uint8"/></field>
      <repetition number="d:n"><field name="p:item"><field name="v" ns="" type="uint8"/></field></repetition>
    </field></start></format>)");
  EXPECT_EQ(
      Read(format, "\7\1\5"),
      R"(<r xmlns:p="urn:p" xmlns="urn:d"><n x="7">1</n><p:item><v xmlns="">5</v></p:item></r>)");
  EXPECT_EQ(Read(format, "\7\1\5", "string(/_:r/p:item/v)"), "5");
}

TEST_F(Definitions, AreReadInAnyEncoding) {
  const std::string xml =
      "<format>\r\n<start>\r\n<field name='größe' "
      "type='uint8'/></start></format>";
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + xml, Encoded(xml, "UTF-16"),
        Encoded("<?xml version='1.0' encoding='latin1'?>" + xml, "latin1")})
    EXPECT_EQ(Read(Format::Parse(saved), "\1"), "<größe>1</größe>");
}

TEST_F(Definitions, ABadOneIsReportedWithItsLine) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"<field name='a' type='uint7'/>", "unknown type 'uint7'"},
      {"<field name='a' bintype='float32' xmltype='int'/>", "cannot hold"},
      {"<field name='a' bintype='uint32' xmltype='int'/>", "cannot hold"},
      {"<field name='a' type='string'/>", "needs size or to-end"},
      {"<field name='a' type='uint8' size='2'/>", "a size of its own"},
      {"<field name='a b' type='uint8'/>", "cannot be the name"},
      {"<field name='p:a' type='uint8'/>", "prefix 'p' is not declared"},
      {"<field nmae='a' type='uint8'/>", "no attribute 'nmae'"},
      {"<field name='a' type='uint8'><value>256</value></field>",
       "out of range"},
      {"<field name='a' type='uint8'><field name='b' type='uint8'/></field>",
       "no named fields"},
      {"<element name='a'/>", "<element> is not a pattern"},
      {"<ref name='lost'/>", "no record 'lost'"},
      {"<when test='1'/>", "belongs in a <choice>"},
      {"<repetition><field size='1'/></repetition>", "needs either number"},
      {"<repetition number='1 +'><field size='1'/></repetition>", "number: "},
      {"<repetition number='following::r'><field size='1'/></repetition>",
       "only backwards"},
      {"<repetition number='../cuont'><field size='1'/></repetition>",
       "no field is called 'cuont'"},
      {"<repetition number='2'><attribute name='a' type='uint8'/></repetition>",
       "cannot be repeated"},
      {"<field name='a'></feld>", "feld"}};
  for (const auto& [patterns, message] : cases) {
    const std::string error = Show(patterns, "");
    EXPECT_THAT(error, testing::StartsWith("definition:2:")) << patterns;
    EXPECT_THAT(error, HasSubstr(std::string(message)));
  }
  EXPECT_THAT(Show("<ref name='x'/>", "", "/",
                   "<record name='x'><ref name='x'/></record>"),
              HasSubstr("holds itself"));
  EXPECT_THAT(Show("<repetition number='later'><field "
                   "size='1'/></repetition><field name='later' type='uint8'/>",
                   "\1"),
              HasSubstr("number=\"later\" (definition:2) gives NaN"));
}

TEST_F(Definitions, AbsurdStructuresEndInAnError) {
  const std::string huge = Little(0xFFFFFFFF, 4);
  const auto counted = [&](std::string_view item) {
    return Show(Cat("<field name='n' type='uint32'/><repetition number='/r/n'>",
                    item, "</repetition>"),
                huge + "abc");
  };
  EXPECT_EQ(counted("<field name='v' type='uint16'/>"),
            "file: byte 4: /r: number=\"/r/n\" (definition:2) asks for "
            "4294967295 repeats of 2 bytes, but the file ends at byte 7");
  EXPECT_THAT(counted("<field name='nothing'/>"), HasSubstr("take no room"));
  EXPECT_THAT(counted("<field name='v' type='terminated-string'/>"),
              HasSubstr("byte 4: /r/v: the field needs"));
  EXPECT_THAT(Show("<ref name='x'/>", "\1", "/",
                   "<record name='x'><field name='v' offset='0'><ref "
                   "name='x'/></field></record>"),
              HasSubstr("nest more than"));
}

TEST(Registries, GoByMagicThenByExtensionAndLeaveXmlAlone) {
  const ScratchDirectory files;
  files.Write("formats/point.xml",
              "<format><start><field name='x' type='uint8'/></start></format>");
  Registry registry;
  Must(registry.AddFile(
      files.Write("formats/all.xml",
                  "<registry><entry name='point' definition='point.xml' "
                  "magic='50..54' extension='pt wav'/></registry>")));
  const auto format_of = [&](std::string_view path, std::string_view head) {
    return Must(registry.Find(path, head)).definition();
  };
  const auto point = Must(registry.Named("point")).definition();

  EXPECT_EQ(format_of("a", "P?T"), point);
  EXPECT_EQ(format_of("A.PT", "\1"), point);
  EXPECT_EQ(format_of("a.wav", "\1"), point);
  EXPECT_EQ(format_of("a.pt", MakePng()),
            Must(registry.Named("png")).definition());
  EXPECT_FALSE(registry.Recognizes("a.pt", "\xEF\xBB\xBF <a/>"));
  EXPECT_FALSE(registry.Recognizes("notes", "BMX is a kind of bicycle"));
  EXPECT_THAT(registry.AddFile(files.Write(
                  "bad.xml",
                  "<registry>\n<entry definition='x' magic='5'/></registry>")),
              FailsWith("bad.xml:2: the magic"));
}

}  // namespace
}  // namespace xylem::binview
