#include "experiments/report/page.h"

#include <algorithm>
#include <ranges>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "experiments/report/claims.h"
#include "experiments/report/html.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Xylem: results</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 860px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h2 { margin-top: 3rem; border-bottom: 1px solid #ddd; }
a { color: #0072b2; }
code { font-size: .9em; background: #f2f2f2; padding: 0 .2em; overflow-wrap: anywhere; }
figure { margin: 2rem 0; }
img { width: 100%; }
table { border-collapse: collapse; }
th, td { text-align: left; padding: .3rem .6rem; border-bottom: 1px solid #ddd; vertical-align: top; }
.wide { overflow-x: auto; }
.number { text-align: right; white-space: nowrap; }
th.number { white-space: normal; }
td.text { min-width: 8em; }
.claims td:first-child { width: 42%; }
.claims th[colspan] { background: #f2f2f2; }
.claims a { text-decoration: none; }
@media (max-width: 600px) {
  th, td { padding: .3rem; }
  .claims table, .claims tbody, .claims tr, .claims th, .claims td, .claims td:first-child { display: block; width: auto; }
  .claims tr.head { display: none; }
  .claims tr { border-bottom: 1px solid #ddd; padding: .3rem 0; }
  .claims td, .claims th { border: 0; padding: 0 .3rem; overflow-wrap: anywhere; }
  .paper::before { content: "The paper: "; color: #555; }
  .target::before { content: "Target: "; color: #555; }
  .here::before { content: "Here: "; color: #555; }
}
.holds { color: #006b4f; font-weight: bold; }
.fails { color: #b34700; font-weight: bold; }
.aside, summary { color: #555; font-size: .9em; font-weight: normal; }
</style>
<h1>Xylem: results</h1>
<p>Peers were measured in the same run as Xylem. Each answer was checked
against the plain document before it was timed, and each verdict follows from its
rule. <a href="#contents">The figures and tables</a> come after the claims.</p>
)";

std::string Remake(const Results& results) {
  return Cat("<br>Remake: <code>",
             Html(results.remake.empty() ? results.command : results.remake),
             "</code>");
}

bool IsNumber(const std::string& cell) {
  return cell.find_first_not_of("0123456789.-") == std::string::npos ||
         cell == "never";
}

std::string TableSection(const Results& results, const Table& table) {
  const std::span<const std::vector<std::string>> body =
      std::span(table.rows).subspan(table.rows.empty() ? 0 : 1);
  const auto style = [&](size_t column) {
    const bool has_numbers =
        std::ranges::all_of(body, [&](const std::vector<std::string>& row) {
          return column >= row.size() || IsNumber(row[column]);
        });
    return has_numbers ? "number" : "text";
  };

  std::string head;
  std::string rows;
  for (size_t i = 0; !table.rows.empty() && i < table.rows[0].size(); ++i)
    head +=
        Cat("<th class=\"", style(i), "\">", Html(table.rows[0][i]), "</th>");
  for (const std::vector<std::string>& row : body) {
    rows += "<tr>";
    for (size_t i = 0; i < row.size(); ++i) rows += Cell(row[i], style(i));
    rows += "</tr>\n";
  }
  return Cat("<figure><h3>", Html(table.title), "</h3>\n",
             HtmlTable(head, rows), "<figcaption>", Prose(table.caption),
             " <span class=\"aside\"><a href=\"", TablePath(results, table),
             "\">CSV</a>", Remake(results), "</span></figcaption></figure>\n");
}

std::string Spread(const Figure& figure) {
  const auto runs = [](const Point& point) { return point.samples.size(); };
  const auto [fewest, most] =
      std::ranges::minmax(figure.points | std::views::transform(runs));
  if (most == 1) return "One value each, so there is no spread.";
  return Cat("Medians of ", fewest < most ? Cat(fewest, " to ") : "", most,
             " runs; whiskers span them all.");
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
    html += Cat(R"(<figure><img alt=")", Html(figure.title),
                "\" src=\"data:image/svg+xml;base64,",
                absl::Base64Escape(svgs.at(path)), "\">\n<figcaption>",
                Prose(figure.caption), "<br><span class=\"aside\">",
                Spread(figure), " ");
    for (const char* format : {"svg", "pdf", "csv", "json"})
      html += Cat("<a href=\"", path, ".", format, "\">", AsciiUpper(format),
                  "</a> ");
    html += Cat(Remake(results), "</span>\n", Numbers(figure),
                "</figcaption></figure>\n");
  }
  for (const Table& table : results.tables)
    html += TableSection(results, table);
  return html;
}

std::string Contents(std::span<const Results> experiments) {
  std::string items;
  for (const Results& results : experiments)
    items += Cat("<li><a href=\"#", results.name, "\">", Html(results.title),
                 "</a>\n");
  return Cat(
      "<h2 id=\"contents\">Figures and tables</h2>\n<p>Those with a number are "
      "the papers' own, measured again. The others are ours.</p>\n<ul>\n",
      items, "</ul>\n");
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
  std::string html = Cat(kHead, Claims(experiments), Contents(experiments));
  for (const Results& results : experiments) html += Section(results, svgs);
  return html +
         "<p class=\"aside\">KANJIDIC2 is the property of the Electronic "
         "Dictionary Research and Development Group, and is used under its "
         "licence.</p>\n</html>\n";
}

}  // namespace xylem::experiments
