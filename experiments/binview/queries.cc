// Figures 6 and 7.

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/binview/bitmaps.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr const char* kDom = "rapidxml DOM";
constexpr const char* kPublished = "view, as published";
constexpr const char* kRuns = "view, in runs (Xylem)";

// The paper has color-num for the depth.
constexpr const char* kQ1 =
    "/bitmap[bmpinfo/bit-count=8]/palette/color[red>=128]";
constexpr const char* kQ2 =
    "/bitmap[bmpinfo/bit-count>=16]/image/pixel[red=../pixel/red]";

absl::StatusOr<std::vector<BitmapSet>> AddQuery(Experiment& experiment,
                                                const std::string& group,
                                                const std::string& xpath,
                                                uint32_t bit_count) {
  XYLEM_ASSIGN_OR_RETURN(std::vector<BitmapSet> sets,
                         BitmapSets(experiment, bit_count));
  const std::string oracle = Cat("count(", xpath, ")");
  for (const BitmapSet& set : sets) {
    XYLEM_RETURN_IF_ERROR(AddSetCase(
        experiment, {group, kDom, set.name}, set, [=](const Bitmap& bitmap) {
          return Trial{"experiments/peers/run_xylem",
                       {"query", "rapidxml", bitmap.xml.path, xpath},
                       oracle};
        }));
    XYLEM_RETURN_IF_ERROR(AddSetCase(
        experiment, {group, kPublished, set.name}, set,
        [=](const Bitmap& bitmap) {
          return Trial{
              "cli/xylem",
              {"query", "--as-published", "--count", xpath, bitmap.binary.path},
              oracle};
        }));
    XYLEM_RETURN_IF_ERROR(AddSetCase(
        experiment, {group, kRuns, set.name}, set, [=](const Bitmap& bitmap) {
          return Trial{"cli/xylem",
                       {"query", "--count", xpath, bitmap.binary.path},
                       oracle};
        }));
  }
  return sets;
}

void AddFigures(Experiment& experiment, const std::string& number,
                const std::string& group, const std::string& xpath,
                const std::string& remark) {
  const std::string method =
      Cat("Less is better. ", xpath,
          ", as a whole process for each file. The DOM, of the converted XML, "
          "has the same XPath engine as the view. ");
  experiment.Add({number + "-time", Figure::Kind::kDots,
                  Cat("Figure ", number, ": time of ", group), method + remark,
                  "ms", "BMP"},
                 group, Milliseconds);
  experiment.Add(
      {number + "-memory", Figure::Kind::kColumns,
       Cat("Figure ", number, ": memory of ", group),
       "Shorter is better. The peak of the same processes. The budget of 30 MB "
       "is for nodes, not for the node-sets of a query.",
       "MB", "BMP"},
      group, Megabytes);
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle(
      "Shinagawa and Kitagawa, section 5.3: XPath on a binary view");
  XYLEM_ASSIGN_OR_RETURN(const std::vector<BitmapSet> sets,
                         AddQuery(experiment, "Q1", kQ1, 8));
  XYLEM_RETURN_IF_ERROR(AddQuery(experiment, "Q2", kQ2, 24).status());
  AddFigures(experiment, "6", "Q1", kQ1,
             "The files have 8 bits, and the view reads only their headers and "
             "palettes.");
  AddFigures(experiment, "7", "Q2", kQ2,
             "The files have 24 bits. The engine joins the reds by hashing, "
             "where the paper scans the image for each pixel.");

  experiment.Add(PaperClaim{
      "Figure 6: the view wins when a query touches little of the file",
      "faster than Xalan",
      "As published, it answers Q1 faster than the DOM at every size; partly, "
      "at some.",
      [=, &experiment]() -> PaperClaim::Finding {
        const std::vector<double> speeds =
            RatiosOf(experiment, sets, "Q1", kDom, kPublished);
        return {ShowRange(speeds) + "× as fast",
                ByShare(std::ranges::count_if(
                            speeds, [](double speed) { return speed > 1; }),
                        speeds.size())};
      }});
  experiment.Add(PaperClaim{
      "Figure 7: the view completes Q2 in memory that the DOM exhausts",
      "Xalan runs out at about 400 MB",
      "On the largest set, the view as published needs less than the paper's "
      "121 MB, and the DOM more than 400 MB; partly, the view needs less than "
      "the DOM.",
      [=, &experiment]() -> PaperClaim::Finding {
        const double view = experiment.Measured(
            {"Q2", kPublished, sets.back().name}, Megabytes);
        const double dom =
            experiment.Measured({"Q2", kDom, sets.back().name}, Megabytes);
        return {Cat(Rounded(view), " MB against ", Rounded(dom), " MB"),
                Either(view < 121 && dom > 400, view < dom)};
      }});
  experiment.Add(PaperClaim{
      "Figure 7: Q2 slows down badly once its nodes pass the budget",
      "a large loss of speed",
      "As published, a byte of the largest set takes at least twice as long as "
      "one of the smallest. Our engine reads each red twice, "
      "not once for every pixel.",
      [=, &experiment]() -> PaperClaim::Finding {
        const auto per_byte = [&](const BitmapSet& set) {
          return experiment.Measured({"Q2", kPublished, set.name}) /
                 set.files[0].binary.megabytes();
        };
        const double loss = per_byte(sets.back()) / per_byte(sets.front());
        return {Rounded(loss) + "×", Either(loss >= 2)};
      }});
  return absl::OkStatus();
}

}  // namespace xylem::experiments
