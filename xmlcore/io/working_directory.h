#ifndef XYLEM_XMLCORE_IO_WORKING_DIRECTORY_H_
#define XYLEM_XMLCORE_IO_WORKING_DIRECTORY_H_

#include <cstdlib>
#include <filesystem>

#include "xmlcore/base/status.h"

namespace xylem {

// `bazel run` starts a program in its runfiles. This goes back to where the
// user stands, so that relative paths mean what they think. For main(), before
// any thread starts.
inline absl::Status ReturnToUserDirectory() {
  const char* directory = std::getenv("BUILD_WORKING_DIRECTORY");
  std::error_code error;

  // A program that such a program starts elsewhere inherits the variable.
  if (directory == nullptr ||
      std::filesystem::current_path(error).parent_path().extension() !=
          ".runfiles") {
    return absl::OkStatus();
  }
  std::filesystem::current_path(directory, error);
  return error ? SystemError(directory, error.value()) : absl::OkStatus();
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_WORKING_DIRECTORY_H_
