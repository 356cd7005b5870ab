#include "experiments/harness/runner.h"

#include <regex.h>

#include <iostream>
#include <map>
#include <memory>
#include <sstream>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "benchmark/benchmark.h"
#include "experiments/harness/process.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

// A case that takes more than this share of its time limit runs just once.
constexpr double kSlowShare = 0.1;

std::string NameOf(const Key& key) {
  return Cat(key.group, "/", key.x, "/", key.series);
}

absl::Status CheckAnswer(const Case& measured, const std::string& answer) {
  if (answer == measured.expected) return absl::OkStatus();
  return absl::InternalError(Cat("the answer is ", Quoted(answer),
                                 ", but the plain document gives ",
                                 Quoted(measured.expected)));
}

// As Google Benchmark reads --benchmark_filter.
absl::StatusOr<bool> IsSelected(const std::string& name) {
  const std::string filter = benchmark::GetBenchmarkFilter();
  if (filter.empty() || filter == "all") return true;
  const bool negated = filter.starts_with('-');
  regex_t pattern;
  if (const int error = regcomp(&pattern, filter.c_str() + (negated ? 1 : 0),
                                REG_EXTENDED | REG_NOSUB)) {
    char reason[100];
    regerror(error, &pattern, reason, sizeof(reason));
    return BadArgument("--benchmark_filter: ", reason);
  }
  const bool matches = regexec(&pattern, name.c_str(), 0, nullptr, 0) == 0;
  regfree(&pattern);
  return matches != negated;
}

// Shows the runs as usual, and also keeps them.
class Collector final : public benchmark::BenchmarkReporter {
 public:
  explicit Collector(std::map<std::string, Case*> cases)
      : cases_(std::move(cases)) {
    json_.SetOutputStream(&raw_);
  }

  bool ReportContext(const Context& context) override {
    return json_.ReportContext(context) && display_->ReportContext(context);
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    std::vector<Run> shown;
    for (const Run& run : runs) {
      const bool is_sample = run.run_type == Run::RT_Iteration;
      if (is_sample ? run.repetitions == 1 || run.error_occurred
                    : run.aggregate_name == "median")
        shown.push_back(run);
      if (run.error_occurred)
        status_.Update(absl::InternalError(
            Cat(run.benchmark_name(), ": ", run.error_message)));
      if (!is_sample || run.error_occurred) continue;

      Sample sample = {run.real_accumulated_time /
                       static_cast<double>(run.iterations)};
      for (const auto& [name, counter] : run.counters)
        (name == "peak_bytes" ? sample.peak_bytes : sample.counters[name]) =
            counter.value;
      cases_.at(run.run_name.function_name)
          ->samples.push_back(std::move(sample));
      json_.ReportRuns({run});
    }
    if (!shown.empty()) display_->ReportRuns(shown);
  }

  void Finalize() override {
    json_.Finalize();
    display_->Finalize();
  }

  absl::StatusOr<std::string> raw() const {
    XYLEM_RETURN_IF_ERROR(status_);
    return raw_.str();
  }

 private:
  std::map<std::string, Case*> cases_;
  benchmark::BenchmarkReporter* display_ =
      benchmark::CreateDefaultDisplayReporter();
  benchmark::JSONReporter json_;
  std::ostringstream raw_;
  absl::Status status_;
};

void Time(benchmark::State& state, const Case* measured) {
  while (state.KeepRunning()) {
    const absl::StatusOr<Sample> sample = measured->run();
    absl::Status status = sample.status();
    if (sample.ok() && !sample->answer.empty())
      status = CheckAnswer(*measured, sample->answer);
    if (!status.ok()) return state.SkipWithError(status.ToString().c_str());
    state.SetIterationTime(sample->seconds);
    if (sample->peak_bytes > 0)
      state.counters["peak_bytes"] = sample->peak_bytes;
    for (const auto& [name, value] : sample->counters) {
      state.counters[name].value += value;
      state.counters[name].flags = benchmark::Counter::kAvgIterations;
    }
  }
}

}  // namespace

absl::StatusOr<double> CheckCase(Case& measured) {
  const auto check = [&]() -> absl::StatusOr<std::string> {
    XYLEM_ASSIGN_OR_RETURN(const Sample sample,
                           measured.check ? measured.check() : measured.run());
    XYLEM_RETURN_IF_ERROR(CheckAnswer(measured, sample.answer));
    return Cat(sample.seconds);
  };
  const absl::StatusOr<std::string> seconds =
      measured.time_limit > 0 ? RunForked(measured.time_limit, check) : check();
  if (absl::IsDeadlineExceeded(seconds.status())) {
    measured.stopped = true;
    measured.samples = {{measured.time_limit}};
    return measured.time_limit;
  }
  if (absl::IsCancelled(seconds.status())) {
    measured.why_given_up = std::string(seconds.status().message());
    return 0;
  }
  XYLEM_RETURN_IF_ERROR(At(NameOf(measured.key), seconds.status()));
  return std::stod(*seconds);
}

absl::StatusOr<std::string> RunCases(Experiment& experiment) {
  if (experiment.cases().empty()) return "null";
  std::cerr << "checking answers against the plain document\n";
  std::map<std::string, Case*> cases;
  for (Case& measured : experiment.cases()) {
    const std::string name = NameOf(measured.key);
    XYLEM_ASSIGN_OR_RETURN(const bool selected,
                           IsSelected(name + "/manual_time"));
    if (!selected) continue;
    if (!cases.emplace(name, &measured).second)
      return BadArgument("two cases are called ", name);

    XYLEM_ASSIGN_OR_RETURN(const double seconds, CheckCase(measured));
    if (measured.stopped) {
      std::cerr << name << ": stopped after " << measured.time_limit << " s\n";
      continue;
    }
    if (!measured.why_given_up.empty()) {
      std::cerr << name << ": gave up: " << measured.why_given_up << "\n";
      continue;
    }
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns
    // it.
    auto* registered =
        benchmark::RegisterBenchmark(name.c_str(), Time, &measured);
    registered->UseManualTime()->Unit(benchmark::kMillisecond);
    if (measured.repetitions > 0 && experiment.settings().scale != Scale::kTest)
      registered->Repetitions(measured.repetitions);
    if (measured.min_seconds > 0 && experiment.settings().scale != Scale::kTest)
      registered->MinTime(measured.min_seconds);
    if (measured.time_limit > 0 && seconds > kSlowShare * measured.time_limit)
      registered->Repetitions(1);
  }
  if (cases.empty()) return BadArgument("--benchmark_filter matches no case");

  Collector collector(std::move(cases));
  benchmark::RunSpecifiedBenchmarks(&collector, "all");
  return collector.raw();
}

}  // namespace xylem::experiments
