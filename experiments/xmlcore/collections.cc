// Many documents in one process: very many small ones, and real ones that are
// mostly attributes.

#include <filesystem>
#include <fstream>
#include <string>
#include <system_error>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/source_case.h"
#include "experiments/xmlcore/plain_answers.h"
#include "xmlcore/source/collection.h"
#include "xmlcore/writer/tree_writer.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr const char* kGroup = "collections";
constexpr const char* kSoftwareLists = "/usr/share/games/mame/hash";

// Each item of an XMark document as a file: the shape of INEX and PubMed
// Central.
absl::StatusOr<Dataset> Items(Experiment& experiment) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto sources,
      experiment.XMarks({experiment.ByScale(0.002, 1.0, 1.0)}));
  XYLEM_ASSIGN_OR_RETURN(const auto document, Document::Load(sources[0].path));
  XYLEM_ASSIGN_OR_RETURN(const Result items, Evaluate("//item", *document));

  const std::string directory = experiment.ScratchPath();
  fs::create_directory(directory);
  size_t number = 0;
  for (const NodeId item : items.nodes()) {
    const std::string path =
        absl::StrFormat("%s/%06d.xml", directory, number++);
    if (!(std::ofstream(path) << ToXml(*document, item) << std::flush))
      return SystemError(path);
  }
  return Dataset{"XMark's items", directory, 0, "", "keyword"};
}

absl::StatusOr<Dataset> SoftwareLists(Experiment& experiment) {
  if (std::error_code error; !fs::is_directory(kSoftwareLists, error)) {
    return absl::NotFoundError(
        "MAME's software lists come from the Debian package mame-data");
  }
  Dataset dataset = {"MAME's software lists", kSoftwareLists, 0, "", "rom"};
  if (experiment.settings().scale != Scale::kTest) return dataset;
  dataset.path = experiment.ScratchPath();
  fs::create_directory(dataset.path);
  fs::copy(Cat(kSoftwareLists, "/vectrex.xml"), dataset.path);
  return dataset;
}

absl::Status AddCases(Experiment& experiment, const Dataset& dataset,
                      double target) {
  const auto never = [](const std::string& /*path*/) { return false; };
  std::vector<std::string> counts;
  uint64_t bytes = 0;
  for (const auto& file : ListDocuments(dataset.path, never).files) {
    XYLEM_RETURN_IF_ERROR(file.status());
    XYLEM_ASSIGN_OR_RETURN(counts.emplace_back(),
                           CountElements({"", *file}, dataset.element));
    bytes += fs::file_size(*file);
  }

  const std::string x = Cat(dataset.name, ", ", counts.size(), " files, ",
                            InMegabytes(static_cast<double>(bytes)));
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
  XYLEM_ASSIGN_OR_RETURN(const Dataset items, Items(experiment));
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
