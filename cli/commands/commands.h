// The commands of xylem.

#ifndef XYLEM_CLI_COMMANDS_COMMANDS_H_
#define XYLEM_CLI_COMMANDS_COMMANDS_H_

#include <memory>

#include "cli/program/command.h"
#include "cli/program/dispatch.h"
#include "xmlcore/technique/technique.h"

namespace xylem::cli {

Program Xylem();

std::unique_ptr<Command> MakeQueryCommand();
std::unique_ptr<Command> MakeCheckCommand();
std::unique_ptr<Command> MakeInfoCommand();
std::unique_ptr<Command> MakeBuildCommand(const Technique& store);
std::unique_ptr<Command> MakeRestoreCommand();
std::unique_ptr<Command> MakeEditCommand();
std::unique_ptr<Command> MakeAdviseCommand();

}  // namespace xylem::cli

#endif  // XYLEM_CLI_COMMANDS_COMMANDS_H_
