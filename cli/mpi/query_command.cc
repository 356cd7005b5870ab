#include <atomic>
#include <cstdint>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/input/output_check.h"
#include "cli/mpi/commands.h"
#include "cli/mpi/plain_file.h"
#include "cli/mpi/query_plan.h"
#include "cli/mpi/slices.h"
#include "cli/mpi/task.h"
#include "cli/mpi/team.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "cli/query/query_runner.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {
namespace {

class SharedQueryCommand final : public Command {
 public:
  explicit SharedQueryCommand(Team& team) : team_(team) {}

  Description Describe() const override {
    return {"query", "evaluate XPath 1.0, with the work shared among the ranks",
            "mpirun xylem-mpi query [OPTIONS] XPATH INPUT...\n"
            "       mpirun xylem-mpi query [OPTIONS] --queries FILE INPUT...",
            "  mpirun -n 4 xylem-mpi query --count -H '//keyword' dumps/\n"
            "  mpirun -n 4 xylem-mpi query -o items.txt '//item[quantity > 1]' "
            "site.xml\n"};
  }

  void AddFlags(Flags& flags) override {
    runner_.AddFlags(flags);
    flags.Option("-o, --output", "FILE",
                 "write the result here, whole or not at all", output_);
    flags.Switch("--rank-stats", "write a line of JSON for each rank to stderr",
                 rank_stats_);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    XYLEM_RETURN_IF_ERROR(runner_.Start(
        arguments,
        [this](const std::string& path) { return OpenQueries(path); }));
    if (!team_.leads()) {
      team_.Serve(MakeWork(runner_));
      return absl::OkStatus();
    }
    if (output_.empty()) return Lead(arguments, console);

    XYLEM_RETURN_IF_ERROR(CheckOutput(output_, arguments));
    XYLEM_ASSIGN_OR_RETURN(const auto file,
                           AtomicFile::CreateOrStream(output_));
    Console to_file(
        [&](std::string_view bytes) {
          file->output().Write(bytes);
          return file->output().status();
        },
        [&](std::string_view text) { console.Tell(text); });
    to_file.Fail(Lead(arguments, to_file));
    console.Inherit(to_file.Finish());
    return console.has_failed()
               ? absl::AbortedError(Cat(output_, ": not written"))
               : file->Commit();
  }

 private:
  // Only rank 0 reads the file, which may be a pipe.
  absl::StatusOr<Input> OpenQueries(const std::string& path) {
    if (!team_.leads()) return Input::FromMemory(team_.brief(), path);
    XYLEM_ASSIGN_OR_RETURN(queries_text_, ReadWholeFile(path));
    return Input::FromMemory(queries_text_, path);
  }

  static Team::Work MakeWork(QueryRunner& runner) {
    return [&runner, slices = std::make_shared<SliceRunner>(runner)](
               const Task& task, Console& console) -> Outcome {
      if (task.shares > 0) return OutlineShare(task, runner, console);
      if (task.slice.has_value() || task.portion.has_value())
        return slices->Run(task, console);
      std::atomic<uint64_t> bytes = 0;
      QueryRunner::Counts totals(runner.queries().size());
      const absl::Status status = runner.AnswerAll(
          task.paths, console, {.bytes_read = &bytes, .totals = &totals});
      runner.PrintTotals(totals, console.out());  // For Merge.
      return {status, 0, bytes};
    };
  }

  absl::Status Lead(const std::vector<std::string>& arguments,
                    Console& console) {
    QueryPlan plan(
        arguments, runner_, team_.size(),
        [&](std::vector<Task> tasks) {
          return Gather(std::move(tasks), console);
        },
        console);
    std::vector<std::string> paths;
    paths.reserve(plan.entries.size());
    for (const QueryPlan::Entry& entry : plan.entries)
      paths.push_back(entry.path);
    if (!output_.empty()) XYLEM_RETURN_IF_ERROR(CheckOutput(output_, paths));

    if (runner_.uses_cache() || runner_.has_limit())
      return runner_.AnswerAll(
          paths, console, {.explain = [&](size_t /*query*/) {
            return Cat("split: no, as ",
                       runner_.uses_cache() ? "a cache" : "a limit",
                       " belongs to one process\n");
          }});

    for (const QueryPlan::Entry& entry : plan.entries) {
      if (runner_.explains())
        XYLEM_RETURN_IF_ERROR(runner_.AnswerAll(
            {&entry.path, 1}, console, {.explain = [&](size_t query) {
              return plan.Explain(entry, query);
            }}));
    }
    if (runner_.explains()) return absl::OkStatus();

    QueryRunner::Counts totals(runner_.queries().size());
    team_.Lead(queries_text_, std::move(plan.tasks), MakeWork(runner_), console,
               [&] {
                 for (const QueryPlan::Entry& entry : plan.entries) {
                   console.Fail(Merge(entry, totals, console));
                   XYLEM_RETURN_IF_ERROR(console.out().status());
                 }
                 return absl::OkStatus();
               });
    runner_.PrintTotals(totals, console.out());
    if (rank_stats_) console.Tell(team_.Statistics());
    return absl::OkStatus();
  }

  std::vector<std::string> Gather(std::vector<Task> tasks, Console& console) {
    std::vector<std::string> written(tasks.size());
    team_.Lead(
        queries_text_, std::move(tasks), MakeWork(runner_), console, [&] {
          for (size_t i = 0; i < written.size(); ++i) {
            const auto keep = [&](std::string_view bytes) {
              written[i] += bytes;
            };
            XYLEM_RETURN_IF_ERROR(team_.Collect(i, keep, console).status);
          }
          return absl::OkStatus();
        });
    return written;
  }

  // Of inputs that one rank has answered by itself.
  absl::Status Collect(size_t task, QueryRunner::Counts& totals,
                       Console& console) {
    std::string counts;
    const auto take = [&](std::string_view bytes) {
      runner_.adds_up() ? void(counts += bytes) : console.out().Write(bytes);
    };
    absl::Status status = team_.Collect(task, take, console).status;
    std::istringstream lines(counts);
    for (uint64_t i = 0, count = 0; i < totals.size() && lines >> count; ++i)
      totals[i] += count;
    return status;
  }

  absl::Status Merge(const QueryPlan::Entry& entry, QueryRunner::Counts& totals,
                     Console& console) {
    if (entry.store == nullptr)
      return At(entry.path, Collect(entry.task, totals, console));

    const auto run = [&](size_t number, Source& source,
                         ResultPrinter& printer) -> absl::StatusOr<uint64_t> {
      const Query& query = runner_.queries()[number].query;
      if (entry.shares[number].slices > 0)
        return JoinSlices(team_, entry.shares[number], query.type(),
                          runner_.format(), printer, console);
      XYLEM_RETURN_IF_ERROR(source.Run(query, printer));
      return 0;
    };
    return runner_
        .Answer(*entry.store, console,
                {.run = run, .uses_source = !entry.is_plain, .totals = &totals})
        .status();
  }

  Team& team_;
  QueryRunner runner_;
  std::string output_;
  bool rank_stats_ = false;
  std::string queries_text_;
};

}  // namespace

std::unique_ptr<Command> MakeSharedQueryCommand(Team& team) {
  return std::make_unique<SharedQueryCommand>(team);
}

}  // namespace xylem::cli
