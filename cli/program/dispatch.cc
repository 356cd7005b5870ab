#include "cli/program/dispatch.h"

#include <span>
#include <utility>

#include "absl/strings/str_format.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/working_directory.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::cli {
namespace {

std::string Overview(const Program& program) {
  std::string help = Cat("Usage: ", program.name, " COMMAND [OPTIONS] ...\n\n",
                         program.summary, "\n\nCommands:\n");
  for (const auto& command : program.commands) {
    const Command::Description about = command->Describe();
    absl::StrAppendFormat(&help, "  %-10s %s\n", ToAbsl(about.name),
                          ToAbsl(about.summary));
  }
  return Cat(help, "\n", kCommonHelp, "\nExample:\n  ", program.example, "\n\n",
             program.name, " COMMAND --help lists the options of a command.\n");
}

absl::Status RunCommand(const Program& program, Command& command,
                        std::span<const std::string> arguments,
                        Console& console) {
  Flags flags;
  bool help = false;
  command.AddFlags(flags);
  flags.Switch("-h, --help", "print this help", help);

  const Command::Description about = command.Describe();
  auto others = flags.Parse(arguments);
  if (!others.ok())
    return BadArgument(others.status().message(), "; see ", program.name, " ",
                       about.name, " --help");
  if (!help) return command.Run(*std::move(others), console);

  console.out().Write(Cat(
      "Usage: ", about.usage, "\n\n", AsciiUpper(about.summary.substr(0, 1)),
      about.summary.substr(1), ".\n\n", kCommonHelp, "\nOptions:\n",
      flags.Help(), "\nExamples:\n", about.examples));
  return absl::OkStatus();
}

}  // namespace

absl::Status Dispatch(const Program& program,
                      std::vector<std::string> arguments, Console& console) {
  XYLEM_RETURN_IF_ERROR(ReturnToUserDirectory());
  if (arguments.empty()) {
    console.Tell(Overview(program));
    return BadArgument("expected a command");
  }
  if (arguments[0] == "help" && arguments.size() > 1)
    arguments = {arguments[1], "--help"};

  const std::string& name = arguments[0];
  for (const auto& command : program.commands) {
    if (command->Describe().name == name)
      return RunCommand(program, *command, std::span(arguments).subspan(1),
                        console);
  }
  if (name == "--version") {
    console.out().Write(Cat(program.name, " ", kVersion, " (",
                            simd::BestKernels().name, ")\n"));
  } else if (name == "--help" || name == "-h" || name == "help") {
    console.out().Write(Overview(program));
  } else {
    return BadArgument("unknown command ", Quoted(name), "; see ", program.name,
                       " --help");
  }
  return absl::OkStatus();
}

}  // namespace xylem::cli
