#include "cli/input/output_check.h"

#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include "cli/input/open_input.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/destination.h"

namespace xylem::cli {
namespace {

using FileStatus = std::optional<struct stat>;

FileStatus StatusOf(const std::string& path, bool is_input = false) {
  struct stat status = {};
  const int found = is_input && path == "-" ? fstat(STDIN_FILENO, &status)
                                            : stat(path.c_str(), &status);
  return found == 0 ? FileStatus(status) : std::nullopt;
}

// A terminal or a socket can well be both read and written.
bool AreSame(const FileStatus& input, const FileStatus& output) {
  return input.has_value() && output.has_value() && !S_ISCHR(output->st_mode) &&
         !S_ISSOCK(output->st_mode) && input->st_dev == output->st_dev &&
         input->st_ino == output->st_ino;
}

FileStatus DirectoryOf(const std::string& path) {
  const absl::StatusOr<Destination> found = FindDestination(path);
  return found.ok() ? StatusOf(found->directory()) : std::nullopt;
}

}  // namespace

OutputGuard::OutputGuard(std::string output)
    : output_(std::move(output)),
      status_(StatusOf(output_)),
      directory_(DirectoryOf(output_)) {}

absl::Status OutputGuard::Check(const std::string& input) const {
  const FileStatus status = StatusOf(input, true);
  const bool is_directory = status_.has_value() && S_ISDIR(status_->st_mode);
  if (AreSame(status, status_) ||
      (is_directory && input != "-" && AreSame(DirectoryOf(input), status_)))
    return BadArgument(output_, ": the output would overwrite the input ",
                       input);
  if (AreSame(status, directory_) && IsStoreDirectory(input))
    return BadArgument(output_, ": the output would be inside the store ",
                       input);
  return absl::OkStatus();
}

absl::Status CheckOutput(const std::string& output,
                         std::span<const std::string> inputs) {
  if (output == "-")
    return BadArgument("this output must be a file, not standard output");
  const OutputGuard guard(output);
  for (const std::string& input : inputs)
    XYLEM_RETURN_IF_ERROR(guard.Check(input));
  return absl::OkStatus();
}

StandardOutput::StandardOutput() { fstat(STDOUT_FILENO, &status_); }

absl::Status CheckNotStandardOutput(const std::string& input) {
  struct stat status = {};
  if (fstat(STDOUT_FILENO, &status) != 0 || !S_ISREG(status.st_mode) ||
      !AreSame(StatusOf(input, true), status)) {
    return absl::OkStatus();
  }
  return absl::FailedPreconditionError(
      Cat(input, ": this input is also standard output"));
}

}  // namespace xylem::cli
