// From the arguments of a program to one of its commands.

#ifndef XYLEM_CLI_PROGRAM_DISPATCH_H_
#define XYLEM_CLI_PROGRAM_DISPATCH_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "cli/program/command.h"
#include "cli/program/console.h"

namespace xylem::cli {

inline constexpr std::string_view kVersion = "0.1.0";

inline constexpr std::string_view kCommonHelp =
    R"(An INPUT is an XML file, plain or in gzip or zstd; a store; a binary file of a
known format; a directory of them; or - for standard input. The exit status is
0 when done, also for an empty result, 1 after bad data or I/O, and 2 after bad
usage or bad XPath.
)";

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

#endif  // XYLEM_CLI_PROGRAM_DISPATCH_H_
