// One engine as a program of its own, which links no other. The BUILD file
// defines XYLEM_MAKE_ENGINE.
//
//   count VARIANT FILE NAME   prints the number of elements called NAME; for a
//                             directory, that of each file but DTDs
//   query VARIANT FILE XPATH  prints the number of nodes, or the value
//   text VARIANT FILE XPATH...  prints the string-values of each result
//   load VARIANT FILE         prints the seconds that building the tree took
//   verify VARIANT FILE       builds it, and prints the number of its elements

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/peers/engine.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

absl::StatusOr<std::string> PrintValues(Engine& engine,
                                        std::span<const std::string> queries) {
  for (const std::string& query : queries) {
    std::vector<std::string> values;
    XYLEM_RETURN_IF_ERROR(engine.Select(query, &values).status());
    for (const std::string& value : values) {
      fwrite_unlocked(value.data(), 1, value.size(), stdout);
      putchar_unlocked('\n');
    }
  }
  return "";
}

absl::StatusOr<std::string> CountInEach(Engine& engine,
                                        const std::string& directory,
                                        const std::string& name) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(directory)) {
    if (!entry.path().native().ends_with(".dtd")) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);

  std::string counts;
  for (const std::string& path : paths) {
    XYLEM_ASSIGN_OR_RETURN(const uint64_t count,
                           engine.CountInFile(path, name));
    counts += Cat(counts.empty() ? "" : "\n", count);
  }
  return counts;
}

absl::StatusOr<std::string> Run(Engine& engine,
                                const std::vector<std::string>& arguments) {
  const std::string& path = arguments[2];
  if (arguments[0] == "count") {
    if (std::filesystem::is_directory(path))
      return CountInEach(engine, path, arguments.back());
    XYLEM_ASSIGN_OR_RETURN(const uint64_t count,
                           engine.CountInFile(path, arguments.back()));
    return Cat(count);
  }
  const auto start = std::chrono::steady_clock::now();
  XYLEM_RETURN_IF_ERROR(engine.Load(path));
  const std::chrono::duration<double> elapsed =
      std::chrono::steady_clock::now() - start;
  if (arguments[0] == "load") return Cat(elapsed.count());
  if (arguments[0] == "text")
    return PrintValues(engine, std::span(arguments).subspan(3));
  if (arguments[0] == "query") {
    // A path from the root gives nodes, whose values would only take time.
    std::vector<std::string> values;
    XYLEM_ASSIGN_OR_RETURN(
        const uint64_t nodes,
        engine.Select(arguments.back(),
                      arguments.back().starts_with('/') ? nullptr : &values));
    return nodes > 0 || values.empty() ? Cat(nodes) : values[0];
  }
  XYLEM_ASSIGN_OR_RETURN(const uint64_t elements,
                         engine.Select("//*", nullptr));
  return Cat(elements);
}

}  // namespace
}  // namespace xylem::experiments

int main(int argc, char** argv) {
  if (argc < 4) return 2;
  static char buffer[1 << 16];
  std::setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
  const auto engine = xylem::experiments::XYLEM_MAKE_ENGINE(argv[2]);
  const auto result = xylem::experiments::Run(*engine, {argv + 1, argv + argc});
  std::fputs(result.value_or(result.status().ToString()).c_str(),
             result.ok() ? stdout : stderr);
  std::fflush(stdout);

  // No engine is charged for taking its tree apart.
  std::_Exit(result.ok() ? 0 : 1);
}
