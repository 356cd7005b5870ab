#include "experiments/report/report.h"

#include <string>
#include <string_view>
#include <vector>

#include "experiments/harness/json.h"
#include "experiments/harness/results.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using testing::HasSubstr;
using testing::Not;

// A figure of each kind, with `text` wherever a user's text can turn up.
Results WithText(const std::string& text) {
  Results results;
  results.name = "demo";
  results.title = results.command = results.remake = results.machine =
      results.scale = text;
  results.tables = {{"table", text, text, {{text, text}, {text, "1"}}}};
  results.claims = {{text, text, text, text},
                    {text, text, text, text, false, text, text, "dots"}};
  results.originals = text;
  const std::vector<Point> points = {{text, text, {3, 1, 2}},
                                     {"peer", text, {50}, true}};
  results.figures = {
      {"bars", Figure::Kind::kBars, text, text, text, text, points},
      {"dots", Figure::Kind::kDots, text, text, text, text, points},
      {"lines",
       Figure::Kind::kLines,
       text,
       text,
       text,
       text,
       {{text, "1", {1}}, {text, "10", {9}}}}};
  return results;
}

TEST(Report, HasEachFigureInEachFormatAndLoadsNothing) {
  const ScratchDirectory files;
  files.Write("raw/demo.json", ToJson(WithText("plain")));
  Must(WriteReport(files.path()));

  EXPECT_TRUE(Must(ReadWholeFile(files.PathOf("figures/demo-lines.pdf")))
                  .starts_with("%PDF"));
  EXPECT_EQ(Must(ReadWholeFile(files.PathOf("figures/demo-dots.csv"))),
            "x,series,unit,median,min,max,runs,stopped\n\"plain\",\"plain\","
            "\"plain\",2,1,3,3,false\n\"plain\",\"peer\",\"plain\",50,50,50,1,"
            "true\n");
  EXPECT_EQ(Must(ResultsFromJson(Must(
                     ReadWholeFile(files.PathOf("figures/demo-bars.json")))))
                .figures.at(0)
                .points.size(),
            2);
  const std::string page = Must(ReadWholeFile(files.PathOf("index.html")));
  EXPECT_THAT(page, HasSubstr("src=\"data:image/svg+xml;base64,"));
  EXPECT_THAT(page, HasSubstr("over 50"));
  EXPECT_THAT(page, HasSubstr("Medians of 1 to 3 runs"));
  EXPECT_THAT(page, HasSubstr("Remake: <code>plain</code>"));
  EXPECT_THAT(page, Not(HasSubstr("://")));
}

TEST(Report, OpensWithAPictureAndPutsEachClaimBesideItsFigure) {
  const ScratchDirectory files;
  Results results = WithText("plain");
  results.name = "xbw-demo";
  results.figures[1].title = "the dots";
  results.figures[2].title = "the lines";
  results.figures[2].leads = true;
  results.claims = {
      {"our aim", "at least 2", "3", "met", true},
      {"their word", "", "69 %", "reproduced", true, "70 %", "", "lines"},
      {"another", "", "5", "partly", false, "9", "Because.", "dots"}};
  files.Write("raw/xbw-demo.json", ToJson(results));
  files.Write("raw/demo.json", ToJson(WithText("the comparison")));
  Must(WriteReport(files.path()));

  const std::string page = Must(ReadWholeFile(files.PathOf("index.html")));
  size_t at = 0;
  for (const char* next :
       {"<b>XBW.", "2 claims: 1 reproduced, 1 partly.", "alt=\"the lines",
        "<h2 id=\"higashihara", "another", "Because.", "alt=\"the dots",
        "their word", "alt=\"the lines", "our aim", "alt=\"the comparison"})
    ASSERT_NE(at = page.find(next, at), std::string::npos) << next;
  EXPECT_EQ(page.find("<img"), page.find("<img alt=\"the lines"));
}

TEST(Report, DrawsThePapersValues) {
  const ScratchDirectory files;
  Results results = WithText("plain");
  results.figures[1].stated = {{"peer", "plain", {5000}}};
  files.Write("raw/demo.json", ToJson(results));
  Must(WriteReport(files.path()));

  const std::string svg =
      Must(ReadWholeFile(files.PathOf("figures/demo-dots.svg")));
  EXPECT_THAT(svg, HasSubstr("the paper"));
  EXPECT_THAT(svg, HasSubstr(">1000<")) << "the axis reaches them";
}

TEST(Report, KeepsUsersTextText) {
  for (const std::string text :
       {"=<i>&\"%s %n`pwd`@x_1", "'a''; print 1; #\\", "a\nplot b"}) {
    const ScratchDirectory files;
    files.Write("raw/demo.json", ToJson(WithText(text)));
    Must(WriteReport(files.path()));

    EXPECT_THAT(Must(ReadWholeFile(files.PathOf("index.html"))),
                Not(HasSubstr("<i>")));
    EXPECT_THAT(Must(ReadWholeFile(files.PathOf("figures/demo-bars.csv"))),
                Not(HasSubstr("\"=")));
    for (const char* id : {"bars", "dots", "lines"}) {
      const auto svg =
          Must(Document::Load(files.PathOf(Cat("figures/demo-", id, ".svg"))));
      EXPECT_EQ(
          Must(
              Evaluate(
                  "count(//_:text[normalize-space() = normalize-space($text)])",
                  *svg, {.variables = {{"text", text}}}))
              .number(),
          std::string_view(id) == "dots" ? 5 : 4)
          << id << " with " << text;
    }
  }
}

TEST(Report, NamesResultsThatItCannotUse) {
  const ScratchDirectory files;
  EXPECT_THAT(WriteReport(files.path()), FailsWith("has no results"));
  files.Write("raw/cut.json", "{\"name\":");
  EXPECT_THAT(WriteReport(files.path()), FailsWith("cut.json: "));
}

}  // namespace
}  // namespace xylem::experiments
