#include <malloc.h>

#include <csignal>
#include <exception>

#include "cli/commands/commands.h"
#include "cli/program/console.h"

int main(int argc, char** argv) {
  xylem::cli::ReserveStandardStreams();

  // A closed pipe ends the process quietly, even if the parent ignored the
  // signal.
  std::signal(SIGPIPE, SIG_DFL);

  // Else the buffers of each file go back to the kernel, and those of the next
  // cost a page fault for every 4 KB.
  mallopt(M_MMAP_THRESHOLD, 2 << 20);
  mallopt(M_TRIM_THRESHOLD, 8 << 20);

  xylem::cli::Console console;
  try {
    console.Fail(
        Dispatch(xylem::cli::Xylem(), {argv + 1, argv + argc}, console));
  } catch (const std::exception& error) {
    console.Fail(absl::InternalError(error.what()));
  }
  return console.Finish();
}
