// Many documents in one process: very many small ones, and real ones that are
// mostly attributes.

#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "experiments/harness/directories.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/source_case.h"
#include "experiments/xmlcore/plain_answers.h"
#include "xmlcore/source/collection.h"

namespace xylem::experiments {
namespace {

constexpr const char* kGroup = "collections";

absl::Status AddCases(Experiment& experiment, const Dataset& dataset,
                      double target) {
  const auto never = [](const std::string& /*path*/) { return false; };
  std::vector<std::string> counts;
  for (const auto& file : ListDocuments(dataset.path, never).files) {
    XYLEM_RETURN_IF_ERROR(file.status());
    XYLEM_ASSIGN_OR_RETURN(counts.emplace_back(),
                           CountElements({"", *file}, dataset.element));
  }

  const std::string x = Cat(dataset.name, ", ", counts.size(), " files, ",
                            InMegabytes(static_cast<double>(dataset.bytes)));
  const auto add = [&](const char* series, const std::string& program,
                       const std::vector<std::string>& arguments) {
    experiment.Add(Case{
        {kGroup, series, x},
        [=, &experiment] { return experiment.RunProcess(program, arguments); },
        absl::StrJoin(counts, "\n")});
  };
  const std::string xpath = "//" + dataset.element;
  const std::string peer = "experiments/peers/run_pugixml";
  add("Xylem", "cli/xylem", {"query", "--count", xpath, dataset.path});
  add("Xylem, 1 thread", "cli/xylem",
      {"query", "--threads=1", "--count", xpath, dataset.path});
  add("pugixml", peer, {"count", "", dataset.path, dataset.element});
  add("pugixml, defaults", peer,
      {"count", "defaults", dataset.path, dataset.element});
  add("libxml2", "experiments/peers/run_libxml2",
      {"count", "", dataset.path, dataset.element});

  experiment.Add(Target{
      Cat("Counting ", xpath, " in ", x, ": speed against a loop of pugixml"),
      Target::Side::kAtLeast, target, "×", [x, &experiment] {
        return experiment.Ratio({kGroup, "pugixml", x}, {kGroup, "Xylem", x},
                                Milliseconds);
      }});
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Collections");
  XYLEM_ASSIGN_OR_RETURN(const Dataset items, RecordFiles(experiment, "item"));
  XYLEM_RETURN_IF_ERROR(AddCases(experiment, items, 2));
  XYLEM_ASSIGN_OR_RETURN(const Dataset lists, SoftwareLists(experiment));
  XYLEM_RETURN_IF_ERROR(AddCases(experiment, lists, 4));

  experiment.Add(
      {"time", Figure::Kind::kBars,
       "Counting elements in each file of a directory",
       "Shorter is better. A whole process, with the files in the page cache. "
       "The peers load one file after another, on one thread.",
       "ms"},
      kGroup, Milliseconds);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
