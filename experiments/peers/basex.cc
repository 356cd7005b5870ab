#include "experiments/peers/basex.h"

#include <filesystem>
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

}  // namespace xylem::experiments
