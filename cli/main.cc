#include <csignal>
#include <exception>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_format.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/working_directory.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::cli {
namespace {

constexpr std::string_view kVersion = "0.1.0";

constexpr std::string_view kCommonHelp =
    "An INPUT is an XML file, plain or in gzip or zstd; a store; a binary file "
    "of a\n"
    "known format; a directory of them; or - for standard input. The exit "
    "status is\n"
    "0 when done, also for an empty result, 1 after bad data or I/O, and 2 "
    "after bad\n"
    "usage or bad XPath.\n";

using Commands = std::span<const std::unique_ptr<Command>>;

std::string Overview(Commands commands) {
  std::string help =
      "Usage: xylem COMMAND [OPTIONS] ...\n\nQuery XML of any "
      "size.\n\nCommands:\n";
  for (const auto& command : commands) {
    const Command::Description about = command->Describe();
    absl::StrAppendFormat(&help, "  %-10s %s\n", ToAbsl(about.name),
                          ToAbsl(about.summary));
  }
  return Cat(help, "\n", kCommonHelp,
             "\nExample:\n  xylem query --count '//keyword' auctions.xml\n\n"
             "xylem COMMAND --help lists the options of a command.\n");
}

absl::Status RunCommand(Command& command,
                        std::span<const std::string> arguments,
                        Console& console) {
  Flags flags;
  bool help = false;
  command.AddFlags(flags);
  flags.Switch("-h, --help", "print this help", help);

  const Command::Description about = command.Describe();
  auto others = flags.Parse(arguments);
  if (!others.ok())
    return BadArgument(others.status().message(), "; see xylem ", about.name,
                       " --help");
  if (!help) return command.Run(*std::move(others), console);

  console.out().Write(Cat(
      "Usage: ", about.usage, "\n\n", AsciiUpper(about.summary.substr(0, 1)),
      about.summary.substr(1), ".\n\n", kCommonHelp, "\nOptions:\n",
      flags.Help(), "\nExamples:\n", about.examples));
  return absl::OkStatus();
}

absl::Status Dispatch(std::vector<std::string> arguments, Console& console) {
  XYLEM_RETURN_IF_ERROR(ReturnToUserDirectory());
  const std::unique_ptr<Command> commands[] = {
      MakeQueryCommand(),    MakeCheckCommand(),     MakeInfoCommand(),
      MakeCompressCommand(), MakePartitionCommand(), MakeIndexCommand(),
      MakeXbwCommand(),      MakeRestoreCommand(),   MakeEditCommand()};
  if (arguments.empty()) {
    console.Tell(Overview(commands));
    return BadArgument("expected a command");
  }
  if (arguments[0] == "help" && arguments.size() > 1)
    arguments = {arguments[1], "--help"};

  const std::string& name = arguments[0];
  for (const auto& command : commands) {
    if (command->Describe().name == name)
      return RunCommand(*command, std::span(arguments).subspan(1), console);
  }
  if (name == "--version") {
    console.out().Write(
        Cat("xylem ", kVersion, " (", simd::BestKernels().name, ")\n"));
  } else if (name == "--help" || name == "-h" || name == "help") {
    console.out().Write(Overview(commands));
  } else {
    return BadArgument("unknown command ", Quoted(name), "; see xylem --help");
  }
  return absl::OkStatus();
}

}  // namespace
}  // namespace xylem::cli

int main(int argc, char** argv) {
  // A closed pipe ends the process quietly, even if the parent ignored the
  // signal.
  std::signal(SIGPIPE, SIG_DFL);

  xylem::cli::Console console;
  try {
    console.Fail(xylem::cli::Dispatch({argv + 1, argv + argc}, console));
  } catch (const std::exception& error) {
    console.Fail(absl::InternalError(error.what()));
  }
  return console.Finish();
}
