// Table 1, and Figures 4 and 5.

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "experiments/binview/bitmaps.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"

namespace xylem::experiments {
namespace {

using Finding = PaperClaim::Finding;

constexpr double kBudget = 30;  // Megabytes.

constexpr const char* kGroup = "traversal";
constexpr const char* kParse = "rapidxml, parse only";
constexpr const char* kDomBare = "rapidxml, no values";
constexpr const char* kDom = "rapidxml, values";
constexpr const char* kOpen = "view, open only";
constexpr const char* kViewBare = "view, no values";
constexpr const char* kView = "view, values";

absl::Status AddCases(Experiment& experiment, const BitmapSet& set) {
  struct Series {
    const char* name;
    std::string tree;
    const char* mode;
    const char* oracle;
  };
  constexpr const char* kElements = "concat(count(//*), ' 0')";
  constexpr const char* kWithText = "concat(count(//*), ' ', string-length(/))";
  const Series all[] = {{kParse, "dom", "open", "name(/*)"},
                        {kDomBare, "dom", "structure", kElements},
                        {kDom, "dom", "values", kWithText},
                        {kOpen, "view", "open", "name(/*)"},
                        {kViewBare, "view", "structure", kElements},
                        {kView, "view", "values", kWithText}};
  for (const Series& series : all) {
    XYLEM_RETURN_IF_ERROR(AddSetCase(
        experiment, {kGroup, series.name, set.name}, set,
        [series](const Bitmap& bitmap) {
          return Trial{
              kProbe,
              {series.tree, series.mode,
               (series.tree == "dom" ? bitmap.xml : bitmap.binary).path},
              series.oracle};
        }));
  }
  return absl::OkStatus();
}

double MeanMegabytes(const BitmapSet& set, Dataset Bitmap::*form) {
  double sum = 0;
  for (const Bitmap& bitmap : set.files) sum += (bitmap.*form).megabytes();
  return sum / static_cast<double>(set.files.size());
}

absl::Status AddTable1(Experiment& experiment,
                       const std::vector<BitmapSet>& sets) {
  const std::string empty = experiment.ScratchPath();
  XYLEM_RETURN_IF_ERROR(WriteFileAtomically(empty, "<a/>"));
  XYLEM_ASSIGN_OR_RETURN(const Sample idle,
                         experiment.RunProcess(kProbe, {"dom", "open", empty}));
  const auto dom = [&experiment, idle](const BitmapSet& set) {
    return experiment.Measured({kGroup, kParse, set.name}, Megabytes) -
           idle.peak_bytes / 1e6;
  };

  experiment.Add(
      Table{"1",
            "Table 1: mean sizes, in MB",
            "Files of 24 bits. As in the paper, the DOM is the memory of a "
            "process that has parsed the XML, less that for an empty "
            "document. The paper has 0.82, 13 and 29 MB of XML, and 9, 49 and "
            "96 MB of DOM.",
            {{"set", "BMP", "XML", "DOM"}}},
      [=] {
        std::vector<std::vector<std::string>> rows;
        rows.reserve(sets.size());
        for (const BitmapSet& set : sets)
          rows.push_back(
              {set.name, Rounded(MeanMegabytes(set, &Bitmap::binary)),
               Rounded(MeanMegabytes(set, &Bitmap::xml)), Rounded(dom(set))});
        return rows;
      });

  const auto add_claim =
      [&](const char* what, const char* stated, const char* why,
          const std::function<double(const BitmapSet&)>& size) {
        experiment.Add(PaperClaim{
            Cat("Table 1: the size of the ", what, ", over that of the BMP"),
            stated, "None: it describes the paper's data.", "1",
            [=]() -> Finding {
              std::vector<double> ratios;
              ratios.reserve(sets.size());
              for (const BitmapSet& set : sets)
                ratios.push_back(size(set) /
                                 MeanMegabytes(set, &Bitmap::binary));
              return {ShowRange(ratios) + "×", {}, why, true};
            }});
      };
  add_claim(
      "XML", "16 to 19×",
      "It follows from the depth of the files and the names in the "
      "definition, and the paper gives neither.",
      [](const BitmapSet& set) { return MeanMegabytes(set, &Bitmap::xml); });
  add_claim("DOM", "63 to 173×",
            "It is the memory of Xerces in the JVM of the paper's machine, for "
            "those files.",
            dom);
  return absl::OkStatus();
}

void AddClaims(Experiment& experiment, const std::vector<BitmapSet>& sets) {
  const auto of_largest = [&experiment, name = sets.back().name](
                              const char* series,
                              const Metric& metric = Milliseconds) {
    return experiment.Measured({kGroup, series, name}, metric);
  };
  experiment.Add(PaperClaim{
      "Figure 5: the budget bounds the memory of a traversal",
      "it levels off, where Xerces exhausts 121 MB",
      "On the largest set, the view grows by at most 1.25 times its budget "
      "after opening, and the DOM needs more than 121 MB.",
      "5", [=]() -> Finding {
        const double view = of_largest(kView, Megabytes);
        const double dom = of_largest(kDom, Megabytes);
        return {
            Cat(Rounded(view), " MB against ", Rounded(dom), " MB"),
            Evidence(Is(view - of_largest(kOpen, Megabytes) <= 1.25 * kBudget &&
                        dom > kPapersMemory))};
      }});
  experiment.Add(PaperClaim{
      "Section 5.3: with enough memory, the view is only a little slower than "
      "a DOM",
      "comparable",
      "A point for each size: a traversal with values takes under twice the "
      "DOM's time.",
      "4-5-time", [=, &experiment] {
        return AgainstTheDom(experiment, sets, kGroup, kView, kDom, 2);
      }});
  experiment.Add(PaperClaim{
      "Figures 4 and 5: on the largest set the view is much faster",
      "because Xerces swaps", "None: it rests on swapping.", "4",
      [=]() -> Finding {
        return {
            Cat(Rounded(of_largest(kDom) / of_largest(kView)), "× as fast"),
            {},
            Cat("The DOM takes ", Rounded(of_largest(kDom, Megabytes)),
                " MB, which would swap on the paper's machine, but not here."),
            true};
      }});
  experiment.Add(PaperClaim{
      "Figure 5: without values, the view's traversal takes less than half the "
      "time",
      "under 0.5×, as it hardly reads the disk",
      "None: it rests on the paper's disk.", "5", [=]() -> Finding {
        return {Rounded(of_largest(kViewBare) / of_largest(kView)) + "×",
                {},
                "The paper's values came from a disk one by one, and ours come "
                "from the page cache in blocks.",
                true};
      }});
}

// As in the paper, a line for each set, from the end of opening to the end of
// the traversal.
void AddTimeAgainstMemory(Experiment& experiment,
                          const std::vector<BitmapSet>& sets, Figure figure,
                          const char* opened,
                          const std::vector<const char*>& traversals) {
  figure.value_label = "peak memory, MB";
  figure.x_label = "time, ms";
  experiment.Add(std::move(figure), [=, &experiment] {
    std::vector<Point> points;
    for (const BitmapSet& set : sets) {
      for (const char* traversal : traversals) {
        for (const char* phase : {opened, traversal}) {
          const Key key = {kGroup, phase, set.name};
          experiment.AddPoint(points, Cat(set.name, ", ", traversal),
                              Rounded(experiment.Measured(key)), key,
                              Megabytes);
        }
      }
    }
    return points;
  });
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle(
      "Shinagawa and Kitagawa, section 5.2: sizes, and traversal of a binary "
      "view");
  XYLEM_ASSIGN_OR_RETURN(const std::vector<BitmapSet> sets,
                         BitmapSets(experiment, 24));
  for (const BitmapSet& set : sets)
    XYLEM_RETURN_IF_ERROR(AddCases(experiment, set));
  XYLEM_RETURN_IF_ERROR(AddTable1(experiment, sets));
  AddClaims(experiment, sets);

  AddTimeAgainstMemory(
      experiment, sets,
      {"4",
       Figure::Kind::kCurves,
       "Figure 4: visiting every node of a DOM",
       "Each line runs from the end of parsing to the end of the traversal. "
       "The dashed one is the memory of the paper's machine.",
       "",
       "",
       {},
       kPapersMemory},
      kParse, {kDom});
  AddTimeAgainstMemory(
      experiment, sets,
      {"5",
       Figure::Kind::kCurves,
       "Figure 5: visiting every node of a view",
       "Each line runs from the end of opening to the end of the traversal. "
       "The dashed one is the budget for nodes.",
       "",
       "",
       {},
       kBudget},
      kOpen, {kView, kViewBare});
  experiment.Add(
      {"4-5-time", Figure::Kind::kColumns, "The time to visit every node",
       "Shorter is better. A whole process for each file of 24 bits. Rapidxml "
       "parses the converted XML, where the paper has Xerces; "
       "the view makes each node from the BMP, through its DOM-style API.",
       "ms", "BMP"},
      kGroup, Milliseconds);
  experiment.Add(
      {"4-5-memory", Figure::Kind::kColumns, "The memory to visit every node",
       "Shorter is better. The peak of the same processes. The view "
       "has a budget of 30 MB for its nodes.",
       "MB", "BMP"},
      kGroup, Megabytes);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
