#include <csignal>
#include <exception>

#include "cli/commands/commands.h"
#include "cli/program/console.h"

int main(int argc, char** argv) {
  xylem::cli::ReserveStandardStreams();

  // A closed pipe ends the process quietly, even if the parent ignored the
  // signal.
  std::signal(SIGPIPE, SIG_DFL);

  xylem::cli::Console console;
  try {
    console.Fail(
        Dispatch(xylem::cli::Xylem(), {argv + 1, argv + argc}, console));
  } catch (const std::exception& error) {
    console.Fail(absl::InternalError(error.what()));
  }
  return console.Finish();
}
