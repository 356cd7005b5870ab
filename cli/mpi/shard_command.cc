#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"
#include "cli/input/inputs.h"
#include "cli/input/open_input.h"
#include "cli/input/output_check.h"
#include "cli/mpi/commands.h"
#include "cli/mpi/task.h"
#include "cli/mpi/team.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "cli/store/store_maker.h"
#include "techniques/techniques.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/atomic_directory.h"

namespace xylem::cli {
namespace {

std::string ShardName(uint64_t number) {
  return absl::StrFormat("shard-%05d.index", number);
}

bool HoldsOnlyShards(const std::string& directory) {
  std::error_code error;
  for (const auto& entry :
       std::filesystem::directory_iterator(directory, error)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with("shard-") || !name.ends_with(".index") ||
        !IsStoreFile(entry.path()))
      return false;
  }
  return !error;
}

class ShardCommand final : public Command {
 public:
  explicit ShardCommand(Team& team) : team_(team), shards_(team.size()) {}

  Description Describe() const override {
    return {"index", "build an index for each shard of a collection",
            "mpirun xylem-mpi index [OPTIONS] INPUT... -o DIR",
            "  mpirun -n 8 xylem-mpi index articles/ -o shards\n"
            "  mpirun -n 8 xylem-mpi query -H '//atl' shards\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Option("-o, --output", "DIR", "where to write", output_);
    flags.Option("--shards", "N",
                 "how many stores (default: one for each rank)", shards_);
    maker_.AddFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (!team_.leads()) {
      team_.Serve(BuildIn(team_.brief()));
      return absl::OkStatus();
    }

    XYLEM_ASSIGN_OR_RETURN(std::vector<Task> tasks, Plan(arguments, console));
    XYLEM_ASSIGN_OR_RETURN(const auto directory,
                           AtomicDirectory::Create(output_, HoldsOnlyShards));
    const std::string partial = directory->PathOf("");
    const size_t shards = tasks.size();
    bool is_whole = true;
    uint64_t documents = 0;
    team_.Lead(partial, std::move(tasks), BuildIn(partial), console, [&] {
      for (size_t shard = 0; shard < shards; ++shard) {
        const Outcome outcome = team_.Collect(
            shard, [](std::string_view /*bytes*/) {}, console);
        console.Fail(outcome.status);
        is_whole = is_whole && outcome.status.ok();
        documents += outcome.items;
      }
      return absl::OkStatus();
    });

    if (!is_whole) return absl::AbortedError(Cat(output_, ": not written"));
    if (documents == 0 || (console.has_failed() && !maker_.keeps_going()))
      return maker_.Verdict(output_, 0, console);
    XYLEM_RETURN_IF_ERROR(directory->Commit());
    return maker_.Verdict(output_, documents, console);
  }

 private:
  absl::StatusOr<std::vector<Task>> Plan(
      const std::vector<std::string>& arguments, Console& console) const {
    if (arguments.empty() || output_.empty())
      return BadArgument(
          "expected inputs, -o and where to write; see xylem-mpi index --help");
    if (shards_ == 0 || shards_ > 100000)
      return BadArgument("--shards must be from 1 to 100000");
    XYLEM_RETURN_IF_ERROR(CheckOutput(output_, arguments));

    std::vector<Task> files;
    ForEachPath(arguments, maker_.input_options(), console,
                [&](const std::string& path) {
                  files.push_back(TaskOf(path));
                  return absl::OkStatus();
                });
    for (const Task& file : files)
      XYLEM_RETURN_IF_ERROR(CheckOutput(output_, file.paths));
    if (files.empty() || (console.has_failed() && !maker_.keeps_going()))
      return maker_.Verdict(output_, 0, console);

    std::vector<Task> tasks = JoinIntoShards(files, shards_);
    Assign(tasks, team_.size());
    return tasks;
  }

  Team::Work BuildIn(const std::string& directory) const {
    return [this, directory](const Task& task, Console& console) {
      const absl::StatusOr<uint64_t> documents =
          maker_.Make(task.paths, directory + ShardName(task.number), console);
      return Outcome{documents.status(), documents.value_or(0)};
    };
  }

  Team& team_;
  std::string output_;
  uint64_t shards_;
  StoreMaker maker_{*FindTechnique("index")};
};

}  // namespace

std::unique_ptr<Command> MakeShardCommand(Team& team) {
  return std::make_unique<ShardCommand>(team);
}

}  // namespace xylem::cli
