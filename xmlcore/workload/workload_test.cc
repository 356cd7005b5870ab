#include "xmlcore/workload/workload.h"

#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

absl::StatusOr<Workload> Read(std::string_view bytes) {
  return ReadWorkload(Input::FromMemory(bytes, "w"));
}

std::string Shown(std::string_view bytes) {
  std::string text;
  for (const auto& [query, frequency] : Must(Read(bytes)))
    text += Cat(frequency, " ", query.text(), ";");
  return text;
}

std::string Labels(std::string_view bytes) {
  std::string text;
  for (const auto& [label, query] : Must(ReadQueries(Input::FromMemory(bytes))))
    text += Cat(label, "=", query.text(), ";");
  return text;
}

TEST(Workload, ReadsTheSameHoweverItWasSaved) {
  const std::string plain = "0.75\t//ä[@x = \"1 2\"]\n0.25\t/b\n";
  for (const std::string& bytes : std::initializer_list<std::string>{
           plain, "\uFEFF" + plain, Encoded("\uFEFF" + plain, "UTF-16LE"),
           Encoded(plain, "UTF-16BE"), Gzipped(plain),
           "\r\n# note\r\n0.75\t//ä[@x = \"1 2\"]\t\r\n\t\r\n0.25\t/b",
           "0.75\t//ä[@x = \"1 2\"]\r0.25\t/b\r",
           "  0.75   //ä[@x = \"1 2\"]  \n.25 /b",
           "0,75\t//ä[@x = \"1 2\"]\n2,5E-01\t/b",
           "75 %\t//ä[@x = \"1 2\"]\n25,0% /b",
           "300\t//ä[@x = \"1 2\"]\n60\t/b\n40\t/b",
           "Frequency\tXPath\n" + plain, "count query\n" + plain,
           "Häufigkeit\tAnfrage\n" + plain,
           "\"0.75\"\t\"//ä[@x = \"\"1 2\"\"]\"\n0.25\t/b",
           "0,75;//ä[@x = \"1 2\"]\n0,25;/b",
           "frequency,xpath\n3,//ä[@x = \"1 2\"]\n1,/b",
           "//ä[@x = \"1 2\"]\n/b\n//ä[@x = \"1 2\"]\n//ä[@x = \"1 2\"]"}) {
    EXPECT_EQ(Shown(bytes), "0.75 //ä[@x = \"1 2\"];0.25 /b;") << bytes;
  }
}

TEST(Workload, KeepsSharesThatAddUpToLessThanOne) {
  EXPECT_EQ(Shown("0.1\t/a\n0.3\t/b"), "0.1 /a;0.3 /b;");
}

TEST(Workload, TakesThreeDecimalsOnlyWhereTheFileShowsThemToBeDecimals) {
  EXPECT_EQ(Shown("1,500\t/a\n0,5\t/b"), "0.75 /a;0.25 /b;");
  EXPECT_THAT(Read("20\t/a\n1,500\t/b"),
              FailsWith("w:2: the ',' in this frequency could mark thousands"));
}

TEST(Workload, FindsItsColumnsByAHeader) {
  EXPECT_EQ(
      Shown(
          "query\tXPath\tnote\tfrequency (%)\nq1\t/a\t\t75\nq2\t/b\tslow\t25"),
      "0.75 /a;0.25 /b;");
  EXPECT_EQ(Shown("3\t/a\ta remark\n1\t\t/b"), "0.75 /a;0.25 /b;");
}

TEST(Workload, NamesTheLineOfAFault) {
  EXPECT_THAT(Read("1\t/a\n#DIV/0!\t/b"),
              FailsWith("w:2: '#DIV/0!' is no frequency"));
  EXPECT_THAT(Read("1\t/a\n2\t"), FailsWith("w:2: a column is empty"));
  EXPECT_THAT(Read("0.5\n0.5"), FailsWith("w:1: a column is empty"));
  EXPECT_THAT(Read("/a\t1"),
              FailsWith("w:1: the query must come after its frequency"));
  EXPECT_THAT(Read("1\t2\t/a"),
              FailsWith("w:1: the query must be in the second column"));
  EXPECT_THAT(Read("1\t/a\n\n2\t/b["),
              FailsWith("w:3: in the query at character 4"));
  EXPECT_THAT(Read("1\t/a\nmany\t/b"),
              FailsWith("w:2: 'many' is no frequency"));
  EXPECT_THAT(Read("-1\t/a"), FailsWith("w:1: '-1' is no frequency"));
  EXPECT_THAT(Read("1 000\t/a"), FailsWith("is no frequency"));
  EXPECT_THAT(Read("1\t/a\n/b"),
              FailsWith("w:2: either all queries have a frequency"));
  EXPECT_THAT(Read("5%\t/a\n5\t/b"),
              FailsWith("w:2: either all frequencies are percentages"));
  EXPECT_THAT(Read("0\t/a"), FailsWith("add up to 0"));
  EXPECT_THAT(Read("# nothing\n"), FailsWith("w: the file has no queries"));
  EXPECT_THAT(Read("1\t/a\n1\t/\xE4"),
              FailsWith("w:2:4: this is not Unicode text"));
}

TEST(Queries, HaveALabelOrAreTheirOwn) {
  EXPECT_EQ(Labels("label\txpath\nfirst one\t//a\n//b\nQ2  /c[. = 'x y']\nQ3 "
                   "count(/d)\n"),
            "first one=//a;//b=//b;Q2=/c[. = 'x y'];Q3=count(/d);");
}

TEST(Queries, KeepTheirOwnSpacesAndTabs) {
  EXPECT_EQ(
      Labels("1 + 2\na or b\na / b\n//a[. = '\t']\n"),
      "1 + 2=1 + 2;a or b=a or b;a / b=a / b;//a[. = '\t']=//a[. = '\t'];");
}

}  // namespace
}  // namespace xylem
