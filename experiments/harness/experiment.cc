#include "experiments/harness/experiment.h"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "absl/strings/str_join.h"
#include "experiments/data/originals.h"
#include "experiments/harness/process.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"

namespace xylem::experiments {
namespace {

Point ToPoint(const Case& measured, const Metric& metric) {
  Point point = {measured.key.series, measured.key.x, {}, measured.stopped};
  for (const Sample& sample : measured.samples)
    point.samples.push_back(metric(measured, sample));
  return point;
}

Claim ClaimOf(const Target& target) {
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

Table GivenUp(const std::deque<Case>& cases) {
  Table table = {"given-up",
                 "Where a peer gave up",
                 "These cases are missing from the figures and tables above.",
                 {{"peer", "case", "why"}}};
  for (const Case& measured : cases) {
    if (measured.why_given_up.empty()) continue;
    table.rows.push_back({measured.key.series,
                          Cat(measured.key.group, ", ", measured.key.x),
                          measured.why_given_up});
  }
  return table;
}

}  // namespace

double Milliseconds(const Case& /*measured*/, const Sample& sample) {
  return sample.seconds * 1e3;
}
double Megabytes(const Case& /*measured*/, const Sample& sample) {
  return sample.peak_bytes / 1e6;
}
double GeometricMean(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

double MegabytesPerSecond(const Case& measured, const Sample& sample) {
  return measured.bytes / 1e6 / sample.seconds;
}

Metric Counter(std::string name, double factor) {
  return [name = std::move(name), factor](const Case& /*measured*/,
                                          const Sample& sample) {
    const auto found = sample.counters.find(name);
    return found == sample.counters.end() ? 0 : factor * found->second;
  };
}

Experiment::Experiment(Settings settings) : settings_(std::move(settings)) {}
Experiment::~Experiment() = default;

absl::StatusOr<std::vector<Dataset>> Experiment::XMarks(
    const std::vector<double>& factors) const {
  if (!settings_.input.empty()) {
    XYLEM_ASSIGN_OR_RETURN(Dataset own, UserDataset(settings_.input));
    return std::vector{std::move(own)};
  }

  std::vector<std::optional<Dataset>> originals(factors.size());
  if (!settings_.xmark.empty()) {
    XYLEM_ASSIGN_OR_RETURN(originals, OriginalXMarks(settings_.xmark, factors));
  }
  std::vector<Dataset> datasets;
  for (size_t i = 0; i < factors.size(); ++i) {
    if (originals[i].has_value()) {
      originals_.insert(datasets.emplace_back(*originals[i]).Title());
      continue;
    }
    XYLEM_ASSIGN_OR_RETURN(datasets.emplace_back(),
                           XMark(factors[i], settings_.seed));
  }
  return datasets;
}

absl::StatusOr<std::vector<Dataset>> Experiment::Datasets(
    double xmark_factor) const {
  XYLEM_ASSIGN_OR_RETURN(std::vector<Dataset> datasets, XMarks({xmark_factor}));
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

absl::StatusOr<std::vector<Dataset>> Experiment::XMarkOfEachSeed(
    double factor) const {
  XYLEM_ASSIGN_OR_RETURN(std::vector<Dataset> datasets, XMarks({factor}));
  while (datasets[0].seed.has_value() && datasets.size() < 3) {
    XYLEM_ASSIGN_OR_RETURN(Dataset next,
                           XMark(factor, settings_.seed + datasets.size()));
    datasets.push_back(std::move(next));
  }
  return datasets;
}

Choices SeedOf(const Dataset& dataset) {
  if (!dataset.seed.has_value()) return {};
  return {{"the seed", Cat(*dataset.seed)}};
}

std::string Experiment::ScratchPath() {
  return Cat(settings_.scratch, "/", scratch_paths_++);
}

absl::StatusOr<Sample> Experiment::RunProcess(
    const std::string& program, const std::vector<std::string>& arguments,
    Memory memory) const {
  std::vector<std::string> command = {
      Cat(settings_.runfiles, "/experiments/harness/stopwatch"),
      program.starts_with('/') ? program
                               : Cat(settings_.runfiles, "/", program)};
  if (memory == Memory::kPrivate)
    command.insert(command.begin() + 1, "--private");
  command.insert(command.end(), arguments.begin(), arguments.end());
  XYLEM_ASSIGN_OR_RETURN(const std::string output, RunProgram(command));

  const size_t last_line = output.rfind('\n', output.size() - 2);
  Sample sample = {.answer =
                       std::string(TrimSpace(output.substr(0, last_line)))};
  std::istringstream(output.substr(last_line)) >> sample.seconds >>
      sample.peak_bytes;
  return sample;
}

void Experiment::SetTitle(std::string title) { title_ = std::move(title); }
void Experiment::Add(Case measured) { cases_.push_back(std::move(measured)); }
void Experiment::Add(Target target) { targets_.push_back(std::move(target)); }
void Experiment::Add(Table table) { Add(std::move(table), nullptr); }
void Experiment::Add(PaperClaim claim) {
  paper_claims_.push_back(std::move(claim));
}

void Experiment::Add(Figure figure, std::string group, Metric metric) {
  Add(std::move(figure),
      [this, group = std::move(group), metric = std::move(metric)] {
        std::vector<Point> points;
        for (const Case& measured : cases_) {
          if (measured.key.group == group && !measured.samples.empty())
            points.push_back(ToPoint(measured, metric));
        }
        return points;
      });
}

void Experiment::Add(Figure figure,
                     std::function<std::vector<Point>()> points) {
  plots_.push_back({std::move(figure), std::move(points)});
}

void Experiment::Add(
    Table table, std::function<std::vector<std::vector<std::string>>()> rows) {
  tables_.emplace_back(std::move(table), std::move(rows));
}

double Experiment::Measured(const Key& key, const Metric& metric) const {
  const std::optional<double> median = Median(key, metric);
  missed_a_case_ |= !median.has_value();
  return median.value_or(std::nan(""));
}

Spread Experiment::Timed(const Key& key, const Metric& metric) const {
  const Case* measured = Find(key);
  if (measured == nullptr) return Measured(key, metric);
  Spread spread = Spread::OfTimes(ToPoint(*measured, metric).samples);
  if (measured->stopped) spread.high = HUGE_VAL;
  return spread;
}

void Experiment::AddPoint(std::vector<Point>& points, std::string series,
                          std::string x, const Key& key,
                          const Metric& metric) const {
  const Case* measured = Find(key);
  if (measured == nullptr) return;
  Point& point = points.emplace_back(ToPoint(*measured, metric));
  point.series = std::move(series);
  point.x = std::move(x);
}

void Experiment::AddRatioPoint(std::vector<Point>& points, std::string series,
                               std::string x, const Key& above,
                               const Key& below, const Metric& metric,
                               const Metric& metric_below) const {
  const std::optional<double> unit = Median(below, metric_below);
  if (Find(above) == nullptr || !unit.has_value()) return;
  AddPoint(points, std::move(series), std::move(x), above, metric);
  for (double& sample : points.back().samples) sample /= *unit;
}

const Case* Experiment::Find(const Key& key) const {
  const auto found = std::ranges::find(cases_, key, &Case::key);
  return found == cases_.end() || found->samples.empty() ? nullptr : &*found;
}

std::optional<double> Experiment::Median(const Key& key,
                                         const Metric& metric) const {
  const Case* measured = Find(key);
  if (measured == nullptr) return std::nullopt;
  return ToPoint(*measured, metric).Median();
}

std::optional<double> Experiment::Ratio(const Key& above, const Key& below,
                                        const Metric& metric) const {
  const std::optional<double> numerator = Median(above, metric);
  const std::optional<double> denominator = Median(below, metric);
  if (!numerator.has_value() || !denominator.has_value()) return std::nullopt;
  return *numerator / *denominator;
}

Claim Experiment::Judge(const PaperClaim& claim) const {
  Claim judged = {.text = claim.text,
                  .rule = claim.rule,
                  .measured = "",
                  .verdict = "not measured",
                  .paper = claim.paper,
                  .shown_in = claim.shown_in};
  missed_a_case_ = false;
  const auto [measured, evidence, why, is_untestable] = claim.judge();
  if (missed_a_case_) return judged;

  const Verdict verdict =
      is_untestable ? Verdict::kUntestable : evidence.verdict();
  judged.verdict = kVerdictNames[static_cast<int>(verdict)];
  judged.holds = verdict == Verdict::kReproduced;
  judged.measured = measured;
  if (const std::string tally = evidence.Tally(); !tally.empty())
    judged.measured += Cat(measured.empty() ? "" : "; ", tally);

  std::string reason = judged.holds ? "" : why;
  if (!judged.holds && reason.empty()) reason = evidence.Exceptions();
  judged.remark = TrimSpace(Cat(reason, " ", evidence.Dependence()));
  return judged;
}

absl::Status Experiment::Conclude(Results& results) const {
  results.title = title_;
  for (const Plot& plot : plots_) {
    Figure figure = plot.figure;
    figure.points = plot.points();
    if (!figure.points.empty()) results.figures.push_back(std::move(figure));
  }
  for (const auto& [table, rows] : tables_) {
    results.tables.push_back(table);
    if (!rows) continue;
    for (std::vector<std::string>& row : rows())
      results.tables.back().rows.push_back(std::move(row));
  }
  if (Table table = GivenUp(cases_); table.rows.size() > 1)
    results.tables.push_back(std::move(table));
  for (const PaperClaim& claim : paper_claims_) {
    const auto has_its_id = [&](const auto& part) {
      return part.id == claim.shown_in;
    };
    if (std::ranges::none_of(plots_, has_its_id, &Plot::figure) &&
        std::ranges::none_of(results.tables, has_its_id))
      return absl::InternalError(
          Cat("no figure or table is called ", Quoted(claim.shown_in)));
    results.claims.push_back(Judge(claim));
  }
  for (const Target& target : targets_)
    results.claims.push_back(ClaimOf(target));
  results.originals = absl::StrJoin(originals_, "; ");
  return absl::OkStatus();
}

}  // namespace xylem::experiments
