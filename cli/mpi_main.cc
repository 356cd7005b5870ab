#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "cli/mpi/commands.h"
#include "cli/mpi/team.h"
#include "cli/mpi/world.h"
#include "cli/program/console.h"
#include "cli/program/dispatch.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::cli {
namespace {

int RunRank(const World& world, std::vector<std::string> arguments) {
  Team team(world);
  if (team.is_dismissed()) return 0;

  Program program = {
      "xylem-mpi", "Query partitions and collections of XML on many machines.",
      "mpirun -n 4 xylem-mpi query --count '//keyword' parts"};
  program.commands.push_back(MakeSharedQueryCommand(team));
  program.commands.push_back(MakeShardCommand(team));

  absl::Status status;
  Console console;
  try {
    status = Dispatch(program, std::move(arguments), console);
  } catch (const std::exception& error) {
    console.Fail(
        absl::InternalError(Cat("rank ", world.rank(), ": ", error.what())));
    World::Abort(console.Finish());
  }

  if (team.leads()) {
    team.Dismiss();
    console.Fail(status);
  } else if (!status.ok()) {
    // Rank 0 would wait for ever.
    console.Fail(At(Cat("rank ", world.rank()), status));
    World::Abort(console.Finish());
  }
  return console.Finish();
}

}  // namespace

}  // namespace xylem::cli

int main(int argc, char** argv) {
  xylem::cli::ReserveStandardStreams();
  const xylem::cli::World world(argc, argv);
  return xylem::cli::RunRank(world, {argv + 1, argv + argc});
}
