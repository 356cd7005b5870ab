#include "experiments/report/report.h"

#include <filesystem>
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
#include "experiments/report/saved_run.h"
#include "experiments/report/section.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/atomic_file.h"

namespace xylem::experiments {

namespace fs = std::filesystem;

absl::Status WriteReport(const std::string& directory) {
  const fs::path top = directory;
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Results> experiments,
                         ReadResults(directory));
  std::error_code error;
  fs::create_directories(top / "figures", error);

  Svgs svgs;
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
