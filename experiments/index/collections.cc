// The index of very many small documents: finding one, and changing a few.

#include <fstream>
#include <string>
#include <vector>

#include "experiments/harness/directories.h"
#include "experiments/harness/experiment.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/file_stamp.h"

namespace xylem::experiments {
namespace {

constexpr const char* kXylem = "cli/xylem";
constexpr const char* kLookup = "lookup";
constexpr const char* kUpdate = "update";
constexpr int kChangedFiles = 10;

absl::Status AddLookup(Experiment& experiment, const Dataset& dataset,
                       size_t count, const std::string& store,
                       const std::string& x) {
  const auto add = [&](const char* series,
                       const std::vector<std::string>& arguments,
                       const std::string& expected) {
    experiment.Add(Case{
        {kLookup, series, x},
        [=, &experiment] { return experiment.RunProcess(kXylem, arguments); },
        expected});
  };
  const size_t wanted = count / 3;
  const std::string xpath = Cat("/person[@id = 'person", wanted, "']");
  XYLEM_ASSIGN_OR_RETURN(const Sample version,
                         experiment.RunProcess(kXylem, {"--version"}));
  add("the files", {"query", "-l", xpath, dataset.path},
      RecordFile(dataset, wanted));
  add("the index", {"query", "-l", xpath, store}, RecordFile(dataset, wanted));
  add("xylem --version", {"--version"}, version.answer);

  experiment.Add(
      {kLookup, Figure::Kind::kBars, "Finding the document with one `@id`",
       "Shorter is better. A whole process of `xylem query -l`.", "ms"},
      kLookup, Milliseconds);
  experiment.Add(Target{
      Cat("One `@id` among ", x, ": time against `xylem --version`"),
      Target::Side::kAtMost, 2, "×", [x, &experiment] {
        return experiment.Ratio({kLookup, "the index", x},
                                {kLookup, "xylem --version", x}, Milliseconds);
      }});
  return absl::OkStatus();
}

void AddUpdate(Experiment& experiment, const Dataset& dataset, size_t count,
               const std::string& store, const std::string& x) {
  Random& random = experiment.Keep<Random>(experiment.settings().seed);
  const auto update = [=, &experiment, &random] {
    std::string path;
    for (int i = 0; i < kChangedFiles; ++i) {
      path = RecordFile(dataset, random.Below(count));
      std::ofstream(path, std::ios::app) << "<!--changed-->";
    }
    FileStamp(path);  // It waits until the change cannot pass for a later one.
    return experiment.RunProcess(
        kXylem, {"index", "--update", "-o", store, dataset.path});
  };
  const auto check = [=, &experiment]() -> absl::StatusOr<Sample> {
    XYLEM_RETURN_IF_ERROR(update().status());
    XYLEM_ASSIGN_OR_RETURN(
        const Sample files,
        experiment.RunProcess(kXylem,
                              {"query", "-H", "//comment()", dataset.path}));
    XYLEM_ASSIGN_OR_RETURN(
        Sample stored,
        experiment.RunProcess(kXylem, {"query", "-H", "//comment()", store}));
    stored.answer =
        stored.answer == files.answer ? "the same" : "not what the files have";
    return stored;
  };
  const auto rebuild = [=, &experiment, other = experiment.ScratchPath()] {
    return experiment.RunProcess(kXylem, {"index", "-o", other, dataset.path});
  };
  const Key updating = {kUpdate,
                        Cat("--update, after ", kChangedFiles, " changes"), x};
  const Key building = {kUpdate, "building anew", x};
  experiment.Add(
      Case{.key = building, .run = rebuild, .expected = "", .repetitions = 3});
  experiment.Add(Case{
      .key = updating, .run = update, .expected = "the same", .check = check});

  experiment.Add({kUpdate, Figure::Kind::kBars, "Updating the index",
                  "Shorter is better. Most of an update is listing the "
                  "directory, and asking for the times of each file.",
                  "ms"},
                 kUpdate, Milliseconds);
  experiment.Add(Target{Cat("Updating ", kChangedFiles, " of ", x,
                            ": time against building anew"),
                        Target::Side::kAtMost, 0.1, "×", [=, &experiment] {
                          return experiment.Ratio(updating, building,
                                                  Milliseconds);
                        }});
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("The index of a collection");
  if (!experiment.settings().input.empty())
    return BadArgument(
        "this experiment changes its documents, and so takes no --input");
  const auto count = experiment.ByScale<size_t>(300, 50'000, 200'000);
  XYLEM_ASSIGN_OR_RETURN(const Dataset dataset,
                         RecordFiles(experiment, "person", count));
  const std::string store = experiment.ScratchPath();
  XYLEM_RETURN_IF_ERROR(
      experiment.RunProcess(kXylem, {"index", "-o", store, dataset.path})
          .status());

  const std::string x = Cat(count, " documents");
  XYLEM_RETURN_IF_ERROR(AddLookup(experiment, dataset, count, store, x));
  AddUpdate(experiment, dataset, count, store, x);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
