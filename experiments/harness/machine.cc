#include "experiments/harness/machine.h"

#include <sys/utsname.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <thread>

#include "absl/strings/str_format.h"
#include "experiments/harness/process.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::experiments {
namespace {

std::string Processor() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name"))
      return CollapseSpace(line.substr(line.find(':') + 1));
  }
  return "unknown processor";
}

}  // namespace

std::string DescribeMachine() {
  utsname system = {};
  uname(&system);
  const std::string release = system.release;
  const double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                       static_cast<double>(sysconf(_SC_PAGESIZE));
  return absl::StrFormat("%s, %d cores, %s; %.0f GiB; %s %s; compiler %s",
                         Processor(), std::thread::hardware_concurrency(),
                         simd::BestKernels().name, bytes / (1 << 30),
                         system.sysname, release.substr(0, release.find('-')),
                         __VERSION__);
}

std::string DescribeCommit() {
  const char* workspace = std::getenv("BUILD_WORKSPACE_DIRECTORY");
  if (workspace == nullptr) return "unknown";
  return CollapseSpace(RunProgram({"git", "-C", workspace, "describe",
                                   "--always", "--dirty", "--abbrev=12"})
                           .value_or("unknown"));
}

}  // namespace xylem::experiments
