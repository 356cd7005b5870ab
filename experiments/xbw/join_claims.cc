#include "experiments/xbw/join_claims.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/xbw/join_methods.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using Finding = PaperClaim::Finding;

constexpr size_t kChildQueries = 5;

// Table 2 at 10011 nodes, in milliseconds, for the queries of Table 1.
constexpr double kStatedDown[] = {50, 330, 510, 340, 340, 2530, 890, 2530};
constexpr double kStatedUp[] = {520, 490, 590, 570, 540, 1270, 1340, 1390};
constexpr double kStatedJoin[] = {10, 40, 40, 40, 50, 10, 40, 10};

// Table 3, in KB.
constexpr double kStatedWithA[] = {14, 43, 73, 102, 146};
constexpr double kStatedRegions[] = {14, 21, 35, 49, 70};

// The groups of cases at 10011 nodes, and their units.
using Groups = std::vector<std::pair<std::string, const char*>>;

Finding Slowdown(const Experiment& experiment, const Groups& groups) {
  Finding finding;
  std::vector<double> ratios;
  for (const auto& [group, unit] : groups) {
    for (size_t q = 0; q < std::size(kTable1); ++q) {
      for (const auto& [method, stated] :
           {std::pair<const char*, double>(kDown, kStatedDown[q]),
            {kUp, kStatedUp[q]}}) {
        const Spread ratio = experiment.Timed({group, method, kTable1[q]}) /
                             experiment.Timed({group, kStackDesc, kTable1[q]});
        ratios.push_back(ratio.median);
        finding.evidence.Add(
            kTable1[q], Below(stated < 10 * kStatedJoin[q] ? 1 : 10, ratio),
            {{"the unit", unit}});
      }
    }
  }
  finding.measured = ShowRange(ratios) + " times";
  return finding;
}

Finding DownAgainstUp(const Experiment& experiment, const Groups& groups,
                      size_t first, size_t end) {
  Finding finding;
  std::vector<double> ratios;
  for (const auto& [group, unit] : groups) {
    for (size_t q = first; q < end; ++q) {
      for (const char* up : {kUp, kUpByScan}) {
        const bool scans = std::string_view(up) == kUpByScan;
        if (scans && q >= kChildQueries) continue;
        const Spread ratio = experiment.Timed({group, kDown, kTable1[q]}) /
                             experiment.Timed({group, up, kTable1[q]});
        ratios.push_back(ratio.median);
        finding.evidence.Add(
            Cat(kTable1[q], " (", Rounded(ratio.median), ")"),
            kStatedDown[q] < kStatedUp[q] ? Below(ratio, 1) : Below(1, ratio),
            {{"the unit", unit},
             {"the description of method 2", scans ? "by scanning" : "by F"}});
      }
    }
  }
  finding.measured = Cat("down takes ", ShowRange(ratios), " of the time");
  return finding;
}

// The bytes of the columns of Figure 1, and of the lists of regions.
struct ArraySizes {
  double triple_and_a = 0;
  double region_columns = 0;  // SP, EP and L.
  double regions = 0;         // Those and DocID.
};

// A label is one character. A number has four bytes if `is_wide`, and else as
// few as its column needs.
ArraySizes SizesOf(const JoinSubject& subject, bool is_wide) {
  const auto width = [&](size_t most) {
    return is_wide ? 4 : (std::bit_width(most) + 7) / 8;
  };
  const size_t nodes = subject.tree.labels.size();
  std::vector<size_t> depths(nodes);
  double paths = nodes;  // Their ends.
  for (size_t node = 1; node < nodes; ++node)
    paths += depths[node] = depths[subject.tree.parents[node]] + 1;

  const double region = 2 * width(2 * nodes) + width(std::ranges::max(depths));
  return {nodes * (1.0 + 2 * width(1)) + paths, nodes * region,
          nodes * (region + width(1))};
}

}  // namespace

void AddTable2(Experiment& experiment, std::span<const JoinSubject> subjects,
               const JoinSubject& largest_flat) {
  const std::string group = subjects.back().name;
  const Groups groups = {{group, kNestedUnit}, {largest_flat.name, kFlatUnit}};
  Figure figure = {
      "2",
      Figure::Kind::kDots,
      Cat("Table 2, at ", group),
      "The paper's methods scan plain arrays for each rank and select. Its "
      "times are from a Core 2 Duo, whose clock has steps of 10 ms.",
      "ms",
      "query"};
  figure.leads = true;
  for (size_t q = 0; q < std::size(kTable1); ++q) {
    figure.stated.push_back({kDown, kTable1[q], {kStatedDown[q]}});
    figure.stated.push_back({kUp, kTable1[q], {kStatedUp[q]}});
    figure.stated.push_back({kStackDesc, kTable1[q], {kStatedJoin[q]}});
  }
  experiment.Add(std::move(figure), [&experiment, group] {
    std::vector<Point> points;
    for (const char* method : {kDown, kUp, kUpByScan, kStackDesc, kSetWise}) {
      for (const char* query : kTable1)
        experiment.AddPoint(points, method, query, {group, method, query});
    }
    return points;
  });

  Table table = {
      "2-all",
      "Table 2: the time to list the pairs, in microseconds",
      "Methods 1 and 2 are for a/b, and 3 and 4 for a//b. The tree is a root "
      "A above units `B(C(a b) D(e f) E(g h) c)`, of our own design: the "
      "paper's picture of its unit is lost.",
      {{"nodes", "query"}}};
  for (const JoinMethod& method : JoinMethods())
    table.rows[0].emplace_back(method.name);
  experiment.Add(std::move(table), [&experiment, subjects] {
    std::vector<std::vector<std::string>> rows;
    for (const JoinSubject& subject : subjects) {
      for (const char* query : kTable1) {
        rows.push_back({Cat(subject.xbw.size()), query});
        for (const JoinMethod& method : JoinMethods()) {
          const auto time = experiment.Median(
              {subject.name, method.name, query}, Milliseconds);
          rows.back().push_back(time.has_value() ? Rounded(1e3 * *time) : "");
        }
      }
    }
    return rows;
  });

  experiment.Add(PaperClaim{
      "Table 2: the four methods are slower than structural joins",
      "10 to 200 times",
      "A point for each query, method and unit, at 10011 nodes: at least 10 "
      "times as slow as Stack-Tree-Desc; or slower at all, where Table 2 "
      "itself has less. The paper's joins are at the limit of its clock, so "
      "its upper figure is no bound.",
      "2", [&experiment, groups] { return Slowdown(experiment, groups); }});
  experiment.Add(PaperClaim{
      "Section 4: for a/b, going down (method 1) is faster than going up",
      "on all 5 queries",
      "A point for each query, unit and description of method 2, at 10011 "
      "nodes.",
      "2", [&experiment, groups] {
        return DownAgainstUp(experiment, groups, 0, kChildQueries);
      }});
  experiment.Add(PaperClaim{
      "Section 4: for a//b, going up (method 4) is faster than going down",
      "on A//C and A//g, but not on B//a",
      "A point for each query and unit, at 10011 nodes: the order of Table 2.",
      "2", [&experiment, groups] {
        return DownAgainstUp(experiment, groups, kChildQueries,
                             std::size(kTable1));
      }});
}

void AddTable3(Experiment& experiment, std::span<const JoinSubject> subjects) {
  Figure figure = {
      "3",
      Figure::Kind::kColumns,
      "Table 3: XBW against the lists of regions",
      "The paper gives no widths, so these are counted with numbers of four "
      "bytes and with the fewest. Its Figure 1 shows each node's region beside "
      "the arrays of the transform. Xylem's is in memory, with the directories "
      "of rank and select, against three numbers of four bytes.",
      "times the size",
      "nodes"};
  Finding finding;
  std::vector<double> ratios[2];
  for (size_t i = 0; i < subjects.size(); ++i) {
    const std::string x = Cat(subjects[i].xbw.size());
    figure.stated.push_back({"", x, {kStatedWithA[i] / kStatedRegions[i]}});
    for (const bool has_regions : {false, true}) {
      for (const bool is_wide : {false, true}) {
        const ArraySizes sizes = SizesOf(subjects[i], is_wide);
        const double ratio =
            (sizes.triple_and_a + (has_regions ? sizes.region_columns : 0)) /
            sizes.regions;
        const char* columns =
            has_regions ? "all of Figure 1" : "the triple and A";
        const char* width = is_wide ? "four bytes" : "the fewest bytes";
        ratios[has_regions ? 1 : 0].push_back(ratio);
        figure.points.push_back({Cat(columns, ", ", width), x, {ratio}});
        finding.evidence.Add(
            "", Within(ratio, 1.5, 2.5),
            {{"which arrays count", columns}, {"the width of numbers", width}});
      }
    }
    figure.points.push_back(
        {"Xylem: succinct",
         x,
         {1.0 * subjects[i].xbw.bytes() / subjects[i].regions.bytes()}});
  }
  experiment.Add(figure, [points = figure.points] { return points; });

  finding.measured =
      Cat(ShowRange(ratios[1]), " times with all of Figure 1's columns");
  finding.why =
      Cat("The arrays that the methods read, with S_pi, come to only ",
          ShowRange(ratios[0]), " times.");
  experiment.Add(PaperClaim{
      "Table 3: XBW against the lists of structural joins, in size",
      "about twice as large",
      "A point for each size and way of counting: from 1.5 to 2.5 times.", "3",
      [finding] { return finding; }});
}

}  // namespace xylem::experiments
