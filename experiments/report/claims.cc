#include "experiments/report/claims.h"

#include <functional>
#include <map>
#include <string_view>
#include <utility>

#include "experiments/report/html.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

std::string Row(const Results& results, const Claim& claim) {
  const bool is_target = claim.paper.empty();
  const std::string rule =
      is_target ? ""
                : Cat("<br><span class=\"aside\">Rule: ", Html(claim.rule),
                      "</span>");
  return Cat(
      "<tr><td><a href=\"#", results.name, "\">", Html(claim.text), "</a>",
      rule, "</td>",
      is_target ? Cell(claim.rule, "target") : Cell(claim.paper, "paper"),
      Cell(claim.measured, "here"),
      Cell(claim.verdict, claim.holds ? "holds" : "fails"), "</tr>\n");
}

// The papers' claims, or else our targets.
std::string Section(std::span<const Results> experiments, bool of_papers,
                    std::string_view title, std::string_view head) {
  std::string rows;
  std::map<std::string, int, std::greater<>> verdicts;
  for (const Results& results : experiments) {
    std::string heading = Cat("<tr><th colspan=\"4\">", Html(results.title),
                              " <span class=\"aside\">", Html(results.scale),
                              " scale</span></th></tr>\n");
    for (const Claim& claim : results.claims) {
      if (claim.paper.empty() == of_papers) continue;
      rows += Cat(std::exchange(heading, ""), Row(results, claim));
      ++verdicts[claim.verdict];
    }
  }
  if (rows.empty()) return "";

  std::string tally;
  for (const auto& [verdict, count] : verdicts)
    tally += Cat(tally.empty() ? "" : ", ", count, " ", verdict);
  return Cat("<h2>", title, "</h2>\n<p>", Html(tally), ".</p>\n",
             HtmlTable(head, rows, "claims"));
}

}  // namespace

std::string Claims(std::span<const Results> experiments) {
  return Cat(
      Section(experiments, true, "The papers' claims",
              "<th>claim</th><th>the paper</th><th>here</th><th>verdict</th>"),
      Section(experiments, false, "Our own targets",
              "<th>what</th><th>target</th><th>here</th><th>verdict</th>"));
}

}  // namespace xylem::experiments
