// From a file to an answer, as a whole process.

#include "experiments/harness/experiment.h"
#include "experiments/xmlcore/plain_answers.h"

namespace xylem::experiments {
namespace {

constexpr const char* kGroup = "cold";

struct Peer {
  const char* series;
  const char* engine;
  const char* variant = "";
};

constexpr Peer kPeers[] = {{"pugixml", "pugixml"},
                           {"pugixml, defaults", "pugixml", "defaults"},
                           {"rapidxml", "rapidxml"},
                           {"libxml2", "libxml2"},
                           {"Expat", "expat"}};

std::string XOf(const Dataset& dataset) {
  return Cat(dataset.Title(), ": //", dataset.element);
}

absl::Status AddCases(Experiment& experiment, const Dataset& dataset,
                      bool with_peers) {
  XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                         CountElements(dataset, dataset.element));
  const auto add = [&](const char* series, const std::string& program,
                       const std::vector<std::string>& arguments) {
    experiment.Add(Case{
        {kGroup, series, XOf(dataset)},
        [=, &experiment] { return experiment.RunProcess(program, arguments); },
        expected});
  };
  const std::string xpath = "//" + dataset.element;
  add("Xylem", "cli/xylem", {"query", "--count", xpath, dataset.path});
  if (!with_peers) return absl::OkStatus();

  add("Xylem, 1 thread", "cli/xylem",
      {"query", "--threads=1", "--count", xpath, dataset.path});
  for (const Peer& peer : kPeers) {
    add(peer.series, Cat("experiments/peers/run_", peer.engine),
        {"count", peer.variant, dataset.path, dataset.element});
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Cold query");
  const double factor = experiment.ByScale(0.002, 0.5, 1.0);
  XYLEM_ASSIGN_OR_RETURN(const auto datasets, experiment.Datasets(factor));
  for (const Dataset& dataset : datasets)
    XYLEM_RETURN_IF_ERROR(AddCases(experiment, dataset, true));

  experiment.Add(
      {"time", Figure::Kind::kBars, "Counting elements, whole process",
       "Shorter is better. From start to exit, with the file in the page "
       "cache. Xylem is the command `xylem query "
       "--count`. pugixml and libxml2 load and evaluate XPath, and exit "
       "without freeing; rapidxml and Expat have "
       "no XPath, and count in a hand-written loop.",
       "ms"},
      kGroup, Milliseconds);
  experiment.Add({"memory", Figure::Kind::kBars, "Memory for counting elements",
                  "Shorter is better. Xylem and Expat stream, so their memory "
                  "does not grow with the file.",
                  "MB"},
                 kGroup, Megabytes);

  const Key ours = {kGroup, "Xylem", XOf(datasets[0])};
  const Key peer = {kGroup, "pugixml", XOf(datasets[0])};
  const std::string subject = Cat("Counting //", datasets[0].element, " in ",
                                  datasets[0].name, ", whole process: ");
  experiment.Add(Target{
      subject + "speed against pugixml", Target::Side::kAtLeast, 4, "×",
      [=, &experiment] { return experiment.Ratio(peer, ours, Milliseconds); }});
  experiment.Add(
      Target{subject + "peak memory", Target::Side::kAtMost, 64, " MB",
             [=, &experiment] { return experiment.Median(ours, Megabytes); }});

  // Ten times the size is a gigabyte in the cache.
  if (!experiment.settings().input.empty() ||
      experiment.settings().scale == Scale::kQuick)
    return absl::OkStatus();
  XYLEM_ASSIGN_OR_RETURN(const Dataset larger,
                         XMark(10 * factor, experiment.settings().seed));
  experiment.Add(Target{
      "The same at ten times the size: peak memory", Target::Side::kAtMost, 64,
      " MB", [=, &experiment] {
        return experiment.Median({kGroup, "Xylem", XOf(larger)}, Megabytes);
      }});
  return AddCases(experiment, larger, false);
}

}  // namespace xylem::experiments
