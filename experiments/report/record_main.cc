// The program behind `./run record`.

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "experiments/report/record.h"
#include "xmlcore/base/status.h"

namespace {

absl::Status RecordAndTell(const char* directory, const char* root) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<std::string> changed,
                         xylem::experiments::Record(directory, root));
  for (const std::string& path : changed)
    std::printf("changed %s\n", path.c_str());
  if (changed.empty()) std::puts("The pages already show these results.");
  return absl::OkStatus();
}

}  // namespace

int main(int argc, char** argv) {
  absl::Status status;
  if (argc == 3 && argv[1][0] != '-') {
    status = RecordAndTell(argv[1], argv[2]);
  } else if (argc == 4 && std::string_view(argv[1]) == "--check") {
    status = xylem::experiments::CheckMarkers(argv[2], argv[3]);
  } else {
    status = xylem::BadArgument("expected [--check] RESULTS_DIRECTORY ROOT");
  }
  if (!status.ok())
    std::fprintf(stderr, "record: %s\n", std::string(status.message()).c_str());
  return xylem::ExitStatusOf(status);
}
