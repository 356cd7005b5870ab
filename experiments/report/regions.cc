#include "experiments/report/regions.h"

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "experiments/harness/verdict.h"
#include "experiments/report/grid.h"
#include "experiments/report/markdown.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using Names = std::vector<std::string>;
using Markdown = absl::StatusOr<std::string>;

// Empty if the marker does not have the option.
Names ValuesOf(const Marker& marker, std::string_view option) {
  for (const auto& [name, values] : marker.options) {
    if (name == option) return values;
  }
  return {};
}

// `name` is such as "xbw:joins". Null if a partial recording lacks it.
absl::StatusOr<const Results*> FindExperiment(const Recording& recording,
                                              const std::string& name) {
  const std::string file = absl::StrReplaceAll(name, {{":", "-"}});
  for (const Results& results : recording.experiments) {
    if (results.name == file) return &results;
  }
  if (recording.is_partial) return nullptr;
  return BadData("the results lack the experiment ", Quoted(name));
}

template <typename Part>
absl::StatusOr<const Part*> FindPart(const std::vector<Part>& parts,
                                     const char* what, const std::string& id) {
  std::string ids;
  for (const Part& part : parts) {
    if (part.id == id) return &part;
    ids += Cat(ids.empty() ? "" : ", ", part.id);
  }
  return BadData("the experiment has no ", what, " ", Quoted(id), "; it has ",
                 ids.empty() ? "none" : ids);
}

// The line below a table or a figure. `what` is text that ends a sentence, or
// is empty.
std::string Caption(const Recording& recording, const std::string& what,
                    const Names& experiments) {
  std::string sources;
  for (const std::string& name : experiments) sources += Cat("`", name, "`, ");
  return Cat("\n*", MarkdownText(what), what.empty() ? "" : " ", "From ",
             sources, "at ", MarkdownText(recording.experiments[0].scale),
             " scale.*\n");
}

Markdown Arranged(const Marker& marker, Grid grid) {
  const Names transposed = ValuesOf(marker, "transposed");
  if (!transposed.empty() && transposed != Names{"yes"})
    return BadData("the only value of 'transposed' is yes");
  if (!transposed.empty()) grid = Transposed(grid);
  XYLEM_ASSIGN_OR_RETURN(grid, WithRows(grid, ValuesOf(marker, "rows")));
  XYLEM_ASSIGN_OR_RETURN(grid, WithColumns(grid, ValuesOf(marker, "columns")));
  for (Names& row : grid) {
    for (std::string& cell : row) cell = MarkdownText(cell);
  }
  return MarkdownTable(grid);
}

Markdown RunRegion(const Marker& /*marker*/, Recording& recording) {
  const Results& any = recording.experiments[0];
  std::string last_date;
  for (const Results& results : recording.experiments)
    last_date = std::max(last_date, results.date);
  return MarkdownTable(
      {{"scale", MarkdownText(any.scale)},
       {"command", MarkdownText(Cat("./run reproduce --scale=", any.scale,
                                    " --seed=", any.seed))},
       {"commit", MarkdownText(any.commit)},
       {"finished", MarkdownText(last_date)},
       {"machine", MarkdownText(any.machine)},
       {"peers installed", MarkdownText(any.peers)}});
}

Markdown TableRegion(const Marker& marker, Recording& recording) {
  XYLEM_ASSIGN_OR_RETURN(const Results* results,
                         FindExperiment(recording, marker.arguments[0]));
  if (results == nullptr) return "";
  XYLEM_ASSIGN_OR_RETURN(const Table* table, FindPart(results->tables, "table",
                                                      marker.arguments[1]));
  if (table->rows.empty()) return BadData("the table is empty");
  XYLEM_ASSIGN_OR_RETURN(const std::string lines,
                         Arranged(marker, Squared(table->rows)));
  return lines + Caption(recording, table->title + ".", {marker.arguments[0]});
}

Markdown MediansRegion(const Marker& marker, Recording& recording) {
  XYLEM_ASSIGN_OR_RETURN(const Results* results,
                         FindExperiment(recording, marker.arguments[0]));
  if (results == nullptr) return "";
  std::vector<const Figure*> figures;
  std::string titles;
  for (const std::string& id : std::span(marker.arguments).subspan(1)) {
    XYLEM_ASSIGN_OR_RETURN(const Figure* figure,
                           FindPart(results->figures, "figure", id));
    figures.push_back(figure);
    titles += Cat(figure->title, " (", figure->value_label, "). ");
  }
  XYLEM_ASSIGN_OR_RETURN(const std::string lines,
                         Arranged(marker, Medians(figures)));
  return lines + Caption(recording, titles, {marker.arguments[0]});
}

Markdown FigureRegion(const Marker& marker, Recording& recording) {
  XYLEM_ASSIGN_OR_RETURN(const Results* results,
                         FindExperiment(recording, marker.arguments[0]));
  if (results == nullptr) return "";
  XYLEM_ASSIGN_OR_RETURN(
      const Figure* figure,
      FindPart(results->figures, "figure", marker.arguments[1]));
  const std::string file = Cat(results->name, "-", figure->id, ".svg");
  recording.figures[file] = figure;
  return Cat("![", MarkdownText(figure->title), "](",
             recording.figure_directory, "/", file, ")\n",
             Caption(recording, "", {marker.arguments[0]}));
}

// The medians of `series` at one x of a figure, after a label.
absl::StatusOr<Names> SummaryRow(const std::string& label, const Figure& figure,
                                 const std::string& x, const Names& series) {
  XYLEM_ASSIGN_OR_RETURN(Grid grid,
                         WithRows(Transposed(Medians({&figure})), {x}));
  XYLEM_ASSIGN_OR_RETURN(grid, WithColumns(grid, series));
  Names row = grid[1];
  for (size_t i = 1; i < row.size(); ++i) {
    if (row[i].empty())
      return BadData(Quoted(grid[0][i]), " has no value at ", Quoted(row[0]));
  }
  row[0] =
      absl::StrReplaceAll(label, {{"{x}", MarkdownText(row[0])},
                                  {"{unit}", MarkdownText(figure.value_label)},
                                  {"{title}", MarkdownText(figure.title)}});
  return row;
}

Markdown SummaryRegion(const Marker& marker, Recording& recording) {
  const Names series = ValuesOf(marker, "columns");
  if (series.empty()) return BadData("a summary needs the option 'columns'");
  Grid grid = {{""}};
  for (const std::string& name : series) grid[0].push_back(MarkdownText(name));

  Names sources;
  for (const auto& [option, values] : marker.options) {
    if (option != "row") continue;
    const Names source =
        values.size() == 3 ? SplitAndTrim(values[1], ' ') : Names();
    if (source.size() != 2)
      return BadData("expected 'row: LABEL | EXPERIMENT FIGURE | X'");
    XYLEM_ASSIGN_OR_RETURN(const Results* results,
                           FindExperiment(recording, source[0]));
    if (results == nullptr) continue;
    XYLEM_ASSIGN_OR_RETURN(const Figure* figure,
                           FindPart(results->figures, "figure", source[1]));
    XYLEM_ASSIGN_OR_RETURN(grid.emplace_back(),
                           SummaryRow(values[0], *figure, values[2], series));
    if (std::ranges::count(sources, source[0]) == 0)
      sources.push_back(source[0]);
  }
  return MarkdownTable(grid) + Caption(recording, "", sources);
}

bool IsTarget(const Claim& claim) { return claim.paper.empty(); }

Names RowOf(const Claim& claim) {
  return {MarkdownText(claim.text),
          MarkdownText(IsTarget(claim) ? claim.rule : claim.paper),
          MarkdownText(claim.measured),
          MarkdownText(claim.remark.empty()
                           ? claim.verdict
                           : Cat(claim.verdict, ". ", claim.remark))};
}

Names HeadingOf(bool of_targets) {
  if (of_targets) return {"our target", "bound", "here", "verdict"};
  return {"claim", "the paper", "here", "verdict"};
}

// The papers' claims, or our targets, of the experiments that the marker names.
Markdown ClaimsRegion(const Marker& marker, Recording& recording) {
  const bool of_targets = marker.kind == "targets";
  Grid grid = {HeadingOf(of_targets)};
  for (const std::string& name : marker.arguments) {
    XYLEM_ASSIGN_OR_RETURN(const Results* results,
                           FindExperiment(recording, name));
    if (results == nullptr) continue;
    const size_t before = grid.size();
    for (const Claim& claim : results->claims) {
      if (IsTarget(claim) == of_targets) grid.push_back(RowOf(claim));
    }
    if (grid.size() == before)
      return BadData(Quoted(name), " has no ", marker.kind);
    if (!of_targets) recording.listed_claims.insert(results->name);
  }
  return MarkdownTable(grid) + Caption(recording, "", marker.arguments);
}

// A sentence that counts the verdicts. It has the usual ones even if none came.
std::string Tally(const Recording& recording, bool of_targets,
                  const Names& usual_verdicts) {
  Names verdicts = usual_verdicts;
  std::map<std::string, int> counts;
  int total = 0;
  for (const Results& results : recording.experiments) {
    for (const Claim& claim : results.claims) {
      if (IsTarget(claim) != of_targets) continue;
      if (std::ranges::count(verdicts, claim.verdict) == 0)
        verdicts.push_back(claim.verdict);
      ++counts[claim.verdict];
      ++total;
    }
  }

  std::string tally = Cat(
      "At ", MarkdownText(recording.experiments[0].scale),
      " scale, the verdicts on ", total,
      of_targets ? " targets of our own" : " claims of the papers", " are:");
  for (const std::string& verdict : verdicts)
    tally += Cat(" ", counts[verdict], " ", MarkdownText(verdict), ",");
  tally.back() = '.';
  return tally + "\n";
}

Markdown VerdictsRegion(const Marker& /*marker*/, Recording& recording) {
  return Tally(recording, false,
               Names(std::begin(kVerdictNames), std::end(kVerdictNames)));
}

Markdown MissedRegion(const Marker& /*marker*/, Recording& recording) {
  Grid grid = {HeadingOf(true)};
  for (const Results& results : recording.experiments) {
    for (const Claim& claim : results.claims) {
      if (IsTarget(claim) && !claim.holds) grid.push_back(RowOf(claim));
    }
  }
  return Tally(recording, true, {"met", "missed"}) +
         (grid.size() == 1 ? "" : "\n" + MarkdownTable(grid));
}

struct Kind {
  std::string_view name;
  Markdown (*write)(const Marker&, Recording&);
  size_t fewest_arguments = 0;
  size_t most_arguments = 0;
  std::string_view arguments = "no arguments";
  std::string_view options = "";  // Beside not-in-tests, which all have.
};

constexpr Kind kKinds[] = {
    {"run", RunRegion},
    {"verdicts", VerdictsRegion},
    {"missed", MissedRegion},
    {"claims", ClaimsRegion, 1, SIZE_MAX, "EXPERIMENT..."},
    {"targets", ClaimsRegion, 1, SIZE_MAX, "EXPERIMENT..."},
    {"figure", FigureRegion, 2, 2, "EXPERIMENT FIGURE"},
    {"table", TableRegion, 2, 2, "EXPERIMENT TABLE", "rows columns transposed"},
    {"medians", MediansRegion, 2, SIZE_MAX, "EXPERIMENT FIGURE...",
     "rows columns transposed"},
    {"summary", SummaryRegion, 0, 0, "no arguments", "columns row"}};

absl::Status CheckMarker(const Marker& marker, const Kind& kind) {
  if (marker.arguments.size() < kind.fewest_arguments ||
      marker.arguments.size() > kind.most_arguments)
    return BadData(Quoted(kind.name), " takes ", kind.arguments);

  Names allowed = SplitAndTrim(kind.options, ' ');
  allowed.emplace_back("not-in-tests");
  std::set<std::string> seen;
  for (const Marker::Option& option : marker.options) {
    if (option.name.empty() || std::ranges::count(allowed, option.name) == 0)
      return BadData(Quoted(kind.name), " has no option ", Quoted(option.name));
    if (!seen.insert(option.name).second && option.name != "row")
      return BadData("the option ", Quoted(option.name), " is given twice");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> WriteRegion(const Marker& marker,
                                        Recording& recording) {
  for (const Kind& kind : kKinds) {
    if (kind.name != marker.kind) continue;
    XYLEM_RETURN_IF_ERROR(CheckMarker(marker, kind));
    if (recording.experiments[0].scale == "test" &&
        !ValuesOf(marker, "not-in-tests").empty())
      return "";
    return kind.write(marker, recording);
  }
  return BadData("there is no kind of region called ", Quoted(marker.kind));
}

}  // namespace xylem::experiments
