// XPath on a document that is already in memory.

#include <algorithm>
#include <cmath>

#include "experiments/xmlcore/query_case.h"
#include "xmlcore/base/status.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

constexpr const char* kOurs = "Xylem";
constexpr const char* kPeer = "pugixml";

struct Contender {
  const char* series;
  std::unique_ptr<Engine> (*make)(std::string_view);
  const char* variant = "";
};

constexpr Contender kContenders[] = {
    {kOurs, MakeXylem, "indexed"},
    {"Xylem's XPath on rapidxml", MakeXylem, "rapidxml"},
    {kPeer, MakePugixml},
    {"libxml2", MakeLibxml2}};

struct Comparison {
  // Of the speed-ups on the queries that the peer finished.
  double geometric_mean = 0;
  double least = 0;
  double slowest_unfinished = 0;  // Our milliseconds on those that it did not.
};

std::optional<Comparison> Compare(const Experiment& experiment,
                                  const std::string& group,
                                  const std::vector<std::string>& labels) {
  Comparison result = {.least = INFINITY};
  std::vector<double> finished;
  for (const std::string& label : labels) {
    const auto ratio = experiment.Ratio({group, kPeer, label},
                                        {group, kOurs, label}, Milliseconds);
    if (!ratio.has_value()) return std::nullopt;
    result.least = std::min(result.least, *ratio);
    if (experiment.Find({group, kPeer, label})->stopped) {
      result.slowest_unfinished = std::max(
          result.slowest_unfinished,
          experiment.Median({group, kOurs, label}, Milliseconds).value_or(0));
    } else {
      finished.push_back(*ratio);
    }
  }
  if (finished.empty()) return std::nullopt;
  result.geometric_mean = GeometricMean(finished);
  return result;
}

void AddTargets(Experiment& experiment, const Dataset& dataset,
                const std::string& group,
                const std::vector<std::string>& labels) {
  const auto of = [=, &experiment](double Comparison::*field) {
    return [=, &experiment]() -> std::optional<double> {
      const auto comparison = Compare(experiment, group, labels);
      return comparison.has_value() ? std::optional((*comparison).*field)
                                    : std::nullopt;
    };
  };
  const std::string subject = Cat("Loaded queries on ", dataset.name, ": ");
  experiment.Add(Target{
      subject +
          "speed against pugixml, geometric mean over those that it finishes",
      Target::Side::kAtLeast, 10, "×", of(&Comparison::geometric_mean)});
  experiment.Add(Target{subject + "speed against pugixml, the worst case",
                        Target::Side::kAtLeast, 1, "×",
                        of(&Comparison::least)});
  experiment.Add(Target{
      subject +
          "the slowest of those that pugixml does not finish, against its load",
      Target::Side::kAtMost, 1, "×",
      [=, &experiment]() -> std::optional<double> {
        const double slowest =
            of(&Comparison::slowest_unfinished)().value_or(0);
        const auto load =
            experiment.Median({"load", kPeer, dataset.name}, Milliseconds);
        return slowest > 0 && load.has_value() ? std::optional(slowest / *load)
                                               : std::nullopt;
      }});
}

// The geometric mean of each engine's medians, over the queries that all of
// them finish.
void AddMeans(Experiment& experiment, const Dataset& dataset,
              const std::string& group,
              const std::vector<std::string>& labels) {
  const auto points = [=, &experiment] {
    std::vector<Point> means = {
        {kOurs, "", {}}, {kPeer, "", {}}, {"libxml2", "", {}}};
    size_t finished = 0;
    for (const std::string& label : labels) {
      const auto finishes = [&](const Point& mean) {
        const Case* measured = experiment.Find({group, mean.series, label});
        return measured != nullptr && !measured->stopped;
      };
      if (!std::ranges::all_of(means, finishes)) continue;
      ++finished;
      for (Point& mean : means)
        mean.samples.push_back(
            experiment.Measured({group, mean.series, label}));
    }
    if (finished == 0) means.clear();
    for (Point& mean : means) {
      mean.x =
          Cat(finished, " of ", labels.size(), " queries on ", dataset.Title());
      mean.samples = {GeometricMean(mean.samples)};
    }
    return means;
  };
  experiment.Add(
      {group + "-mean", Figure::Kind::kBars,
       Cat("The mean query on ", dataset.name),
       "Shorter is better. The geometric mean of the medians, over the queries "
       "that all three engines finish.",
       "ms"},
      points);
}

void AddPeersLoad(Experiment& experiment, const Dataset& dataset) {
  const auto run = [path = dataset.path]() -> absl::StatusOr<Sample> {
    const std::unique_ptr<Engine> engine = MakePugixml("");
    absl::Status status;
    const Sample sample = {SecondsOf([&] { status = engine->Load(path); })};
    XYLEM_RETURN_IF_ERROR(status);
    return sample;
  };
  experiment.Add(Case{{"load", kPeer, dataset.name}, run, ""});
}

absl::Status AddDataset(Experiment& experiment, const Dataset& dataset,
                        const std::string& group) {
  const double limit = experiment.ByScale(60.0, 1.0, 10.0);
  XYLEM_ASSIGN_OR_RETURN(
      const auto queries,
      ReadQueries(Input::FromMemory(dataset.queries, "the queries")));
  std::shared_ptr<Engine> plain;
  for (const Contender& contender : kContenders) {
    const std::shared_ptr<Engine> engine = contender.make(contender.variant);
    XYLEM_RETURN_IF_ERROR(engine->Load(dataset.path));
    if (plain == nullptr) plain = engine;
    for (const auto& [label, query] : queries) {
      XYLEM_ASSIGN_OR_RETURN(Case measured,
                             QueryCase({group, contender.series, label}, engine,
                                       *plain, query.text(), limit));
      experiment.Add(std::move(measured));
    }
  }
  experiment.Add(
      {group, Figure::Kind::kDots, Cat("Queries on ", dataset.Title()),
       Cat("Lower is better; the scale is logarithmic. Each engine has the "
           "document loaded, Xylem with its index, "
           "and compiles and evaluates the query. An open triangle is a run "
           "that was stopped after ",
           limit,
           " s. rapidxml has no XPath, so its DOM stands behind Xylem's "
           "engine, without an index."),
       "ms", "query"},
      group, Milliseconds);

  std::vector<std::string> labels;
  labels.reserve(queries.size());
  for (const LabelledQuery& entry : queries) labels.push_back(entry.label);
  AddMeans(experiment, dataset, group, labels);
  if (group != "xmark" && group != "input") return absl::OkStatus();

  AddPeersLoad(experiment, dataset);
  AddTargets(experiment, dataset, group, labels);
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Loaded queries");
  XYLEM_ASSIGN_OR_RETURN(
      const auto datasets,
      experiment.Datasets(experiment.ByScale(0.002, 0.25, 1.0)));
  XYLEM_RETURN_IF_ERROR(
      AddDataset(experiment, datasets[0],
                 experiment.settings().input.empty() ? "xmark" : "input"));
  return datasets.size() > 1 ? AddDataset(experiment, datasets[1], "kanjidic")
                             : absl::OkStatus();
}

}  // namespace xylem::experiments
