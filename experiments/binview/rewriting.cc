// The rewriting of section 4, on and off; and the view against pugixml.

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/view.h"
#include "experiments/binview/bitmaps.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr const char* kBright = "count(/bitmap/image/pixel[red>=128])";
constexpr const char* kOff = "off";
constexpr const char* kPublished = "as published";
constexpr const char* kRuns = "in runs (Xylem)";
constexpr const char* kPugixml = "pugixml on the XML";
constexpr double kMemoryBound = 30 + 32;

struct Labelled {
  const char* label;
  const char* xpath;
};

constexpr Labelled kQueries[] = {
    {"all pixels", "count(/bitmap/image/pixel)"},
    {"the last pixel", "string(/bitmap/image/pixel[last()]/red)"},
    {"red >= 128", kBright}};

absl::Status AddCases(Experiment& experiment, const BitmapSet& set) {
  const std::pair<const char*, std::vector<std::string>> modes[] = {
      {kOff, {"--no-rewriting"}},
      {kPublished, {"--as-published"}},
      {kRuns, {}}};
  for (const Labelled& query : kQueries) {
    for (const auto& mode : modes) {
      XYLEM_RETURN_IF_ERROR(AddSetCase(
          experiment, {"rewriting", mode.first, query.label}, set,
          [=](const Bitmap& bitmap) {
            Trial trial = {"cli/xylem",
                           {"query", query.xpath, bitmap.binary.path},
                           query.xpath};
            trial.arguments.insert(trial.arguments.end(), mode.second.begin(),
                                   mode.second.end());
            return trial;
          }));
    }
    XYLEM_RETURN_IF_ERROR(
        AddSetCase(experiment, {"rewriting", kPugixml, query.label}, set,
                   [=](const Bitmap& bitmap) {
                     return Trial{"experiments/peers/run_pugixml",
                                  {"query", "", bitmap.xml.path, query.xpath},
                                  query.xpath};
                   }));
  }
  return absl::OkStatus();
}

absl::StatusOr<double> BytesRead(const std::string& path,
                                 const std::string& xpath,
                                 const std::string& expected) {
  XYLEM_ASSIGN_OR_RETURN(const auto view, binview::View::Open(path));
  XYLEM_ASSIGN_OR_RETURN(const std::string answer, view->Evaluate(xpath));
  if (answer != expected)
    return absl::InternalError(
        Cat(xpath, " gives ", Quoted(answer), " on a black picture"));
  return static_cast<double>(view->usage().bytes_read);
}

// What is read, and the memory, are the same in every run.
absl::Status AddGigabyteTargets(Experiment& experiment) {
  const uint64_t bytes =
      experiment.ByScale(3'000'000, 1'000'000'000, 1'000'000'000);
  const std::string path = experiment.ScratchPath();
  XYLEM_RETURN_IF_ERROR(WriteSparseBitmap(path, bytes));
  XYLEM_ASSIGN_OR_RETURN(const double header,
                         BytesRead(path, "/bitmap/bmpinfo/bit-count", "24"));
  XYLEM_ASSIGN_OR_RETURN(
      const double pixel,
      BytesRead(path, Cat("/bitmap/image/pixel[", bytes / 4, "]/red"), "0"));
  XYLEM_ASSIGN_OR_RETURN(
      const Sample scan,
      experiment.RunProcess("cli/xylem", {"query", kBright, path}));
  if (scan.answer != "0")
    return absl::InternalError("a black picture has bright pixels");

  const auto add = [&](const char* what, double bound, const char* unit,
                       double value) {
    experiment.Add(Target{
        Cat("A BMP of ", InMegabytes(static_cast<double>(bytes)), ": ", what),
        Target::Side::kAtMost, bound, unit, [value] { return value; }});
  };
  add("read for a field of the header", 1000, " KB", header / 1e3);
  add("read for one pixel", 1000, " KB", pixel / 1e3);
  add("peak memory of counting pixels with red >= 128", kMemoryBound, " MB",
      scan.peak_bytes / 1e6);
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle(
      "Shinagawa and Kitagawa, section 4: rewriting queries on a binary view");
  XYLEM_ASSIGN_OR_RETURN(std::vector<BitmapSet> sets,
                         BitmapSets(experiment, 24));
  BitmapSet& set = sets.back();
  set.files.resize(std::min<size_t>(set.files.size(), 21));
  XYLEM_RETURN_IF_ERROR(AddCases(experiment, set));

  experiment.Add(
      {"time", Figure::Kind::kDots,
       Cat("Queries on a BMP of ", set.name, ", by their rewriting"),
       "Less is better. The paper expects a gain, but does not measure it. "
       "Whole processes. Off, every node that a step visits is "
       "made. As published, steps are arithmetic, and "
       "compared values are made as nodes. In runs, no node is made, and "
       "values are read as columns.",
       "ms"},
      "rewriting", Milliseconds);
  experiment.Add({"memory", Figure::Kind::kColumns, "Memory of those queries",
                  "Shorter is better. The peak of the same processes, with a "
                  "budget of 30 MB.",
                  "MB"},
                 "rewriting", Megabytes);

  const Key ours = {"rewriting", kRuns, "red >= 128"};
  const std::string subject =
      Cat(kBright, " on a BMP of ", set.name, ", whole process: ");
  experiment.Add(Target{subject + "speed against pugixml on the converted XML",
                        Target::Side::kAtLeast, 30, "×", [=, &experiment] {
                          return experiment.Ratio(
                              {ours.group, kPugixml, ours.x}, ours,
                              Milliseconds);
                        }});
  experiment.Add(Target{
      subject + "peak memory", Target::Side::kAtMost, kMemoryBound, " MB",
      [=, &experiment] { return experiment.Median(ours, Megabytes); }});
  return AddGigabyteTargets(experiment);
}

}  // namespace xylem::experiments
