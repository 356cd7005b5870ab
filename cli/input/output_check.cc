#include "cli/input/output_check.h"

#include <sys/stat.h>
#include <unistd.h>

#include "cli/input/open_input.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/destination.h"

namespace xylem::cli {
namespace {

// A terminal or a socket can well be both read and written.
bool IsStoredAt(const struct stat& output, const std::string& input) {
  if (S_ISCHR(output.st_mode) || S_ISSOCK(output.st_mode)) return false;
  struct stat status = {};
  const int found = input == "-" ? fstat(STDIN_FILENO, &status)
                                 : stat(input.c_str(), &status);
  return found == 0 && status.st_dev == output.st_dev &&
         status.st_ino == output.st_ino;
}

bool AreSame(const std::string& input, const std::string& output) {
  struct stat status = {};
  return stat(output.c_str(), &status) == 0 && IsStoredAt(status, input);
}

std::string DirectoryOf(const std::string& path) {
  const absl::StatusOr<Destination> found = FindDestination(path);
  return found.ok() ? found->directory() : "";
}

}  // namespace

absl::Status CheckOutput(const std::string& output,
                         std::span<const std::string> inputs) {
  if (output == "-")
    return BadArgument("this output must be a file, not standard output");
  struct stat status = {};
  const bool is_directory =
      stat(output.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
  const std::string around_output = DirectoryOf(output);

  for (const std::string& input : inputs) {
    if (AreSame(input, output) ||
        (is_directory && input != "-" && AreSame(DirectoryOf(input), output))) {
      return BadArgument(output, ": the output would overwrite the input ",
                         input);
    }
    if (AreSame(input, around_output) && IsStoreDirectory(input)) {
      return BadArgument(output, ": the output would be inside the store ",
                         input);
    }
  }
  return absl::OkStatus();
}

absl::Status CheckNotStandardOutput(const std::string& input) {
  struct stat status = {};
  if (fstat(STDOUT_FILENO, &status) != 0 || !S_ISREG(status.st_mode) ||
      !IsStoredAt(status, input)) {
    return absl::OkStatus();
  }
  return absl::FailedPreconditionError(
      Cat(input, ": this input is also standard output"));
}

}  // namespace xylem::cli
