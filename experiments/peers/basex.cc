#include "experiments/peers/basex.h"

#include <filesystem>
#include <sstream>
#include <string_view>
#include <system_error>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr const char* kProgram = "/usr/bin/basex";

}  // namespace

bool BaseX::IsInstalled() { return fs::exists(kProgram); }

absl::StatusOr<BaseX> BaseX::Prepare(const std::string& home,
                                     const std::string& document) {
  std::error_code error;
  fs::create_directories(home, error);
  fs::create_symlink(fs::absolute(document), home + "/input.xml", error);
  XYLEM_RETURN_IF_ERROR(WriteFileAtomically(home + "/.basexhome", ""));
  return BaseX(home);
}

std::vector<std::string> BaseX::BuildArguments(
    const std::vector<std::string>& settings) const {
  std::vector<std::string> words = {"-C", home_, kProgram};
  for (const std::string& setting : settings)
    words.insert(words.end(), {"-c", setting});
  words.insert(words.end(), {"-c", "CREATE DB d input.xml"});
  return words;
}

std::vector<std::string> BaseX::QueryArguments(
    const std::vector<std::string>& queries) const {
  std::vector<std::string> words = {
      "-C", home_, kProgram, "-i", "d", "-smethod=text", "-sitem-separator="};
  for (const std::string& query : queries)
    words.insert(words.end(),
                 {"-q", Cat("(", query, ") ! (string() || '&#10;')")});
  return words;
}

std::vector<std::string> BaseX::TimingArguments(const std::string& query,
                                                int times, int seconds) const {
  const std::string strings = Cat("(", query, ") ! string()");
  return {"-C",    home_, "timeout",        Cat(seconds), kProgram,    "-i",
          "d",     "-V",  Cat("-r", times), "-o",         "/dev/null", "-q",
          strings, "-q",  strings};
}

absl::StatusOr<BaseX::Timing> BaseX::TimingIn(const std::string& output) {
  const auto after = [&](std::string_view label) {
    const size_t at = output.rfind(label);
    return std::istringstream(
        at == std::string::npos ? "" : output.substr(at + label.size()));
  };
  Timing timing;
  if (!(after("Total Time:") >> timing.seconds) ||
      !(after("Hit(s):") >> timing.items))
    return BadData("BaseX did not report its time");
  timing.seconds /= 1000;
  return timing;
}

}  // namespace xylem::experiments
