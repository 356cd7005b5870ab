// An experiment is one source file that defines DefineExperiment, and one call
// of xylem_experiment in a BUILD file. docs/experiments.md has an example.

#ifndef XYLEM_EXPERIMENTS_HARNESS_EXPERIMENT_H_
#define XYLEM_EXPERIMENTS_HARNESS_EXPERIMENT_H_

#include <chrono>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/results.h"
#include "experiments/harness/verdict.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {

// kTest is tiny: `bazel test` uses it to see that an experiment still works.
enum class Scale : uint8_t { kTest, kQuick, kPaper };

struct Settings {
  Scale scale = Scale::kQuick;
  uint64_t seed = 1;
  std::string input;     // The user's own document.
  std::string queries;   // A file of queries for it.
  std::string element;   // An element to count in it.
  std::string workload;  // A workload for it.
  std::string xmark;     // A directory of the original generator's files.
  std::string runfiles;
  std::string scratch;  // A directory that goes with the run.
};

// One run of a case.
struct Sample {
  double seconds = 0;
  double peak_bytes = 0;

  // If it is not empty, it must be the case's expected answer.
  std::string answer = {};

  // Anything else that was measured, by name.
  std::map<std::string, double> counters = {};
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
  // anything is timed. A CancelledError says that a peer gave up: the case is
  // then left out, and the report says why.
  std::string expected;
  std::function<absl::StatusOr<Sample>()> check = nullptr;

  // The size of the input, for a throughput.
  double bytes = 0;

  // If the check takes longer, the case is shown as stopped; 0 for no limit.
  double time_limit = 0;

  // If they are not 0, they replace the harness's own: for a slow case, and for
  // one of very many quick ones.
  int repetitions = 0;
  double min_seconds = 0;

  // Filled in by the harness.
  std::vector<Sample> samples = {};
  bool stopped = false;
  std::string why_given_up = {};
};

// The quantity that a figure shows.
using Metric = std::function<double(const Case&, const Sample&)>;
Metric Counter(std::string name, double factor = 1);
double Milliseconds(const Case& measured, const Sample& sample);
double Megabytes(const Case& measured, const Sample& sample);
double MegabytesPerSecond(const Case& measured, const Sample& sample);

double GeometricMean(std::span<const double> values);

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

// What a paper says, and how a run is held against that.
struct PaperClaim {
  struct Finding {
    std::string measured;
    Evidence evidence;

    // A sentence from a measurement, shown if the claim is not reproduced.
    // Without one, the points that differ are named.
    std::string why = {};

    // The claim rests on the paper's hardware or data, as `why` explains.
    bool is_untestable = false;
  };

  std::string text;      // Starts with where the paper says it.
  std::string paper;     // The paper's figure.
  std::string rule;      // What the points are, and when one agrees.
  std::string shown_in;  // The id of a figure or a table.

  // If it asks for a case that was not run, the claim counts as not measured.
  std::function<Finding()> judge;
};

class Experiment {
 public:
  explicit Experiment(Settings settings);
  Experiment(const Experiment&) = delete;
  Experiment& operator=(const Experiment&) = delete;
  ~Experiment();

  const Settings& settings() const { return settings_; }

  template <typename T>
  T ByScale(T test, T quick, T paper) const {
    if (settings_.scale == Scale::kTest) return test;
    return settings_.scale == Scale::kQuick ? quick : paper;
  }

  // The user's document if there is one; else XMark at this factor, and
  // KANJIDIC2.
  absl::StatusOr<std::vector<Dataset>> Datasets(double xmark_factor) const;

  // The user's document if there is one; else XMark at each of these factors.
  // A file of the original generator stands in for the one that it is nearest.
  absl::StatusOr<std::vector<Dataset>> XMarks(
      const std::vector<double>& factors) const;

  // XMark from three seeds; or only the user's document, or the original.
  absl::StatusOr<std::vector<Dataset>> XMarkOfEachSeed(double factor) const;

  // A new path in the cache. What is put there goes with the experiment.
  std::string ScratchPath();

  // kPrivate leaves out mapped files, and spoils the time.
  enum class Memory : uint8_t { kResident, kPrivate };

  // Runs a program from the experiment's `data`, such as "cli/xylem", or one
  // by its absolute path. The answer is what it prints.
  absl::StatusOr<Sample> RunProcess(const std::string& program,
                                    const std::vector<std::string>& arguments,
                                    Memory memory = Memory::kResident) const;

  // Makes an object that lives as long as the experiment.
  template <typename T, typename... Arguments>
  T& Keep(Arguments&&... arguments) {
    const auto kept =
        std::make_shared<T>(std::forward<Arguments>(arguments)...);
    kept_.push_back(kept);
    return *kept;
  }

  void SetTitle(std::string title);
  void Add(Case measured);
  void Add(Target target);

  // A figure of the cases in `group`.
  void Add(Figure figure, std::string group, Metric metric);

  // A figure or a table that is made after the run.
  void Add(Figure figure, std::function<std::vector<Point>()> points);
  void Add(Table table,
           std::function<std::vector<std::vector<std::string>>()> rows);

  void Add(Table table);
  void Add(PaperClaim claim);

  // For targets, after the run. A stopped case counts with its time limit.
  const Case* Find(const Key& key) const;
  std::optional<double> Median(const Key& key, const Metric& metric) const;
  std::optional<double> Ratio(const Key& above, const Key& below,
                              const Metric& metric) const;

  // For claims and tables: the median, or NaN if the case was not run.
  double Measured(const Key& key, const Metric& metric = Milliseconds) const;

  // The same with its spread, for a verdict on times.
  Spread Timed(const Key& key, const Metric& metric = Milliseconds) const;

  // Adds the samples of a case, if it was run.
  void AddPoint(std::vector<Point>& points, std::string series, std::string x,
                const Key& key, const Metric& metric = Milliseconds) const;

  // Adds each sample of `above` over the median of `below`, if both were run.
  void AddRatioPoint(std::vector<Point>& points, std::string series,
                     std::string x, const Key& above, const Key& below,
                     const Metric& metric = Milliseconds,
                     const Metric& metric_below = Milliseconds) const;

  // For the harness.
  std::deque<Case>& cases() { return cases_; }
  absl::Status Conclude(Results& results) const;

 private:
  struct Plot {
    Figure figure;
    std::function<std::vector<Point>()> points;
  };

  Claim Judge(const PaperClaim& claim) const;

  Settings settings_;
  std::string title_;
  std::deque<Case> cases_;
  std::vector<Plot> plots_;
  std::vector<Target> targets_;
  std::vector<PaperClaim> paper_claims_;
  std::vector<
      std::pair<Table, std::function<std::vector<std::vector<std::string>>()>>>
      tables_;
  std::vector<std::shared_ptr<void>> kept_;
  size_t scratch_paths_ = 0;
  mutable bool missed_a_case_ = false;
  mutable std::set<std::string> originals_;
};

// For a point of evidence; nothing if the dataset was not generated here.
Choices SeedOf(const Dataset& dataset);

// Adds the cases, the figures and the targets.
absl::Status DefineExperiment(Experiment& experiment);

// The experiment's Bazel label. xylem_experiment gives the macro to the one
// file that has DefineExperiment.
extern const char* const kExperimentLabel;
#ifdef XYLEM_EXPERIMENT_LABEL
// NOLINTNEXTLINE(misc-definitions-in-headers)
const char* const kExperimentLabel = XYLEM_EXPERIMENT_LABEL;
#endif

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
