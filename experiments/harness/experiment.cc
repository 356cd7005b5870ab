#include "experiments/harness/experiment.h"

#include <algorithm>
#include <sstream>
#include <utility>

#include "experiments/harness/process.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input.h"

namespace xylem::experiments {
namespace {

Point ToPoint(const Case& measured, Metric metric) {
  Point point = {measured.key.series, measured.key.x, {}, measured.stopped};
  for (const Sample& sample : measured.samples)
    point.samples.push_back(metric(measured, sample));
  return point;
}

Claim Judge(const Target& target) {
  const bool at_least = target.side == Target::Side::kAtLeast;
  Claim claim = {
      target.text,
      Cat(at_least ? "at least " : "at most ", target.bound, target.unit), "",
      "not measured"};
  if (const std::optional<double> value = target.measure()) {
    claim.measured = Cat(Rounded(*value), target.unit);
    claim.holds = at_least ? *value >= target.bound : *value <= target.bound;
    claim.verdict = claim.holds ? "met" : "missed";
  }
  return claim;
}

}  // namespace

double Milliseconds(const Case& /*measured*/, const Sample& sample) {
  return sample.seconds * 1e3;
}
double Megabytes(const Case& /*measured*/, const Sample& sample) {
  return sample.peak_bytes / 1e6;
}
double MegabytesPerSecond(const Case& measured, const Sample& sample) {
  return measured.bytes / 1e6 / sample.seconds;
}

absl::StatusOr<std::vector<Dataset>> Experiment::Datasets(
    double xmark_factor) const {
  std::vector<Dataset> datasets;
  XYLEM_ASSIGN_OR_RETURN(datasets.emplace_back(),
                         settings_.input.empty()
                             ? XMark(xmark_factor, settings_.seed)
                             : UserDataset(settings_.input));
  if (!settings_.element.empty()) datasets[0].element = settings_.element;
  if (!settings_.queries.empty()) {
    XYLEM_ASSIGN_OR_RETURN(datasets[0].queries,
                           ReadWholeFile(settings_.queries));
  }
  if (settings_.input.empty() && settings_.scale != Scale::kTest) {
    XYLEM_ASSIGN_OR_RETURN(datasets.emplace_back(), Kanjidic());
  }
  return datasets;
}

absl::StatusOr<Sample> Experiment::RunProcess(
    const std::string& program,
    const std::vector<std::string>& arguments) const {
  std::vector<std::string> command = {
      Cat(settings_.runfiles, "/experiments/harness/stopwatch"),
      Cat(settings_.runfiles, "/", program)};
  command.insert(command.end(), arguments.begin(), arguments.end());
  XYLEM_ASSIGN_OR_RETURN(const std::string output, RunProgram(command));

  const size_t last_line = output.rfind('\n', output.size() - 2);
  Sample sample = {.answer =
                       std::string(TrimSpace(output.substr(0, last_line)))};
  std::istringstream(output.substr(last_line)) >> sample.seconds >>
      sample.peak_bytes;
  return sample;
}

void Experiment::Add(Figure figure, std::string group, Metric metric) {
  plots_.push_back({std::move(figure), std::move(group), metric});
}

const Case* Experiment::Find(const Key& key) const {
  const auto found = std::ranges::find(cases_, key, &Case::key);
  return found == cases_.end() || found->samples.empty() ? nullptr : &*found;
}

std::optional<double> Experiment::Median(const Key& key, Metric metric) const {
  const Case* measured = Find(key);
  if (measured == nullptr) return std::nullopt;
  return ToPoint(*measured, metric).Median();
}

std::optional<double> Experiment::Ratio(const Key& above, const Key& below,
                                        Metric metric) const {
  const std::optional<double> numerator = Median(above, metric);
  const std::optional<double> denominator = Median(below, metric);
  if (!numerator.has_value() || !denominator.has_value()) return std::nullopt;
  return *numerator / *denominator;
}

void Experiment::Conclude(Results& results) const {
  results.title = title_;
  for (const Plot& plot : plots_) {
    Figure figure = plot.figure;
    for (const Case& measured : cases_) {
      if (measured.key.group == plot.group && !measured.samples.empty())
        figure.points.push_back(ToPoint(measured, plot.metric));
    }
    if (!figure.points.empty()) results.figures.push_back(std::move(figure));
  }
  for (const Target& target : targets_) results.claims.push_back(Judge(target));
}

}  // namespace xylem::experiments
