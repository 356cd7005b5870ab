// Table 1, and Figures 4 and 5.

#include <algorithm>
#include <functional>
#include <string>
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

constexpr const char* kProbe = "experiments/binview/probe";
constexpr const char* kGroup = "traversal";
constexpr const char* kParse = "rapidxml, parse only";
constexpr const char* kDomBare = "rapidxml, no values";
constexpr const char* kDom = "rapidxml, values";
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
  const Series all[] = {{kParse, "dom", "parse", "name(/*)"},
                        {kDomBare, "dom", "structure", kElements},
                        {kDom, "dom", "values", kWithText},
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
  XYLEM_ASSIGN_OR_RETURN(
      const Sample idle,
      experiment.RunProcess(kProbe, {"dom", "parse", empty}));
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

  const auto add_claim = [&](const char* what, double least, double most,
                             const std::function<double(const BitmapSet&)>&
                                 size) {
    experiment.Add(PaperClaim{
        Cat("Table 1: the size of the ", what, ", over that of the BMP"),
        Cat(least, " to ", most, "×"),
        "Within a factor of 1.5 of that range at every size; partly, at some.",
        [=]() -> PaperClaim::Finding {
          std::vector<double> ratios;
          ratios.reserve(sets.size());
          for (const BitmapSet& set : sets)
            ratios.push_back(size(set) / MeanMegabytes(set, &Bitmap::binary));
          const auto agrees = [&](double ratio) {
            return ratio >= least / 1.5 && ratio <= most * 1.5;
          };
          return {
              ShowRange(ratios) + "×",
              ByShare(std::ranges::count_if(ratios, agrees), ratios.size())};
        }});
  };
  add_claim("XML", 16, 19, [](const BitmapSet& set) {
    return MeanMegabytes(set, &Bitmap::xml);
  });
  add_claim("DOM", 63, 173, dom);
  return absl::OkStatus();
}

void AddClaims(Experiment& experiment, const std::vector<BitmapSet>& sets) {
  const std::string largest = sets.back().name;
  experiment.Add(PaperClaim{
      "Figure 5: the budget bounds the memory of a traversal",
      "it levels off, where Xerces exhausts 121 MB",
      "On the largest set, the view needs at most 30 + 32 MB, and the DOM more "
      "than 121 MB; partly, only the first.",
      [=, &experiment]() -> PaperClaim::Finding {
        const double view =
            experiment.Measured({kGroup, kView, largest}, Megabytes);
        const double dom =
            experiment.Measured({kGroup, kDom, largest}, Megabytes);
        return {Cat(Rounded(view), " MB against ", Rounded(dom), " MB"),
                Either(view <= 62 && dom > 121, view <= 62)};
      }});
  experiment.Add(PaperClaim{
      "Section 5.3: with enough memory, the view is only a little slower than "
      "a DOM",
      "comparable",
      "A traversal with values takes at most twice the DOM's time at every "
      "size; partly, at some.",
      [=, &experiment]() -> PaperClaim::Finding {
        const std::vector<double> ratios =
            RatiosOf(experiment, sets, kGroup, kView, kDom);
        return {ShowRange(ratios) + "× the time",
                ByShare(std::ranges::count_if(
                            ratios, [](double ratio) { return ratio <= 2; }),
                        ratios.size())};
      }});
  experiment.Add(PaperClaim{
      "Figures 4 and 5: on the largest set the view is much faster",
      "because Xerces swaps",
      "At least twice as fast, with values; partly, faster. Nothing swaps "
      "here.",
      [=, &experiment]() -> PaperClaim::Finding {
        const double speed =
            RatiosOf(experiment, sets, kGroup, kDom, kView).back();
        return {Rounded(speed) + "× as fast", Either(speed >= 2, speed > 1)};
      }});
  experiment.Add(PaperClaim{
      "Figure 5: without values, the view's traversal takes less than half the "
      "time",
      "under 0.5×",
      "Under 0.5 on the largest set; partly, under 0.9. The paper's values "
      "came from a disk, and ours from the page cache.",
      [=, &experiment]() -> PaperClaim::Finding {
        const double share =
            RatiosOf(experiment, sets, kGroup, kViewBare, kView).back();
        return {Rounded(share) + "×", Either(share < 0.5, share < 0.9)};
      }});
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

  experiment.Add(
      {"4-5-time", Figure::Kind::kColumns,
       "Figures 4 and 5: time to visit every node",
       "Shorter is better. A whole process for each file of 24 bits. Rapidxml "
       "parses the converted XML, where the paper has Xerces; "
       "the view makes each node from the BMP, through its DOM-style API.",
       "ms", "BMP"},
      kGroup, Milliseconds);
  experiment.Add({"4-5-memory", Figure::Kind::kColumns,
                  "Figures 4 and 5: memory to visit every node",
                  "Shorter is better. The peak of the same processes. The view "
                  "has a budget of 30 MB for its nodes.",
                  "MB", "BMP"},
                 kGroup, Megabytes);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
