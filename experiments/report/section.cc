#include "experiments/report/section.h"

#include <algorithm>
#include <ranges>
#include <span>
#include <vector>

#include "absl/strings/escaping.h"
#include "experiments/report/claims.h"
#include "experiments/report/html.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

std::string Remake(const Results& results) {
  return Cat("<br>Remake: <code>",
             Html(results.remake.empty() ? results.command : results.remake),
             "</code>");
}

bool IsNumber(const std::string& cell) {
  return cell.find_first_not_of("0123456789.-") == std::string::npos ||
         cell == "never";
}

std::string TableHtml(const Results& results, const Table& table) {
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
  return Cat("<figure><h4>", Html(table.title), "</h4>\n",
             HtmlTable(head, rows), "<figcaption>", Prose(table.caption),
             " <span class=\"aside\"><a href=\"", TablePath(results, table),
             "\">CSV</a>", Remake(results), "</span></figcaption></figure>\n");
}

std::string SpreadOf(const Figure& figure) {
  const auto runs = [](const Point& point) { return point.samples.size(); };
  const auto [fewest, most] =
      std::ranges::minmax(figure.points | std::views::transform(runs));
  if (most == 1) return "One value each, so there is no spread.";
  return Cat("Medians of ", fewest < most ? Cat(fewest, " to ") : "", most, " ",
             Html(figure.sampled), "; whiskers span them all.");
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
              R"(</th><th class="number">range</th><th class="number">)",
              Html(figure.sampled), "</th>"),
          rows),
      "</details>\n");
}

std::string FigureHtml(const Results& results, const Figure& figure,
                       const Svgs& svgs) {
  std::string html = Cat("<figure>", Image(results, figure, svgs),
                         "\n<figcaption>", Prose(figure.caption),
                         "<br><span class=\"aside\">", SpreadOf(figure), " ");
  for (const char* format : {"svg", "pdf", "csv", "json"})
    html += Cat("<a href=\"", FigurePath(results, figure), ".", format, "\">",
                AsciiUpper(format), "</a> ");
  return Cat(html, Remake(results), "</span>\n", Numbers(figure),
             "</figcaption></figure>\n");
}

std::string Provenance(const Results& results) {
  return Cat(
      "<p class=\"aside\"><code>", Html(results.command), "</code><br>",
      Html(Cat(results.machine, ". Commit ", results.commit, ", ",
               results.scale, " scale, seed ", results.seed, ", ", results.date,
               results.originals.empty() ? "" : ". With ", results.originals)),
      ". <a href=\"raw/", results.name, ".json\">Raw JSON</a></p>\n");
}

}  // namespace

std::string FigurePath(const Results& results, const Figure& figure) {
  return Cat("figures/", results.name, "-", figure.id);
}

std::string TablePath(const Results& results, const Table& table) {
  return Cat("figures/", results.name, "-", table.id, ".csv");
}

std::string Image(const Results& results, const Figure& figure,
                  const Svgs& svgs) {
  return Cat(R"(<img alt=")", Html(figure.title),
             R"(" src="data:image/svg+xml;base64,)",
             absl::Base64Escape(svgs.at(FigurePath(results, figure))), "\">");
}

std::string Section(const Results& results, const Svgs& svgs) {
  std::vector<const Claim*> left;
  for (const Claim& claim : results.claims) {
    if (!claim.paper.empty()) left.push_back(&claim);
  }

  std::string claimed;
  std::string others;
  const auto place = [&](const std::string& id, const std::string& html) {
    std::string boxes;
    std::erase_if(left, [&](const Claim* claim) {
      if (claim->shown_in == id) boxes += ClaimBox(*claim);
      return claim->shown_in == id;
    });
    (boxes.empty() ? others : claimed) += boxes + html;
  };
  for (const Figure& figure : results.figures)
    place(figure.id, FigureHtml(results, figure, svgs));
  for (const Table& table : results.tables)
    place(table.id, TableHtml(results, table));
  for (const Claim* claim : left) claimed += ClaimBox(*claim);

  if (!claimed.empty() && !others.empty())
    others = Cat("<details><summary>Its other figures and tables</summary>\n",
                 others, "</details>\n");
  return Cat("<h3 id=\"", results.name, "\">", Html(results.title), "</h3>\n",
             claimed, others, Provenance(results));
}

}  // namespace xylem::experiments
