#include "experiments/report/claims.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "experiments/harness/verdict.h"
#include "experiments/report/html.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

const char* StyleOf(const Claim& claim) {
  if (claim.holds) return "holds";
  for (const Verdict open : {Verdict::kTooClose, Verdict::kUntestable}) {
    if (claim.verdict == kVerdictNames[static_cast<int>(open)]) return "open";
  }
  return "fails";
}

std::string Tally(const std::vector<const Claim*>& claims, const char* noun) {
  std::vector<std::string_view> verdicts(std::begin(kVerdictNames),
                                         std::end(kVerdictNames));
  verdicts.insert(verdicts.end(), {"met", "missed", "not measured"});
  std::string tally;
  for (const std::string_view verdict : verdicts) {
    const auto count = std::ranges::count_if(
        claims, [&](const Claim* claim) { return claim->verdict == verdict; });
    if (count > 0) tally += Cat(tally.empty() ? "" : ", ", count, " ", verdict);
  }
  return claims.empty() ? ""
                        : Cat(claims.size(), " ", noun,
                              claims.size() == 1 ? "" : "s", ": ", tally, ".");
}

}  // namespace

std::string ClaimBox(const Claim& claim) {
  return Cat(R"(<div class="claim )", StyleOf(claim), R"("><b>)",
             Html(claim.verdict), ".</b> ", Html(claim.text),
             "<dl><dt>The paper<dd>", Html(claim.paper), "<dt>Here<dd>",
             Html(claim.measured), R"(<dt>Rule<dd class="aside">)",
             Html(claim.rule), "</dl>", Html(claim.remark), "</div>\n");
}

std::string TallyOfClaims(const std::vector<const Results*>& experiments) {
  std::vector<const Claim*> claims;
  for (const Results* results : experiments) {
    for (const Claim& claim : results->claims) {
      if (!claim.paper.empty()) claims.push_back(&claim);
    }
  }
  return Tally(claims, "claim");
}

std::string Targets(std::span<const Results> experiments) {
  std::string rows;
  std::vector<const Claim*> targets;
  for (const Results& results : experiments) {
    std::string heading = Cat(R"(<tr><th colspan="4"><a href="#)", results.name,
                              "\">", Html(results.title), "</a></th></tr>\n");
    for (const Claim& claim : results.claims) {
      if (!claim.paper.empty()) continue;
      targets.push_back(&claim);
      rows += Cat(std::exchange(heading, ""), "<tr>", Cell(claim.text),
                  Cell(claim.rule, "target"), Cell(claim.measured, "here"),
                  Cell(claim.verdict, StyleOf(claim)), "</tr>\n");
    }
  }
  if (targets.empty()) return "";
  return Cat(
      R"(<h2 id="targets">Our own targets</h2>)", "\n<p>",
      Tally(targets, "target"), "</p>\n",
      HtmlTable("<th>what</th><th>target</th><th>here</th><th>verdict</th>",
                rows, "targets"));
}

}  // namespace xylem::experiments
