// What a cache file gains and costs for a whole run of the xylem command.

#include <filesystem>
#include <functional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

constexpr char kQuery[] = "/site/people/person/address/street";
constexpr char kParent[] = "/site/people/person";

class Runs {
 public:
  Runs(Experiment& experiment, std::string input, std::string expected)
      : experiment_(experiment),
        input_(std::move(input)),
        expected_(std::move(expected)) {}

  void AddWithoutCache() const {
    Add("no cache", [*this] { return Run({kQuery}); });
  }

  // Each run starts from a cache file that holds `stored`, if that is not null.
  absl::Status AddWithCache(std::string name, const char* stored) const {
    const std::string start = experiment_.ScratchPath();
    const std::string cache = experiment_.ScratchPath();
    XYLEM_RETURN_IF_ERROR(WriteFileAtomically(start, ""));
    if (stored != nullptr)
      XYLEM_RETURN_IF_ERROR(Run({"--cache", start, stored}).status());

    // A run that changes the file replaces it, and so leaves the start alone.
    Add(std::move(name), [*this, start, cache]() -> absl::StatusOr<Sample> {
      std::error_code error;
      std::filesystem::remove(cache, error);
      std::filesystem::create_hard_link(start, cache, error);
      if (error) return SystemError(cache, error.value());
      return Run({"--cache", cache, kQuery});
    });
    return absl::OkStatus();
  }

 private:
  absl::StatusOr<Sample> Run(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), "query");
    arguments.push_back(input_);
    XYLEM_ASSIGN_OR_RETURN(Sample sample,
                           experiment_.RunProcess("cli/xylem", arguments));
    sample.answer =
        Fingerprint(sample.answer.empty() ? "" : sample.answer + "\n");
    return sample;
  }

  void Add(std::string name,
           std::function<absl::StatusOr<Sample>()> run) const {
    experiment_.Add(
        Case{{"command", std::move(name), kQuery}, std::move(run), expected_});
  }

  Experiment& experiment_;
  std::string input_;
  std::string expected_;
};

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("The semantic cache: a run of the command");
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> datasets,
      experiment.XMarks({experiment.ByScale(0.01, 0.3, 1.0)}));
  XYLEM_ASSIGN_OR_RETURN(const Query query, Query::Compile(kQuery));
  XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                         PlainFingerprint(datasets[0].path, query));

  const Runs runs(experiment, datasets[0].path, expected);
  runs.AddWithoutCache();
  XYLEM_RETURN_IF_ERROR(runs.AddWithCache("complete hit", kQuery));
  XYLEM_RETURN_IF_ERROR(runs.AddWithCache("contained hit", kParent));
  XYLEM_RETURN_IF_ERROR(runs.AddWithCache("miss, empty cache", nullptr));
  XYLEM_RETURN_IF_ERROR(runs.AddWithCache(
      "miss, large cache", "/site/open_auctions | /site/closed_auctions"));
  experiment.Add({"command", Figure::Kind::kBars,
                  Cat("xylem query --cache FILE, on ", datasets[0].Title()),
                  Cat("A whole process. The contained hit searches ", kParent,
                      ". The large cache holds all auctions; a miss writes the "
                      "whole file again, and waits "
                      "for the disk."),
                  "ms"},
                 "command", Milliseconds);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
