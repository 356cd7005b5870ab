#include "experiments/report/saved_run.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <string_view>
#include <system_error>
#include <utility>

#include "experiments/harness/json.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kOrder[] = {
    "compress-", "partition-",         "index-",   "xbw-",    "binview-",
    "semcache-", "compare-techniques", "compare-", "xmlcore-"};

absl::Status CheckRepeatable(const Results& results) {
  if (results.commit.ends_with("-dirty"))
    return BadData("was measured with changes that were not committed");
  if (results.commit.empty() || results.commit == "unknown")
    return BadData("does not say which commit was measured");
  if (results.scale != "quick" && results.scale != "paper")
    return BadData("is at the scale ", Quoted(results.scale),
                   ", rather than quick or paper");
  if (!results.special_options.empty())
    return BadData("was measured with ", results.special_options);
  return absl::OkStatus();
}

absl::Status CheckAlike(const Results& results, const Results& first) {
  const std::string fields[][3] = {
      {"commit", results.commit, first.commit},
      {"machine", results.machine, first.machine},
      {"peers", results.peers, first.peers},
      {"scale", results.scale, first.scale},
      {"seed", Cat(results.seed), Cat(first.seed)}};
  for (const auto& [field, own, other] : fields) {
    if (own != other)
      return BadData("has the ", field, " '", own, "', but ", first.name,
                     ".json has '", other, "'");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<Results>> ReadResults(const std::string& directory) {
  const fs::path raw = fs::path(directory) / "raw";
  std::set<fs::path> files;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(raw, error)) {
    if (entry.path().extension() == ".json") files.insert(entry.path());
  }
  if (files.empty())
    return absl::NotFoundError(
        Cat(raw.native(),
            " has no results; run an experiment with --results first"));

  std::vector<Results> all;
  for (const fs::path& file : files) {
    XYLEM_ASSIGN_OR_RETURN(const std::string json, ReadWholeFile(file));
    absl::StatusOr<Results> results = ResultsFromJson(json);
    XYLEM_RETURN_IF_ERROR(At(file.native(), results.status()));
    all.push_back(*std::move(results));
  }

  // The papers come first.
  std::ranges::stable_sort(all, {}, [](const Results& results) {
    return std::ranges::find_if(kOrder, [&](std::string_view package) {
      return results.name.starts_with(package);
    });
  });
  return all;
}

absl::Status CheckIsOneRun(std::span<const Results> experiments) {
  for (const Results& results : experiments) {
    absl::Status status = CheckRepeatable(results);
    status.Update(CheckAlike(results, experiments.front()));
    if (!status.ok())
      return BadData(results.name, ".json ", status.message(),
                     ". The documentation shows one whole run of one commit: "
                     "commit, and make one with ./run reproduce --fresh");
  }
  return absl::OkStatus();
}

}  // namespace xylem::experiments
