// The cases of all contenders on one subject.

#ifndef XYLEM_EXPERIMENTS_COMPARE_CONTEST_H_
#define XYLEM_EXPERIMENTS_COMPARE_CONTEST_H_

#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/compare/contenders.h"
#include "experiments/compare/subjects.h"
#include "experiments/harness/experiment.h"
#include "techniques/costs.h"

namespace xylem::experiments {

enum class Phase : uint8_t {
  kBuild,
  kCold,   // A process for each query, with the files out of the page cache.
  kWarm,   // The same, with them in it.
  kBatch,  // One process for kBatchSize queries, drawn by frequency.
};

inline constexpr size_t kBatchSize = 40;

// A sample of queries has the time of one, weighted by frequency, and the
// greatest peak of memory. Every answer of every run is checked.
class Contest {
 public:
  struct Options {
    std::vector<Phase> phases;
    int repetitions = 0;       // Of Xylem's queries.
    int slow_repetitions = 0;  // Of building, and of the peers' queries.
  };

  // Adds the cases. The contest lives as long as the experiment.
  static absl::StatusOr<const Contest*> Add(Experiment& experiment,
                                            Subject subject,
                                            const Options& options);

  Contest(const Experiment& experiment, Subject subject)
      : experiment_(experiment), subject_(std::move(subject)) {}

  const Subject& subject() const { return subject_; }
  const std::vector<Contender>& contenders() const { return contenders_; }
  Key KeyOf(const Contender& contender, Phase phase) const;

  // The milliseconds of one query of the workload.
  static Metric TimeOfQuery(size_t number);

  // After the run: the medians, for each contender.
  std::vector<Costs> AllCosts() const;

 private:
  absl::Status FindAnswers();
  absl::StatusOr<Sample> Run(const Contender& contender, Phase phase);
  absl::StatusOr<Sample> Start(const Contender& contender,
                               const std::vector<std::string>& arguments) const;
  absl::StatusOr<Sample> Build(const Contender& contender);
  absl::StatusOr<Sample> Ask(const Contender& contender,
                             const std::vector<size_t>& numbers) const;
  absl::StatusOr<Sample> AskEach(const Contender& contender,
                                 bool is_cold) const;

  const Experiment& experiment_;
  Subject subject_;
  std::vector<Contender> contenders_;
  std::vector<std::string> answers_;
  std::set<std::string> built_;
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_COMPARE_CONTEST_H_
