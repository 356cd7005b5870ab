#include "experiments/report/record.h"

#include <string>
#include <utility>
#include <vector>

#include "experiments/harness/json.h"
#include "experiments/harness/results.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem::experiments {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

Results Measured(const std::string& name) {
  Results results;
  results.name = name;
  results.scale = "quick";
  results.seed = 1;
  results.machine = "a machine";
  results.peers = "peer 1.0";
  results.commit = "0123abc";
  results.date = "2001-02-03 04:05 UTC";
  results.tables = {{"sizes",
                     "Sizes",
                     "",
                     {{"", "MB", "form"}, {"a", "1.5", "x"}, {"b", "20"}}}};
  results.figures = {{"time",
                      Figure::Kind::kDots,
                      "Time",
                      "",
                      "ms",
                      "query",
                      {{"ours", "q1", {9, 1, 2}},
                       {"ours", "q2", {4}},
                       {"peer", "q2", {1000}, true}}},
                     {"memory",
                      Figure::Kind::kBars,
                      "Memory",
                      "",
                      "MB",
                      "",
                      {{"peer", "q1", {30}}, {"ours", "q1", {5}}}}};
  return results;
}

std::string Region(const std::string& marker, const std::string& lines = "") {
  return Cat("<!-- results: ", marker, " -->\n", lines,
             "<!-- end of results -->\n");
}

class RecordTest : public testing::Test {
 protected:
  RecordTest() {
    Save(Measured("demo-one"));
    files_.Write("README.md", "");
  }

  void Save(const Results& results) {
    files_.Write(Cat("results/raw/", results.name, ".json"), ToJson(results));
  }

  absl::StatusOr<std::string> Read(const std::string& path) {
    return ReadWholeFile(files_.PathOf(path));
  }

  absl::StatusOr<std::vector<std::string>> RecordPage(const std::string& page) {
    files_.Write("docs/page.md", page);
    return Record(files_.PathOf("results"), files_.path());
  }

  // What comes to stand between the marker and its end.
  std::string Written(const std::string& marker) {
    Must(RecordPage(Region(marker)));
    const std::string page = Must(Read("docs/page.md"));
    const size_t start = page.find("-->\n\n") + 5;
    return page.substr(start, page.rfind("\n<!--") - start);
  }

  ScratchDirectory files_;
};

TEST_F(RecordTest, RewritesOnlyTheRegionsAndOnlyOnce) {
  const std::string code = Cat("```\n", Region("no such kind"), "```\nno end");
  const std::string marker = "table demo:one sizes";
  EXPECT_THAT(Must(RecordPage(Cat("# A\n", Region(marker, "old\n"), code))),
              ElementsAre("docs/page.md"));

  const std::string page = Must(Read("docs/page.md"));
  EXPECT_EQ(page, Cat("# A\n", Region(marker, R"(
| | MB | form |
| --- | ---: | --- |
| a | 1.5 | x |
| b | 20 | |

*Sizes. From `demo:one`, at quick scale.*

)"),
                      code));
  EXPECT_THAT(Must(RecordPage(page)), IsEmpty());
}

TEST_F(RecordTest, ChoosesAndTurnsRowsAndColumns) {
  EXPECT_THAT(
      Written("table demo:one sizes\nrows: b | a\ncolumns: MB\n"),
      StartsWith("| | MB |\n| --- | ---: |\n| b | 20 |\n| a | 1.5 |\n\n"));
  EXPECT_THAT(Written("table demo:one sizes\ntransposed: yes\nrows: (first)\n"
                      "columns: (last)\n"),
              StartsWith("| | b |\n| --- | ---: |\n| MB | 20 |\n\n"));
}

TEST_F(RecordTest, MakesTablesOfTheMediansOfFigures) {
  EXPECT_EQ(Written("medians demo:one time memory"),
            R"(| query | q1 (ms) | q2 (ms) | q1 (MB) |
| --- | ---: | --- | ---: |
| ours | 2.00 | 4.00 | 5.00 |
| peer | | over 1000 | 30.0 |

*Time (ms). Memory (MB). From `demo:one`, at quick scale.*
)");

  Save(Measured("demo-two"));
  EXPECT_EQ(Written("summary\ncolumns: peer | ours\n"
                    "row: `{x}`, {unit} | demo:one time | (last)\n"
                    "row: {title} | demo:two memory | q1\n"),
            R"(| | peer | ours |
| --- | --- | ---: |
| `q2`, ms | over 1000 | 4.00 |
| Memory | 30.0 | 5.00 |

*From `demo:one`, `demo:two`, at quick scale.*
)");
}

TEST_F(RecordTest, DescribesTheRun) {
  const std::string run = Written("run");
  for (const char* part : {"--scale=quick --seed=1", "0123abc", "a machine",
                           "peer 1.0", "2001-02-03"})
    EXPECT_THAT(run, HasSubstr(part));
}

TEST_F(RecordTest, CountsAndListsVerdicts) {
  Results results = Measured("demo-one");
  results.claims = {{"small", "rule", "69 %", "reproduced", true, "70 %"},
                    {"fast", "rule", "", "not measured", false, "twice"},
                    {"aim", "at least 2", "3", "met", true},
                    {"hope", "at most 1", "4", "missed", false}};
  Save(results);
  EXPECT_THAT(RecordPage(Region("verdicts")),
              FailsWith("no page lists the claims in demo-one.json"));

  files_.Write("README.md", Region("claims demo:one"));
  EXPECT_EQ(Written("verdicts"),
            "At quick scale, the verdicts on 2 claims of the papers are: 1 "
            "reproduced, 0 partly, 0 not reproduced, 0 too close to call, 0 "
            "cannot be tested here, 1 not measured.\n");
  EXPECT_THAT(Must(Read("README.md")),
              HasSubstr("- |\n| small | 70 % | 69 % | reproduced |\n"
                        "| fast | twice | | not measured |\n\n"));
  EXPECT_THAT(Written("targets demo:one"),
              HasSubstr("- |\n| aim | at least 2 | 3 | met |\n| hope |"));
  EXPECT_EQ(Written("missed"),
            "At quick scale, the verdicts on 2 targets of our own are: 1 met, "
            "1 missed.\n\n| our target | bound | here | verdict |\n"
            "| --- | --- | ---: | --- |\n| hope | at most 1 | 4 | missed |\n");
}

TEST_F(RecordTest, KeepsJustTheFiguresThatPagesShow) {
  files_.Write("docs/figures/diagram.svg", "drawn by hand");
  files_.Write("docs/figures/measured/old.svg", "");
  files_.Write("README.md", Region("figure demo:one time"));
  EXPECT_THAT(Written("figure demo:one time"),
              StartsWith("![Time](figures/measured/demo-one-time.svg)\n"));
  EXPECT_THAT(Must(Read("README.md")),
              HasSubstr("(docs/figures/measured/demo-one-time.svg)"));
  EXPECT_THAT(Must(Read("docs/figures/measured/demo-one-time.svg")),
              HasSubstr("<svg"));
  EXPECT_FALSE(Read("docs/figures/measured/old.svg").ok());
  EXPECT_TRUE(Read("docs/figures/diagram.svg").ok());
}

TEST_F(RecordTest, KeepsTextText) {
  Results results = Measured("demo-one");
  results.tables[0].title = "*a*";
  results.tables[0].rows = {{"a|b\n<!-- end of results -->\n```"},
                            {R"([x](y) \ _&amp;_ ~$@ http://www.z)"}};
  Save(results);
  EXPECT_EQ(Written("table demo:one sizes"),
            R"(| a\|b \<!-- end of results --\> \`\`\` |
| --- |
| \[x\](y) \\ \_\&amp;\_ \~\$\@ http\://www\.z |

*\*a\*. From `demo:one`, at quick scale.*
)");
  EXPECT_THAT(Must(RecordPage(Must(Read("docs/page.md")))), IsEmpty());
}

TEST_F(RecordTest, RefusesWhatIsNotOneRunOfOneCommit) {
  const std::pair<void (*)(Results&), const char*> changes[] = {
      {[](Results& r) { r.commit = "fff"; },
       "demo-two.json has the commit 'fff', but demo-one.json has '0123abc'"},
      {[](Results& r) { r.machine = "another"; }, "the machine 'another'"},
      {[](Results& r) { r.peers = "peer 2.0"; }, "the peers 'peer 2.0'"},
      {[](Results& r) { r.scale = "paper"; }, "the scale 'paper', but"},
      {[](Results& r) { r.seed = 2; }, "the seed '2'"},
      {[](Results& r) { r.commit += "-dirty"; }, "not committed"},
      {[](Results& r) { r.commit = "unknown"; }, "which commit"},
      {[](Results& r) { r.scale = "test"; }, "rather than quick or paper"},
      {[](Results& r) { r.special_options = "--input"; }, "with --input"}};
  for (const auto& [change, message] : changes) {
    Results results = Measured("demo-two");
    change(results);
    Save(results);
    EXPECT_THAT(RecordPage(Region("run")), FailsWith(message));
    EXPECT_EQ(Must(Read("docs/page.md")), Region("run"));
  }
}

TEST_F(RecordTest, NamesABadRegionAndChangesNothing) {
  const std::pair<std::string, const char*> pages[] = {
      {Region("table demo:three sizes"), "the results lack the experiment"},
      {Region("table demo:one time"),
       "the experiment has no table 'time'; it has sizes"},
      {Region("figure demo:one sizes"), "the experiment has no figure"},
      {Region("table demo:one sizes\nrows: c\n"),
       "there is no row 'c' among 'a', 'b'"},
      {Region("medians demo:one time\ncolumns: q3\n"), "there is no column"},
      {Region("summary\ncolumns: peer\nrow: a | demo:one time | q1\n"),
       "'peer' has no value at 'q1'"},
      {Region("summary\ncolumns: peer\nrow: a\n"), "expected 'row: LABEL"},
      {Region("claims demo:one"), "'demo:one' has no claims"},
      {Region("table demo:one"), "'table' takes EXPERIMENT TABLE"},
      {Region("run\nrows: a\n"), "'run' has no option 'rows'"},
      {Region("table demo:one sizes\nrows: a\nrows: b\n"),
       "the option 'rows' is given twice"},
      {Region("run\nrows\n"), "expected 'option: value'"},
      {Region(""), "there is no kind of region"},
      {"<!-- results: run -->\nprose\n", "this region lacks its <!-- end"},
      {"<!-- results: run -->\nprose\n" + Region("run"), "this region lacks"},
      {"<!-- results: run\n<!-- end of results -->", "this marker lacks"},
      {"<!-- end of results -->\n", "no marker comes before"}};
  const std::string readme = Region("figure demo:one time");
  files_.Write("README.md", readme);
  for (const auto& [page, message] : pages) {
    EXPECT_THAT(RecordPage("# A\n" + page),
                FailsWith(Cat("docs/page.md:2: ", message)));
    EXPECT_EQ(Must(Read("README.md")), readme);
    EXPECT_FALSE(Read("docs/figures/measured/demo-one-time.svg").ok());
  }
}

TEST_F(RecordTest, ChecksTheMarkersOfTheExperimentsThatAreThere) {
  const auto check = [&](const std::string& marker) {
    files_.Write("docs/page.md", Region(marker));
    return CheckMarkers(files_.PathOf("results"), files_.path());
  };
  const std::string only_larger = "table demo:one large\nnot-in-tests: why\n";
  EXPECT_THAT(check(only_larger), FailsWith("no table 'large'"));

  Results results = Measured("demo-one");
  results.scale = "test";
  Save(results);
  EXPECT_THAT(check(only_larger), Succeeds());
  EXPECT_THAT(check("table demo:three any"), Succeeds());
  EXPECT_THAT(check("table demo:one any"), FailsWith("no table 'any'"));
  EXPECT_THAT(check("table demo:one sizes"), Succeeds());
  EXPECT_EQ(Must(Read("docs/page.md")), Region("table demo:one sizes"));
}

}  // namespace
}  // namespace xylem::experiments
