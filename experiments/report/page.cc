#include "experiments/report/page.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "experiments/report/claims.h"
#include "experiments/report/html.h"
#include "experiments/report/papers.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using Experiments = std::vector<const Results*>;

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
.targets td:first-child { width: 42%; }
.targets th[colspan] { background: #f2f2f2; }
.targets a { text-decoration: none; }
@media (max-width: 600px) {
  th, td { padding: .3rem; }
  .targets table, .targets tbody, .targets tr, .targets th, .targets td, .targets td:first-child { display: block; width: auto; }
  .targets tr.head { display: none; }
  .targets tr { border-bottom: 1px solid #ddd; padding: .3rem 0; }
  .targets td, .targets th { border: 0; padding: 0 .3rem; overflow-wrap: anywhere; }
  .target::before { content: "Target: "; color: #555; }
  .here::before { content: "Here: "; color: #555; }
}
td.holds, .holds b { color: #006b4f; font-weight: bold; }
td.fails, .fails b { color: #b34700; font-weight: bold; }
.claim { border-left: 4px solid #888; background: #f7f7f7; padding: .5rem .8rem; margin: .8rem 0; }
.claim.holds { border-color: #006b4f; }
.claim.fails { border-color: #b34700; }
.claim b { display: inline-block; }
.claim b::first-letter { text-transform: uppercase; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0 .8rem; margin: .3rem 0; }
dt { color: #555; }
dd { margin: 0; }
.aside, summary { color: #555; font-size: .9em; font-weight: normal; }
</style>
<h1>Xylem: results</h1>
)";

constexpr std::string_view kMethod = R"(<h2>How to read the verdicts</h2>
<p>A claim is tested at several points, such as queries, sizes and seeds. It is
<b>reproduced</b> if all agree with the paper, and <b>partly</b> if at least half do.
If the spread of the times leaves that open, it is <b>too close to call</b>. A claim
that rests on the paper's machine or data <b>cannot be tested here</b>. Where a paper
leaves a choice open, each value is tried, and the verdict says whether it matters.
Each answer was checked against the plain document before it was timed.</p>
)";

constexpr std::string_view kCredits =
    R"(<p class="aside">KANJIDIC2 is the property of
the Electronic Dictionary Research and Development Group, and is used under its
licence. The PostgreSQL manual is by the PostgreSQL Global Development Group.</p>
</html>
)";

// The figure that leads, or else the first.
std::string Picture(const Experiments& experiments, const Svgs& svgs) {
  std::string first;
  for (const Results* results : experiments) {
    for (const Figure& figure : results->figures) {
      if (figure.leads) return Image(*results, figure, svgs);
      if (first.empty()) first = Image(*results, figure, svgs);
    }
  }
  return first;
}

std::string Opening(const Paper& paper, const Experiments& experiments,
                    const Svgs& svgs) {
  return Cat("<p><a href=\"#", paper.id, "\"><b>", Html(paper.technique),
             ".</b></a> ", Html(paper.in_a_line), " ",
             TallyOfClaims(experiments), "</p>\n", Picture(experiments, svgs),
             "\n");
}

std::string Chapter(const Paper& paper, Experiments experiments,
                    const Svgs& svgs) {
  std::ranges::stable_partition(experiments, [](const Results* results) {
    return !TallyOfClaims({results}).empty();
  });
  std::string html = Cat("<h2 id=\"", paper.id, "\">", Html(paper.technique),
                         "</h2>\n<p class=\"aside\">", Html(paper.citation),
                         "</p>\n<p>", Html(paper.explanation), "</p>\n");
  for (const Results* results : experiments) html += Section(*results, svgs);
  return html;
}

}  // namespace

std::string Page(std::span<const Results> experiments, const Svgs& svgs) {
  Experiments ours;
  for (const Results& results : experiments) ours.push_back(&results);
  std::string html =
      Cat(kHead, "<p>Published techniques for large XML, measured again. ",
          TallyOfClaims(ours), "</p>\n");

  std::string chapters;
  for (const Paper& paper : kPapers) {
    Experiments own;
    std::erase_if(ours, [&](const Results* results) {
      if (paper.Has(results->name)) own.push_back(results);
      return paper.Has(results->name);
    });
    if (own.empty()) continue;
    html += Opening(paper, own, svgs);
    chapters += Chapter(paper, own, svgs);
  }
  if (!chapters.empty()) html += Cat(kMethod, chapters);

  html += Targets(experiments);
  if (!ours.empty()) html += "<h2 id=\"ours\">Xylem beside its peers</h2>\n";
  for (const Results* results : ours) html += Section(*results, svgs);
  return Cat(html, kCredits);
}

}  // namespace xylem::experiments
