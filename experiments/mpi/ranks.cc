// xylem-mpi on one machine: its speed with one rank and two, and what each of
// up to sixteen reads and sends.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/json.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr int kRanks[] = {1, 2, 4, 8, 16};

struct Job {
  std::string name;
  std::vector<std::string> arguments;
};

// XMark documents of three sizes in turn. Each is a copy of its own.
absl::StatusOr<uint64_t> MakeCollection(const std::vector<Dataset>& datasets,
                                        double bytes,
                                        const std::string& directory) {
  std::error_code error;
  fs::create_directory(directory, error);
  uint64_t total = 0;
  for (size_t i = 0; !error && (i < 2 || static_cast<double>(total) < bytes);
       ++i) {
    const Dataset& dataset = datasets[i % datasets.size()];
    fs::copy_file(dataset.path, absl::StrFormat("%s/%04d.xml", directory, i),
                  error);
    total += dataset.bytes;
  }
  if (error) return SystemError(directory, error.value());
  return total;
}

absl::StatusOr<Sample> RunJob(const Experiment& experiment, const Job& job,
                              int ranks, const std::string& output) {
  // Shared memory and the loopback interface only. The shell is there to bring
  // the statistics to standard output.
  std::vector<std::string> command = {
      "-c",
      "exec mpirun --allow-run-as-root --oversubscribe --mca plm isolated "
      "--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo -n "
      "\"$@\" 2>&1",
      "sh"};
  command.insert(
      command.end(),
      {Cat(ranks), Cat(experiment.settings().runfiles, "/cli/xylem-mpi"),
       "query", "--threads=1", "--rank-stats", "-o", output});
  command.insert(command.end(), job.arguments.begin(), job.arguments.end());
  XYLEM_ASSIGN_OR_RETURN(Sample sample,
                         experiment.RunProcess("/bin/sh", command));

  auto& counters = sample.counters;
  for (const absl::string_view line : absl::StrSplit(sample.answer, '\n')) {
    auto rank = NumbersOfObject(FromAbsl(line));
    if (rank.empty()) continue;
    for (const std::string name : {"bytes_read", "bytes_sent"}) {
      counters[name] += rank[name];
      counters["most_" + name] = std::max(counters["most_" + name], rank[name]);
    }
  }
  if (counters.empty())
    return absl::InternalError(
        Cat("xylem-mpi gave no statistics: ", sample.answer));

  XYLEM_ASSIGN_OR_RETURN(const std::string printed, ReadWholeFile(output));
  sample.answer = Fingerprint(TrimSpace(printed));
  return sample;
}

absl::Status AddCases(Experiment& experiment, const Job& job, bool is_timed) {
  std::vector<std::string> alone = job.arguments;
  alone.insert(alone.begin(), "query");
  XYLEM_ASSIGN_OR_RETURN(const Sample expected,
                         experiment.RunProcess("cli/xylem", alone));

  for (const int ranks : kRanks) {
    if (ranks > experiment.ByScale(2, 16, 16)) break;
    experiment.Add(
        Case{.key = {"ranks", job.name, Cat(ranks)},
             .run =
                 [&experiment, job, ranks, output = experiment.ScratchPath()] {
                   return RunJob(experiment, job, ranks, output);
                 },
             .expected = Fingerprint(expected.answer),
             .repetitions = is_timed && ranks <= 2 ? 0 : 1});
  }
  return absl::OkStatus();
}

// Its share is an equal part of what a lone rank reads.
double OverShare(const Experiment& experiment, const Job& job, int ranks) {
  return ranks *
         experiment.Measured({"ranks", job.name, Cat(ranks)},
                             Counter("most_bytes_read")) /
         experiment.Measured({"ranks", job.name, "1"}, Counter("bytes_read"));
}

void AddTimes(Experiment& experiment, const std::vector<Job>& jobs,
              double bytes) {
  experiment.Add(
      {"time", Figure::Kind::kColumns,
       Cat("One rank and two, on a collection of ", InMegabytes(bytes)),
       "A whole run of mpirun, with one reading thread for each rank. The "
       "first group reads next to nothing: it is what starting MPI costs.",
       "ms"},
      [&experiment, jobs] {
        std::vector<Point> points;
        for (const Job& job : jobs) {
          experiment.AddPoint(points, "1 rank", job.name,
                              {"ranks", job.name, "1"});
          experiment.AddPoint(points, "2 ranks", job.name,
                              {"ranks", job.name, "2"});
        }
        return points;
      });
  for (const Job& job : std::span(jobs).subspan(1)) {
    if (bytes < 2e9) break;
    experiment.Add(Target{
        Cat("Two ranks beside one, on ", InMegabytes(bytes), ": ", job.name),
        Target::Side::kAtLeast, 1.6, "×", [&experiment, job] {
          return experiment.Ratio({"ranks", job.name, "1"},
                                  {"ranks", job.name, "2"}, Milliseconds);
        }});
  }
}

void AddShares(Experiment& experiment, const std::vector<Job>& jobs) {
  experiment.Add(
      Table{"shares", "What the ranks read and send",
            "A rank's share is an equal part of what one rank alone reads. "
            "What rank 0 finds counts as sent, too."},
      [&experiment, jobs] {
        std::vector<std::vector<std::string>> rows = {
            {"query", "ranks", "all read, MB", "most read, MB",
             "over its share", "all sent, kB", "most sent, kB"}};
        for (const Job& job : jobs) {
          for (const int ranks : kRanks) {
            const Key key = {"ranks", job.name, Cat(ranks)};
            if (experiment.Find(key) == nullptr) continue;
            const auto cell = [&](const char* name, double factor) {
              return Rounded(experiment.Measured(key, Counter(name, factor)));
            };
            rows.push_back({job.name, key.x, cell("bytes_read", 1e-6),
                            cell("most_bytes_read", 1e-6),
                            Rounded(OverShare(experiment, job, ranks)),
                            cell("bytes_sent", 1e-3),
                            cell("most_bytes_sent", 1e-3)});
          }
        }
        return rows;
      });
  for (const Job& job : jobs) {
    experiment.Add(
        Target{Cat("The most that a rank reads, over its share: ", job.name),
               Target::Side::kAtMost, 1.2, "×",
               [&experiment, job]() -> std::optional<double> {
                 std::optional<double> worst;
                 for (const int ranks : kRanks) {
                   if (const double ratio = OverShare(experiment, job, ranks);
                       !std::isnan(ratio))
                     worst = std::max(worst.value_or(0), ratio);
                 }
                 return worst;
               }});
  }
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Many ranks");
  const double factor = experiment.ByScale(0.001, 0.025, 0.25);
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Dataset> documents,
                         experiment.XMarks({factor, 0.4 * factor, 2 * factor}));
  const std::string collection = experiment.ScratchPath();
  XYLEM_ASSIGN_OR_RETURN(
      const uint64_t bytes,
      MakeCollection(documents, experiment.ByScale(5e5, 4e8, 4e9), collection));

  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> large,
      experiment.XMarks({experiment.ByScale(0.01, 1.0, 1.0)}));
  const std::string workload = experiment.ScratchPath();
  const std::string parts = experiment.ScratchPath();
  XYLEM_RETURN_IF_ERROR(
      WriteFileAtomically(workload, "0.5\t//item\n0.3\t//person\n"));
  XYLEM_RETURN_IF_ERROR(
      experiment
          .RunProcess("cli/xylem", {"partition", large[0].path, "--workload",
                                    workload, "-o", parts})
          .status());

  const std::string tiny = experiment.ScratchPath();
  XYLEM_RETURN_IF_ERROR(WriteFileAtomically(tiny, "<a/>"));

  const Job start = {"start", {"--count", "/a", tiny}};
  const Job count = {"count", {"--count", "//keyword", collection}};
  const Job select = {"select",
                      {"--text", "//item[quantity > 1]/name", collection}};
  const Job slices = {
      "select, in a partition",
      {"--text", "//item[contains(description, 'gold')]/name", parts}};
  for (const Job& job : {start, count, select})
    XYLEM_RETURN_IF_ERROR(AddCases(experiment, job, true));
  XYLEM_RETURN_IF_ERROR(AddCases(experiment, slices, false));

  AddTimes(experiment, {start, count, select}, static_cast<double>(bytes));
  AddShares(experiment, {count, select, slices});
  return absl::OkStatus();
}

}  // namespace xylem::experiments
