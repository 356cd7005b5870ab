// The commands of xylem-mpi. Every rank that has tasks runs the same one.

#ifndef XYLEM_CLI_MPI_COMMANDS_H_
#define XYLEM_CLI_MPI_COMMANDS_H_

#include <memory>

#include "cli/mpi/team.h"
#include "cli/program/command.h"

namespace xylem::cli {

std::unique_ptr<Command> MakeSharedQueryCommand(Team& team);
std::unique_ptr<Command> MakeShardCommand(Team& team);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_COMMANDS_H_
