#include "experiments/report/report.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/harness/json.h"
#include "experiments/harness/results.h"
#include "experiments/report/csv.h"
#include "experiments/report/page.h"
#include "experiments/report/palette.h"
#include "experiments/report/plot.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kOrder[] = {
    "compress-", "partition-",         "index-",   "xbw-",    "binview-",
    "semcache-", "compare-techniques", "compare-", "xmlcore-"};

absl::StatusOr<std::vector<Results>> ReadResults(const fs::path& raw) {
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

}  // namespace

absl::Status WriteReport(const std::string& directory) {
  const fs::path top = directory;
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Results> experiments,
                         ReadResults(top / "raw"));
  std::error_code error;
  fs::create_directories(top / "figures", error);

  std::map<std::string, std::string> svgs;
  for (const Results& results : experiments) {
    for (const Table& table : results.tables)
      XYLEM_RETURN_IF_ERROR(
          WriteFileAtomically(top / TablePath(results, table), Csv(table)));
    Palette palette;
    for (const Figure& figure : results.figures) {
      const std::string path = FigurePath(results, figure);
      XYLEM_ASSIGN_OR_RETURN(svgs[path],
                             Plot(figure, ImageFormat::kSvg, palette));
      XYLEM_ASSIGN_OR_RETURN(const std::string pdf,
                             Plot(figure, ImageFormat::kPdf, palette));
      const std::pair<const char*, std::string> files[] = {
          {".svg", svgs[path]},
          {".pdf", pdf},
          {".csv", Csv(figure)},
          {".json", ToJson(results, figure)}};
      for (const auto& [extension, bytes] : files)
        XYLEM_RETURN_IF_ERROR(
            WriteFileAtomically(top / (path + extension), bytes));
    }
  }
  return WriteFileAtomically(top / "index.html", Page(experiments, svgs));
}

}  // namespace xylem::experiments
