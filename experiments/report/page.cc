#include "experiments/report/page.h"

#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Xylem: results</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 860px; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 3rem; border-bottom: 1px solid #ddd; }
a { color: #0072b2; }
code { font-size: .9em; background: #f2f2f2; padding: 0 .2em; overflow-wrap: anywhere; }
figure { margin: 2rem 0; }
img { width: 100%; min-width: 560px; }
table { border-collapse: collapse; }
th, td { text-align: left; padding: .3rem .6rem; border-bottom: 1px solid #ddd; vertical-align: top; }
.wide { overflow-x: auto; }
.number { text-align: right; white-space: nowrap; }
@media (max-width: 600px) { .number { white-space: normal; } th, td { padding: .3rem; } }
.holds { color: #006b4f; font-weight: bold; }
.fails { color: #b34700; font-weight: bold; }
.aside, summary { color: #555; font-size: .9em; }
</style>
<h1>Xylem: results</h1>
<p>Peers were measured in the same run as Xylem. Each answer was checked
against the plain document before it was timed. Bars and marks are medians, and
whiskers span all repetitions.</p>
)";

std::string Html(std::string_view text) {
  return absl::StrReplaceAll(
      ToAbsl(text),
      {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

// What stands between backquotes becomes code.
std::string Prose(const std::string& text) {
  std::string html;
  bool is_code = false;
  for (const absl::string_view piece : absl::StrSplit(text, '`')) {
    html += is_code ? Cat("<code>", Html(FromAbsl(piece)), "</code>")
                    : Html(FromAbsl(piece));
    is_code = !is_code;
  }
  return html;
}

std::string Cell(std::string_view text, std::string_view style = "") {
  return Cat(style.empty() ? "<td>" : Cat("<td class=\"", style, "\">"),
             Html(text), "</td>");
}

std::string HtmlTable(std::string_view head, std::string_view rows) {
  return Cat("<div class=\"wide\"><table>\n<tr>", head, "</tr>\n", rows,
             "</table></div>\n");
}

std::string ClaimRow(const Results& results, const Claim& claim) {
  const bool is_target = claim.paper.empty();
  const std::string rule = is_target ? ""
                                     : Cat("<br><span class=\"aside\">",
                                           Html(claim.rule), "</span>");
  return Cat("<tr><td><a href=\"#", results.name, "\">", Html(claim.text),
             "</a>", rule, "</td>",
             is_target ? Cell(claim.rule, "number") : Cell(claim.paper),
             Cell(claim.measured, is_target ? "number" : ""),
             Cell(claim.verdict, claim.holds ? "holds" : "fails"), "</tr>\n");
}

std::string Claims(std::span<const Results> experiments) {
  std::string papers;
  std::string targets;
  for (const Results& results : experiments) {
    bool is_first = true;
    for (const Claim& claim : results.claims) {
      if (!claim.paper.empty() && std::exchange(is_first, false))
        papers +=
            Cat("<tr><th colspan=\"4\">", Html(results.title), "</th></tr>\n");
      (claim.paper.empty() ? targets : papers) += ClaimRow(results, claim);
    }
  }

  std::string html;
  if (!papers.empty()) {
    html += "<h2>The papers' claims</h2>\n" +
            HtmlTable(
                "<th>claim, and the rule for its verdict</th><th>the "
                "paper</th><th>here</th><th>verdict</th>",
                papers);
  }
  if (!targets.empty()) {
    html +=
        "<h2>Our targets</h2>\n" +
        HtmlTable(
            R"(<th>what</th><th class="number">target</th><th class="number">measured</th><th>verdict</th>)",
            targets);
  }
  return html;
}

std::string TableSection(const Results& results, const Table& table) {
  std::string head;
  std::string rows;
  for (const std::vector<std::string>& row : table.rows) {
    const bool is_head = &row == table.rows.data();
    std::string cells;
    for (const std::string& cell : row)
      cells += is_head ? Cat("<th>", Html(cell), "</th>") : Cell(cell);
    (is_head ? head : rows) += is_head ? cells : Cat("<tr>", cells, "</tr>\n");
  }
  return Cat("<figure><h3>", Html(table.title), "</h3>\n",
             HtmlTable(head, rows), "<figcaption>", Prose(table.caption),
             " <a class=\"aside\" href=\"", TablePath(results, table),
             "\">CSV</a></figcaption></figure>\n");
}

std::string Numbers(const Figure& figure) {
  std::string rows;
  for (const Point& point : figure.points) {
    rows += Cat("<tr>", Cell(point.x), Cell(point.series),
                Cell(Cat(point.stopped ? "over " : "", Rounded(point.Median())),
                     "number"),
                Cell(point.stopped ? "stopped"
                                   : Cat(Rounded(point.Min()), " to ",
                                         Rounded(point.Max())),
                     "number"),
                Cell(Cat(point.samples.size()), "number"), "</tr>\n");
  }
  return Cat(
      "<details><summary>The numbers</summary>\n",
      HtmlTable(
          Cat("<th>", Html(figure.x_label),
              R"(</th><th></th><th class="number">)", Html(figure.value_label),
              R"(</th><th class="number">range</th><th class="number">runs</th>)"),
          rows),
      "</details>\n");
}

std::string Section(const Results& results,
                    const std::map<std::string, std::string>& svgs) {
  std::string html = Cat(
      "<h2 id=\"", results.name, "\">", Html(results.title),
      "</h2>\n<p class=\"aside\"><code>", Html(results.command), "</code><br>",
      Html(Cat(results.machine, ". Commit ", results.commit, ", ",
               results.scale, " scale, seed ", results.seed, ", ",
               results.date)),
      ". <a href=\"raw/", results.name, ".json\">Raw JSON</a></p>\n");
  for (const Figure& figure : results.figures) {
    const std::string path = FigurePath(results, figure);
    html += Cat(R"(<figure><div class="wide"><img alt=")", Html(figure.title),
                "\" src=\"data:image/svg+xml;base64,",
                absl::Base64Escape(svgs.at(path)), "\"></div>\n<figcaption>",
                Prose(figure.caption), " <span class=\"aside\">");
    for (const char* format : {"svg", "pdf", "csv", "json"})
      html += Cat("<a href=\"", path, ".", format, "\">", AsciiUpper(format),
                  "</a> ");
    html += Cat("</span>\n", Numbers(figure), "</figcaption></figure>\n");
  }
  for (const Table& table : results.tables)
    html += TableSection(results, table);
  return html;
}

// A spreadsheet would take a cell that starts like a formula for one.
std::string CsvText(const std::string& text) {
  const bool is_formula = text.find_first_of("=+-@\t\r") == 0;
  return Cat("\"", is_formula ? "'" : "",
             absl::StrReplaceAll(text, {{"\"", "\"\""}}), "\"");
}

}  // namespace

std::string FigurePath(const Results& results, const Figure& figure) {
  return Cat("figures/", results.name, "-", figure.id);
}

std::string TablePath(const Results& results, const Table& table) {
  return Cat("figures/", results.name, "-", table.id, ".csv");
}

std::string Page(std::span<const Results> experiments,
                 const std::map<std::string, std::string>& svgs) {
  std::string html = Cat(kHead, Claims(experiments));
  for (const Results& results : experiments) html += Section(results, svgs);
  return html +
         "<p class=\"aside\">KANJIDIC2 is the property of the Electronic "
         "Dictionary Research and Development Group, and is used under its "
         "licence.</p>\n</html>\n";
}

std::string Csv(const Figure& figure) {
  std::string csv = "x,series,unit,median,min,max,runs,stopped\n";
  for (const Point& point : figure.points) {
    csv += Cat(CsvText(point.x), ",", CsvText(point.series), ",",
               CsvText(figure.value_label), ",", point.Median(), ",",
               point.Min(), ",", point.Max(), ",", point.samples.size(), ",",
               point.stopped ? "true" : "false", "\n");
  }
  return csv;
}

std::string Csv(const Table& table) {
  std::string csv;
  for (const std::vector<std::string>& row : table.rows) {
    for (const std::string& cell : row)
      csv += Cat(&cell == row.data() ? "" : ",", CsvText(cell));
    csv += "\n";
  }
  return csv;
}

}  // namespace xylem::experiments
