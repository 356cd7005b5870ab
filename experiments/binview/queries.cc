// Figures 6 and 7.

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/binview/bitmaps.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using Finding = PaperClaim::Finding;

constexpr const char* kDom = "rapidxml DOM";
constexpr const char* kPublished = "view, as published";
constexpr const char* kUnbounded = "view, without a budget";
constexpr const char* kRuns = "view, in runs (Xylem)";

// The paper has color-num for the depth.
constexpr const char* kQ1 =
    "/bitmap[bmpinfo/bit-count=8]/palette/color[red>=128]";
constexpr const char* kQ2 =
    "/bitmap[bmpinfo/bit-count>=16]/image/pixel[red=../pixel/red]";

// What the first three scans of Q2's nested loop find.
constexpr const char* kThreeScans =
    "count(//pixel[red = //pixel[1]/red]) + count(//pixel[red = "
    "//pixel[2]/red]) + count(//pixel[red = //pixel[3]/red])";

absl::Status AddProbe(Experiment& experiment, const Key& key,
                      const BitmapSet& set, const std::string& tree,
                      const char* mode, const std::string& oracle) {
  return AddSetCase(experiment, key, set, [=](const Bitmap& bitmap) {
    return Trial{
        kProbe,
        {tree, mode, (tree == "dom" ? bitmap.xml : bitmap.binary).path},
        oracle};
  });
}

absl::Status AddCommand(Experiment& experiment, const Key& key,
                        const BitmapSet& set, const char* xpath) {
  return AddSetCase(experiment, key, set, [=](const Bitmap& bitmap) {
    Trial trial = {"cli/xylem",
                   {"query", "--count", xpath, bitmap.binary.path},
                   Cat("count(", xpath, ")")};
    if (key.series == kPublished)
      trial.arguments.emplace_back("--as-published");
    return trial;
  });
}

absl::Status AddQ1(Experiment& experiment) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<BitmapSet> sets,
                         BitmapSets(experiment, 8));
  for (const BitmapSet& set : sets) {
    XYLEM_RETURN_IF_ERROR(AddProbe(experiment, {"Q1", kDom, set.name}, set,
                                   "dom", "q1", Cat("count(", kQ1, ")")));
    for (const char* series : {kPublished, kRuns})
      XYLEM_RETURN_IF_ERROR(
          AddCommand(experiment, {"Q1", series, set.name}, set, kQ1));
  }
  experiment.Add(
      {.id = "6-time",
       .kind = Figure::Kind::kDots,
       .title = "Figure 6: time of Q1",
       .caption =
           Cat("Less is better. `", kQ1,
               "`, as a whole process for each file of 8 bits. Rapidxml "
               "parses the converted XML, and has no XPath, so the query "
               "is written out for it. The view reads only the headers "
               "and the palette."),
       .value_label = "ms",
       .x_label = "BMP",
       .leads = true},
      "Q1", Milliseconds);
  experiment.Add(
      {"6-memory", Figure::Kind::kColumns, "Figure 6: memory of Q1",
       "Shorter is better. The peak of the same processes.", "MB", "BMP"},
      "Q1", Megabytes);
  experiment.Add(PaperClaim{
      "Figure 6: the view wins when a query touches little of the file",
      "faster than Xalan",
      "A point for each size: as published, it answers Q1 faster than the DOM.",
      "6-time", [=, &experiment] {
        return AgainstTheDom(experiment, sets, "Q1", kPublished, kDom, 1);
      }});
  return absl::OkStatus();
}

Finding MemoryOfQ2(const Experiment& experiment, const std::string& set) {
  const double view = experiment.Measured({"Q2", kPublished, set}, Megabytes);
  const double dom = experiment.Measured({"Q2", kDom, set}, Megabytes);
  return {Cat(Rounded(view), " MB against ", Rounded(dom), " MB"),
          Evidence(Is(view < kPapersMemory && dom > kPapersMemory))};
}

Finding PastTheBudget(const Experiment& experiment, const std::string& set) {
  const auto visit = [&](const char* series) {
    return experiment.Timed({"Q2", series, set}, Counter(kReported));
  };
  const Spread loss = visit(kPublished) / visit(kUnbounded);
  return {
      Cat(Rounded(loss.median), " times as slow"), Evidence(AtMost(2, loss)),
      Cat("The paper names reading values from the disk again as the cause; "
          "here they come from memory, and a pixel takes ",
          Rounded(visit(kPublished).median),
          " ns if its nodes are made again, and ",
          Rounded(visit(kUnbounded).median), " ns if they are kept.")};
}

absl::Status AddQ2(Experiment& experiment) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<BitmapSet> sets,
                         BitmapSets(experiment, 24));
  for (const BitmapSet& set : sets) {
    for (const auto& [series, tree] : {std::pair(kDom, "dom"),
                                       {kPublished, "view"},
                                       {kUnbounded, "unbounded"}})
      XYLEM_RETURN_IF_ERROR(AddProbe(experiment, {"Q2", series, set.name}, set,
                                     tree, "q2", kThreeScans));
  }
  const std::string largest = sets.back().name;
  XYLEM_RETURN_IF_ERROR(
      AddCommand(experiment, {"whole Q2", kRuns, largest}, sets.back(), kQ2));

  experiment.Add(
      {"7-time", Figure::Kind::kColumns, "Figure 7: time of Q2",
       Cat("Shorter is better. As published, `", kQ2,
           "` scans the whole image for each pixel, which would take hours on "
           "the largest file. So each process makes three scans, and the last "
           "two are timed."),
       "ns for each pixel of a scan", "BMP"},
      "Q2", Counter(kReported));
  experiment.Add({"7-memory",
                  Figure::Kind::kColumns,
                  "Figure 7: memory of Q2",
                  "Shorter is better. The peak of the same processes. The line "
                  "is the memory of the paper's machine.",
                  "MB",
                  "BMP",
                  {},
                  kPapersMemory},
                 "Q2", Megabytes);
  experiment.Add({"7-hashing", Figure::Kind::kBars, "All of Q2, by hashing",
                  "The command joins the reds by hashing, and so reads each "
                  "twice. A whole process.",
                  "ms"},
                 "whole Q2", Milliseconds);
  experiment.Add(PaperClaim{
      "Figure 7: the view runs Q2 in memory that the DOM exhausts",
      "Xalan swaps, and fails",
      "On the largest set, the view as published needs less than the 121 MB of "
      "the paper's machine, and the DOM more.",
      "7-memory",
      [=, &experiment] { return MemoryOfQ2(experiment, largest); }});
  experiment.Add(PaperClaim{
      "Figure 7: Q2 slows down badly once its nodes pass the budget",
      "a large loss of speed",
      "On the largest set, a scan under the budget of 30 MB takes at least "
      "twice as long as one without a budget.",
      "7-time",
      [=, &experiment] { return PastTheBudget(experiment, largest); }});
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle(
      "Shinagawa and Kitagawa, section 5.3: XPath on a binary view");
  XYLEM_RETURN_IF_ERROR(AddQ1(experiment));
  return AddQ2(experiment);
}

}  // namespace xylem::experiments
