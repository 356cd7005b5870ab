#include "experiments/compare/contest.h"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <optional>
#include <system_error>

#include "experiments/harness/source_case.h"
#include "techniques/draw.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/footprint.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

constexpr const char* kPhaseNames[] = {"build", "cold", "warm", "batch"};

// Every run is checked, so the first one can count as a sample too.
void KeepCheckAsSample(Case& measured) {
  const auto kept = std::make_shared<std::optional<Sample>>();
  measured.check = [kept, run = measured.run]() -> absl::StatusOr<Sample> {
    XYLEM_ASSIGN_OR_RETURN(*kept, run());
    return **kept;
  };
  measured.run = [kept, run = measured.run]() -> absl::StatusOr<Sample> {
    return kept->has_value() ? *std::exchange(*kept, std::nullopt) : run();
  };
}

}  // namespace

absl::StatusOr<const Contest*> Contest::Add(Experiment& experiment,
                                            Subject subject,
                                            const Options& options) {
  auto& contest = experiment.Keep<Contest>(experiment, std::move(subject));
  XYLEM_RETURN_IF_ERROR(contest.FindAnswers());
  XYLEM_ASSIGN_OR_RETURN(contest.contenders_,
                         ContendersFor(experiment, contest.subject_));

  for (const Contender& contender : contest.contenders_) {
    for (const Phase phase : options.phases) {
      if (phase == Phase::kBuild && contender.building.empty()) continue;
      const bool is_slow = contender.is_peer || phase == Phase::kBuild;
      Case measured = {.key = contest.KeyOf(contender, phase),
                       .run = [&contest, &contender,
                               phase] { return contest.Run(contender, phase); },
                       .expected = "",
                       .repetitions = is_slow ? options.slow_repetitions
                                              : options.repetitions,
                       .min_seconds = 1e-6};
      KeepCheckAsSample(measured);
      experiment.Add(std::move(measured));
    }
  }
  return &contest;
}

Key Contest::KeyOf(const Contender& contender, Phase phase) const {
  return {subject_.id, contender.name, kPhaseNames[static_cast<int>(phase)]};
}

Metric Contest::TimeOfQuery(size_t number) {
  return Counter(Cat("q", number + 1), 1e3);
}

std::vector<Costs> Contest::AllCosts() const {
  std::vector<Costs> all;
  for (const Contender& contender : contenders_) {
    const auto median = [&](Phase phase, const Metric& metric) {
      return experiment_.Measured(KeyOf(contender, phase), metric);
    };
    all.push_back({.name = contender.name,
                   .build_seconds = median(Phase::kBuild, Milliseconds) / 1e3,
                   .build_peak_bytes = median(Phase::kBuild, Megabytes) * 1e6,
                   .stored_bytes = median(Phase::kWarm, Counter("stored")),
                   .cold_seconds = median(Phase::kCold, Milliseconds) / 1e3,
                   .warm_seconds = median(Phase::kWarm, Milliseconds) / 1e3,
                   .query_peak_bytes = median(Phase::kWarm, Megabytes) * 1e6});
  }
  return all;
}

absl::Status Contest::FindAnswers() {
  XYLEM_ASSIGN_OR_RETURN(const std::shared_ptr<const Tree> document,
                         Document::Load(subject_.dataset.path));
  TreeSource source(document);
  for (const WorkloadQuery& entry : subject_.workload) {
    XYLEM_ASSIGN_OR_RETURN(
        answers_.emplace_back(),
        Printed(source, entry.query, ResultPrinter::Format::kText));
  }
  return absl::OkStatus();
}

absl::StatusOr<Sample> Contest::Run(const Contender& contender, Phase phase) {
  if (phase == Phase::kBuild) return Build(contender);
  if (!contender.building.empty() && !built_.contains(contender.name))
    XYLEM_RETURN_IF_ERROR(Build(contender).status());
  if (phase == Phase::kCold) return AskEach(contender, true);

  std::ranges::for_each(contender.files, LoadIntoPageCache);
  if (phase == Phase::kWarm) return AskEach(contender, false);
  XYLEM_ASSIGN_OR_RETURN(Sample sample,
                         Ask(contender, Draw(subject_.workload, kBatchSize)));
  sample.seconds /= kBatchSize;
  return sample;
}

// A large document may pass a peer's limits, such as libxml2's ten million
// nodes in a set. That is a finding. On the tests' tiny data it is a fault.
absl::StatusOr<Sample> Contest::Start(
    const Contender& contender,
    const std::vector<std::string>& arguments) const {
  absl::StatusOr<Sample> sample =
      experiment_.RunProcess(contender.program, arguments);
  if (sample.ok() || !contender.is_peer ||
      experiment_.settings().scale == Scale::kTest)
    return sample;
  const std::string message(sample.status().message());
  const size_t after_path = message.find("failed with status");
  return absl::CancelledError(
      message.substr(after_path == std::string::npos ? 0 : after_path));
}

absl::StatusOr<Sample> Contest::Build(const Contender& contender) {
  std::error_code error;
  std::filesystem::remove_all(contender.product, error);
  LoadIntoPageCache(subject_.dataset.path);

  Sample total;
  for (const std::vector<std::string>& arguments : contender.building) {
    XYLEM_ASSIGN_OR_RETURN(const Sample step, Start(contender, arguments));
    total.seconds += step.seconds;
    total.peak_bytes = std::max(total.peak_bytes, step.peak_bytes);
  }
  built_.insert(contender.name);
  return total;
}

absl::StatusOr<Sample> Contest::Ask(const Contender& contender,
                                    const std::vector<size_t>& numbers) const {
  std::vector<std::string> queries;
  std::string expected;
  for (const size_t number : numbers) {
    queries.push_back(subject_.workload[number].query.text());
    expected += answers_[number];
  }
  XYLEM_ASSIGN_OR_RETURN(const std::vector<std::string> arguments,
                         contender.asking(queries));
  XYLEM_ASSIGN_OR_RETURN(const Sample sample, Start(contender, arguments));
  if (sample.answer == TrimSpace(expected))
    return Sample{sample.seconds, sample.peak_bytes};
  return absl::InternalError(Cat(
      "the answer to ", numbers.size() == 1 ? Quoted(queries[0]) : "the batch",
      " is not that of the plain document"));
}

absl::StatusOr<Sample> Contest::AskEach(const Contender& contender,
                                        bool is_cold) const {
  Sample total;
  for (const std::string& file : contender.files)
    total.counters["stored"] += static_cast<double>(StoredBytes(file));
  for (size_t number = 0; number < subject_.workload.size(); ++number) {
    if (is_cold) std::ranges::for_each(contender.files, DropFromPageCache);
    XYLEM_ASSIGN_OR_RETURN(const Sample one, Ask(contender, {number}));
    total.seconds += subject_.workload[number].frequency * one.seconds;
    total.peak_bytes = std::max(total.peak_bytes, one.peak_bytes);
    total.counters[Cat("q", number + 1)] = one.seconds;
  }
  return total;
}

}  // namespace xylem::experiments
