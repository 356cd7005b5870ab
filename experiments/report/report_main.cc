#include <iostream>

#include "experiments/report/report.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/working_directory.h"

int main(int argc, char** argv) {
  if (argc != 2 || argv[1][0] == '-') {
    std::cerr << "Usage: bazel run //experiments/report -- DIRECTORY\n\n"
                 "Writes DIRECTORY/index.html from what experiments have left "
                 "there with --results.\n";
    return 2;
  }
  absl::Status status = xylem::ReturnToUserDirectory();
  if (status.ok()) status = xylem::experiments::WriteReport(argv[1]);
  if (!status.ok()) std::cerr << "report: " << status.message() << "\n";
  return xylem::ExitStatusOf(status);
}
