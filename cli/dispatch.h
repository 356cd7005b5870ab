// From the arguments of a program to one of its commands.

#ifndef XYLEM_CLI_DISPATCH_H_
#define XYLEM_CLI_DISPATCH_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "cli/command.h"
#include "cli/console.h"

namespace xylem::cli {

struct Program {
  std::string_view name;
  std::string_view summary;
  std::string_view example;
  std::vector<std::unique_ptr<Command>> commands = {};
};

// Runs the command that `arguments` name, or prints the help or the version.
absl::Status Dispatch(const Program& program,
                      std::vector<std::string> arguments, Console& console);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_DISPATCH_H_
