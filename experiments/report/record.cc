#include "experiments/report/record.h"

#include <filesystem>
#include <map>
#include <set>
#include <system_error>

#include "experiments/harness/results.h"
#include "experiments/report/marker.h"
#include "experiments/report/palette.h"
#include "experiments/report/plot.h"
#include "experiments/report/regions.h"
#include "experiments/report/saved_run.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

// Their bytes, by their paths from the root.
using Files = std::map<std::string, std::string>;

constexpr char kFigures[] = "docs/figures/measured";

// Paths from the root, at any depth below `directory`.
absl::StatusOr<std::set<std::string>> FilesIn(const fs::path& root,
                                              const char* directory,
                                              const char* extension) {
  std::set<std::string> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(root / directory, error), end;
       !error && entry != end; entry.increment(error)) {
    if (entry->path().extension() == extension)
      paths.insert(entry->path().lexically_relative(root));
  }
  if (error && error != std::errc::no_such_file_or_directory)
    return SystemError(directory, error.value());
  return paths;
}

absl::StatusOr<Files> RewritePages(const fs::path& root, Recording& recording) {
  XYLEM_ASSIGN_OR_RETURN(auto paths, FilesIn(root, "docs", ".md"));
  paths.insert("README.md");
  Files pages;
  for (const std::string& path : paths) {
    XYLEM_ASSIGN_OR_RETURN(const std::string page, ReadWholeFile(root / path));
    recording.figure_directory =
        fs::path(kFigures).lexically_relative(fs::path(path).parent_path());
    XYLEM_ASSIGN_OR_RETURN(
        pages[path], RewriteRegions(path, page, [&](const Marker& marker) {
          return WriteRegion(marker, recording);
        }));
  }
  return pages;
}

// Else the count of verdicts would include some that no page shows.
absl::Status CheckAllClaimsAreListed(const Recording& recording) {
  for (const Results& results : recording.experiments) {
    for (const Claim& claim : results.claims) {
      if (!claim.paper.empty() &&
          !recording.listed_claims.contains(results.name))
        return BadData(
            "no page lists the claims in ", results.name,
            ".json; name it in a 'claims' marker of docs/results.md");
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<std::string>> Install(const fs::path& root,
                                                 const Files& files) {
  XYLEM_ASSIGN_OR_RETURN(const auto figures, FilesIn(root, kFigures, ".svg"));
  std::vector<std::string> changed;
  std::error_code error;
  for (const auto& [path, bytes] : files) {
    const absl::StatusOr<std::string> old = ReadWholeFile(root / path);
    if (old.ok() && *old == bytes) continue;
    fs::create_directories((root / path).parent_path(), error);
    XYLEM_RETURN_IF_ERROR(WriteFileAtomically(root / path, bytes));
    changed.push_back(path);
  }
  for (const std::string& path : figures) {
    if (files.contains(path)) continue;
    fs::remove(root / path, error);
    if (error) return SystemError(path, error.value());
    changed.push_back(path);
  }
  return changed;
}

}  // namespace

absl::StatusOr<std::vector<std::string>> Record(const std::string& directory,
                                                const std::string& root) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Results> experiments,
                         ReadResults(directory));
  XYLEM_RETURN_IF_ERROR(CheckIsOneRun(experiments));
  Recording recording = {.experiments = experiments};
  XYLEM_ASSIGN_OR_RETURN(Files files, RewritePages(root, recording));
  XYLEM_RETURN_IF_ERROR(CheckAllClaimsAreListed(recording));

  // Drawn from the JSON, as the report's own files may be of an earlier run.
  for (const auto& [name, figure] : recording.figures) {
    Palette palette;
    XYLEM_ASSIGN_OR_RETURN(files[Cat(kFigures, "/", name)],
                           Plot(*figure, ImageFormat::kSvg, palette));
  }
  return Install(root, files);
}

absl::Status CheckMarkers(const std::string& directory,
                          const std::string& root) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Results> experiments,
                         ReadResults(directory));
  Recording recording = {.experiments = experiments, .is_partial = true};
  return RewritePages(root, recording).status();
}

}  // namespace xylem::experiments
