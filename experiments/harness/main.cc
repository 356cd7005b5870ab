// The main() of every experiment.

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/time/clock.h"
#include "benchmark/benchmark.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/json.h"
#include "experiments/harness/machine.h"
#include "experiments/harness/results.h"
#include "experiments/harness/runner.h"
#include "xmlcore/base/shell_word.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/temporary_directory.h"
#include "xmlcore/io/working_directory.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

// Gives Google Benchmark its flags, after our defaults, and returns the others.
std::vector<std::string> TakeBenchmarkFlags(
    const char* program, std::vector<std::string>& arguments) {
  std::vector<std::string> words = {
      program, "--benchmark_repetitions=7", "--benchmark_min_time=0.02",
      "--benchmark_enable_random_interleaving=true"};
  std::vector<std::string> others;
  for (const std::string& argument : arguments)
    (argument.starts_with("--benchmark_") ? words : others).push_back(argument);

  // The library keeps a pointer to the first.
  std::vector<char*> argv = {const_cast<char*>(program)};
  for (std::string& word : std::span(words).subspan(1))
    argv.push_back(word.data());
  int argc = static_cast<int>(argv.size());
  benchmark::Initialize(&argc, argv.data());
  others.insert(others.end(), argv.begin() + 1, argv.begin() + argc);
  return others;
}

bool IsSpecialOption(std::string_view argument) {
  const std::string_view name = argument.substr(0, argument.find('='));
  return name.starts_with("--") && name != "--scale" && name != "--seed" &&
         name != "--results";
}

class Main {
 public:
  Main() {
    flags_.Option(
        "--scale", "quick|paper", "the size of the data (default: quick)",
        [this](const std::string& name) {
          results_.scale = name;
          settings_.scale = name == "paper" ? Scale::kPaper : Scale::kQuick;
          if (name == "test") settings_.scale = Scale::kTest;
          return name == "paper" || name == "quick" || name == "test"
                     ? absl::OkStatus()
                     : BadArgument("expected quick or paper");
        });
    flags_.Option("--seed", "N", "of the generated data (default: 1)",
                  settings_.seed);
    flags_.Option("--input", "FILE",
                  "your own XML, in place of the generated data",
                  settings_.input);
    flags_.Option("--xmark", "DIRECTORY",
                  "take files of XMark's own generator from there",
                  settings_.xmark);
    flags_.Option("--queries", "FILE", "queries for it (default: XPathMark)",
                  settings_.queries);
    flags_.Option("--workload", "FILE",
                  "a workload for it (default: the paper's)",
                  settings_.workload);
    flags_.Option("--element", "NAME",
                  "an element to count in it (default: keyword)",
                  settings_.element);
    flags_.Option("--results", "DIRECTORY",
                  "where to leave JSON for the report", directory_);
    flags_.Switch("-h, --help", "print this help", help_);
    results_.scale = "quick";
  }

  absl::Status Run(const char* program, std::vector<std::string> arguments) {
    const fs::path beside = fs::absolute(Cat(program, ".runfiles/xylem"));
    settings_.runfiles = fs::exists(beside) ? beside : fs::current_path();
    XYLEM_RETURN_IF_ERROR(ReturnToUserDirectory());
    XYLEM_ASSIGN_OR_RETURN(const auto others, flags_.Parse(TakeBenchmarkFlags(
                                                  program, arguments)));
    if (!others.empty())
      return BadArgument("unexpected ", Quoted(others[0]), "; see --help");
    if (help_) {
      std::cout << "Usage: bazel run " << kExperimentLabel
                << " -- [OPTIONS]\n\n"
                << flags_.Help()
                << "\nIt also takes Google Benchmark's --benchmark_* flags.\n";
      return absl::OkStatus();
    }

    std::error_code error;
    fs::create_directories(CacheDirectory(), error);
    XYLEM_ASSIGN_OR_RETURN(const auto scratch,
                           TemporaryDirectory::Create(CacheDirectory()));
    settings_.scratch = scratch->path();

    Experiment experiment(settings_);
    XYLEM_RETURN_IF_ERROR(DefineExperiment(experiment));
    XYLEM_ASSIGN_OR_RETURN(results_.raw, RunCases(experiment));
    XYLEM_RETURN_IF_ERROR(experiment.Conclude(results_));
    for (const Table& table : results_.tables) {
      std::cerr << "\n" << table.title << "\n";
      for (const std::vector<std::string>& row : table.rows)
        std::cerr << absl::StrJoin(row, "\t") << "\n";
    }
    for (const Claim& claim : results_.claims) {
      std::cerr << claim.verdict << ": " << claim.text << ": " << claim.measured
                << " ("
                << (claim.paper.empty() ? claim.rule
                                        : "the paper: " + claim.paper)
                << ")\n";
      if (!claim.remark.empty()) std::cerr << "  " << claim.remark << "\n";
    }
    return directory_.empty() ? absl::OkStatus() : Save(arguments);
  }

 private:
  absl::Status Save(const std::vector<std::string>& arguments) {
    results_.name = absl::StrReplaceAll(
        kExperimentLabel, {{"//experiments/", ""}, {"/", "-"}, {":", "-"}});
    std::string options;
    for (const std::string& argument : arguments) {
      if (argument != "--results" && argument != directory_ &&
          !argument.starts_with("--results="))
        options += " " + ShellWord(argument);
      if (IsSpecialOption(argument))
        results_.special_options +=
            Cat(results_.special_options.empty() ? "" : " ",
                argument.substr(0, argument.find('=')));
    }
    results_.command = Cat("bazel run ", kExperimentLabel,
                           options.empty() ? "" : " --", options);
    results_.remake =
        Cat("./run reproduce --only=",
            absl::StrReplaceAll(kExperimentLabel, {{"//experiments/", ""}}),
            options);
    results_.seed = settings_.seed;
    results_.machine = DescribeMachine();
    results_.peers = DescribePeers();
    results_.commit = DescribeCommit();
    results_.date = absl::FormatTime("%Y-%m-%d %H:%M UTC", absl::Now(),
                                     absl::UTCTimeZone());

    const fs::path raw = fs::path(directory_) / "raw";
    std::error_code error;
    fs::create_directories(raw, error);
    return WriteFileAtomically(raw / (results_.name + ".json"),
                               ToJson(results_));
  }

  Flags flags_;
  Settings settings_;
  std::string directory_;
  bool help_ = false;
  Results results_;
};

}  // namespace
}  // namespace xylem::experiments

int main(int argc, char** argv) {
  const absl::Status status =
      xylem::experiments::Main().Run(argv[0], {argv + 1, argv + argc});
  if (!status.ok())
    std::cerr << xylem::experiments::kExperimentLabel << ": "
              << status.message() << "\n";
  return xylem::ExitStatusOf(status);
}
