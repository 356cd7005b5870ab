#include "experiments/harness/machine.h"

#include <sys/utsname.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <string_view>
#include <thread>

#include "absl/strings/str_format.h"
#include "experiments/harness/process.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::experiments {
namespace {

// Of the first processor; empty if it has no such field.
std::string ProcessorField(std::string_view name) {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with(name))
      return CollapseSpace(line.substr(line.find(':') + 1));
  }
  return "";
}

std::string Processor() {
  const std::string model = ProcessorField("model name");
  const bool is_virtual =
      ProcessorField("flags").find("hypervisor") != std::string::npos;
  return Cat(model.empty() ? "unknown processor" : model,
             is_virtual ? " (a virtual machine)" : "");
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

std::string DescribePeers() {
  constexpr const char* kPackages[][2] = {{"pugixml", "libpugixml-dev"},
                                          {"libxml2", "libxml2-dev"},
                                          {"rapidxml", "librapidxml-dev"},
                                          {"Expat", "libexpat1-dev"},
                                          {"BaseX", "basex"}};
  std::string peers;
  for (const auto& [name, package] : kPackages) {
    const std::string version =
        RunProgram({"dpkg-query", "--show",
                    "--showformat=${source:Upstream-Version}\n", package})
            .value_or("");
    const std::string number = version.substr(0, version.find_first_of("+\n"));
    if (!number.empty())
      peers += Cat(peers.empty() ? "" : ", ", name, " ", number);
  }
  return peers.empty() ? "unknown" : peers;
}

std::string DescribeCommit() {
  const char* workspace = std::getenv("BUILD_WORKSPACE_DIRECTORY");
  if (workspace == nullptr) return "unknown";
  return CollapseSpace(RunProgram({"git", "-C", workspace, "describe",
                                   "--always", "--dirty", "--abbrev=12"})
                           .value_or("unknown"));
}

}  // namespace xylem::experiments
