// What updates and commits cost, which the paper leaves to future work.

#include <cstdint>
#include <filesystem>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/view.h"
#include "experiments/binview/bitmaps.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr const char* kPhases[] = {"edit", "commit", "save"};

struct Update {
  std::string label;
  std::string action;
  uint64_t count = 0;
};

// The pixels and the sum of their reds after the update, from the plain
// document before it.
std::string OracleOf(const Update& update) {
  const auto answer = [](const std::string& pixels, const std::string& kept) {
    return Cat("concat(", pixels, ", ' ', sum(//pixel[", kept, "]/red))");
  };
  if (update.action == "insert")
    return answer(Cat("count(//pixel) + //img-width * ", update.count),
                  "true()");
  if (update.action == "remove")
    return answer(
        Cat("count(//pixel) - //img-height * ", update.count),
        Cat("(position() - 1) mod number(//img-width) >= ", update.count));
  const std::string stride =
      Cat("floor(count(//pixel) div ", update.count, ")");
  return answer("count(//pixel)",
                Cat("(position() - 1) mod ", stride, " != 0 or position() > ",
                    stride, " * ", update.count));
}

// Without `output` it does not save.
absl::StatusOr<Sample> Probe(const Experiment& experiment, const Update& update,
                             const std::string& input,
                             const std::string& output) {
  XYLEM_ASSIGN_OR_RETURN(
      Sample sample,
      experiment.RunProcess(kProbe,
                            {update.action, Cat(update.count), input, output}));
  std::istringstream seconds(std::exchange(sample.answer, ""));
  for (const char* phase : kPhases) seconds >> sample.counters[phase];
  return sample;
}

void AddCase(Experiment& experiment, const Key& key, const Update& update,
             const std::string& input, const std::string& expected,
             bool saves) {
  const std::string output = experiment.ScratchPath();
  const auto check = [=, &experiment]() -> absl::StatusOr<Sample> {
    XYLEM_ASSIGN_OR_RETURN(Sample sample,
                           Probe(experiment, update, input, output));
    XYLEM_ASSIGN_OR_RETURN(const auto saved, binview::View::Open(output));
    XYLEM_ASSIGN_OR_RETURN(
        sample.answer,
        saved->Evaluate("concat(count(//pixel), ' ', sum(//red))"));
    std::filesystem::remove(output);
    return sample;
  };
  experiment.Add(Case{key,
                      [=, &experiment] {
                        return Probe(experiment, update, input,
                                     saves ? output : "");
                      },
                      expected, check});
}

absl::Status AddKinds(Experiment& experiment, const BitmapSet& set) {
  const uint64_t many = experiment.ByScale(1'000, 100'000, 100'000);
  const std::vector<Update> updates = {{"set 1 value", "set", 1},
                                       {"set 100", "set", 100},
                                       {Cat("set ", many), "set", many},
                                       {"insert a row", "insert", 1},
                                       {"remove a column", "remove", 1}};
  for (const Update& update : updates) {
    XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                           PlainAnswer(set.files[0], OracleOf(update)));
    AddCase(experiment, {"kinds", "view", update.label}, update,
            set.files[0].binary.path, expected, true);
  }
  experiment.Add(
      {"phases", Figure::Kind::kDots, Cat("Updates of a BMP of ", set.name),
       "Less is better. Editing includes finding the nodes. A commit encodes "
       "the edits, and resolves the result again to check it. "
       "A save writes the whole file, and syncs it.",
       "ms"},
      [=, &experiment] {
        std::vector<Point> points;
        for (const char* phase : kPhases) {
          for (const Update& update : updates)
            experiment.AddPoint(points, phase, update.label,
                                {"kinds", "view", update.label},
                                Counter(phase, 1e3));
        }
        return points;
      });
  experiment.Add({"memory", Figure::Kind::kColumns, "Memory of those updates",
                  "Shorter is better. The peak of a process for each. "
                  "Uncommitted edits are held beside the budget of 30 MB.",
                  "MB"},
                 "kinds", Megabytes);
  return absl::OkStatus();
}

absl::Status AddSizes(Experiment& experiment) {
  for (const uint64_t megabytes : experiment.ByScale<std::vector<uint64_t>>(
           {1, 2}, {1, 10, 100}, {1, 10, 100, 1000})) {
    const std::string path = experiment.ScratchPath();
    XYLEM_RETURN_IF_ERROR(WriteSparseBitmap(path, megabytes * 1'000'000));
    XYLEM_ASSIGN_OR_RETURN(const auto view, binview::View::Open(path));
    XYLEM_ASSIGN_OR_RETURN(
        const std::string with_row,
        view->Evaluate("concat(//img-width * (//img-height + 1), ' 0')"));
    XYLEM_ASSIGN_OR_RETURN(
        const std::string without_column,
        view->Evaluate("concat((//img-width - 1) * //img-height, ' 0')"));
    AddCase(experiment, {"sizes", "insert a row", Cat(megabytes)},
            {"", "insert", 1}, path, with_row, false);
    AddCase(experiment, {"sizes", "remove a column", Cat(megabytes)},
            {"", "remove", 1}, path, without_column, false);
  }
  experiment.Add(
      {"sizes", Figure::Kind::kLines, "A commit against the size of the file",
       "Less is better. Unchanged bytes enter the address translation table, "
       "and are not read. So the time follows the rows, "
       "which grow as the square root of the size.",
       "ms", "MB of BMP"},
      "sizes", Counter("commit", 1e3));
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle(
      "Shinagawa and Kitagawa, sections 3.4 to 3.6: updates of a binary view");
  XYLEM_ASSIGN_OR_RETURN(const std::vector<BitmapSet> sets,
                         BitmapSets(experiment, 24));
  XYLEM_RETURN_IF_ERROR(AddKinds(experiment, sets.back()));
  return AddSizes(experiment);
}

}  // namespace xylem::experiments
