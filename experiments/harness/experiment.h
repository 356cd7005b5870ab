// An experiment is one source file that defines DefineExperiment, and one call
// of xylem_experiment in a BUILD file. docs/experiments.md has an example.

#ifndef XYLEM_EXPERIMENTS_HARNESS_EXPERIMENT_H_
#define XYLEM_EXPERIMENTS_HARNESS_EXPERIMENT_H_

#include <chrono>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/results.h"

namespace xylem::experiments {

// kTest is tiny: `bazel test` uses it to see that an experiment still works.
enum class Scale : uint8_t { kTest, kQuick, kPaper };

struct Settings {
  Scale scale = Scale::kQuick;
  uint64_t seed = 1;
  std::string input;    // The user's own document.
  std::string queries;  // A file of queries for it.
  std::string element;  // An element to count in it.
  std::string runfiles;
};

// One run of a case.
struct Sample {
  double seconds = 0;
  double peak_bytes = 0;

  // If it is not empty, it must be the case's expected answer.
  std::string answer = {};
};

// What is measured: in some group, a series at an x.
struct Key {
  std::string group;
  std::string series;
  std::string x;

  bool operator==(const Key&) const = default;
};

struct Case {
  Key key;
  std::function<absl::StatusOr<Sample>()> run;

  // From the plain document. `check`, or else `run`, must give it before
  // anything is timed.
  std::string expected;
  std::function<absl::StatusOr<Sample>()> check = nullptr;

  // The size of the input, for a throughput.
  double bytes = 0;

  // If the check takes longer, the case is shown as stopped; 0 for no limit.
  double time_limit = 0;

  // Filled in by the harness.
  std::vector<Sample> samples = {};
  bool stopped = false;
};

// The quantity that a figure shows.
using Metric = double (*)(const Case&, const Sample&);
double Milliseconds(const Case& measured, const Sample& sample);
double Megabytes(const Case& measured, const Sample& sample);
double MegabytesPerSecond(const Case& measured, const Sample& sample);

// A bound that the project has set itself.
struct Target {
  enum class Side : uint8_t { kAtLeast, kAtMost };

  std::string text;
  Side side = Side::kAtLeast;
  double bound = 0;
  std::string unit;

  // Nothing if a case that it needs was not run.
  std::function<std::optional<double>()> measure;
};

class Experiment {
 public:
  explicit Experiment(Settings settings) : settings_(std::move(settings)) {}

  const Settings& settings() const { return settings_; }

  template <typename T>
  T ByScale(T test, T quick, T paper) const {
    if (settings_.scale == Scale::kTest) return test;
    return settings_.scale == Scale::kQuick ? quick : paper;
  }

  // The user's document if there is one; else XMark at this factor, and
  // KANJIDIC2.
  absl::StatusOr<std::vector<Dataset>> Datasets(double xmark_factor) const;

  // Runs a program from the experiment's `data`, such as "cli/xylem". The
  // answer is what it prints.
  absl::StatusOr<Sample> RunProcess(
      const std::string& program,
      const std::vector<std::string>& arguments) const;

  void SetTitle(std::string title) { title_ = std::move(title); }
  void Add(Case measured) { cases_.push_back(std::move(measured)); }
  void Add(Target target) { targets_.push_back(std::move(target)); }

  // A figure of the cases in `group`.
  void Add(Figure figure, std::string group, Metric metric);

  // For targets, after the run. A stopped case counts with its time limit.
  const Case* Find(const Key& key) const;
  std::optional<double> Median(const Key& key, Metric metric) const;
  std::optional<double> Ratio(const Key& above, const Key& below,
                              Metric metric) const;

  // For the harness.
  std::deque<Case>& cases() { return cases_; }
  void Conclude(Results& results) const;

 private:
  struct Plot {
    Figure figure;
    std::string group;
    Metric metric;
  };

  Settings settings_;
  std::string title_;
  std::deque<Case> cases_;
  std::vector<Plot> plots_;
  std::vector<Target> targets_;
};

// Adds the cases, the figures and the targets.
absl::Status DefineExperiment(Experiment& experiment);

// The time that `work` takes.
template <typename Work>
double SecondsOf(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
      .count();
}

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_EXPERIMENT_H_
