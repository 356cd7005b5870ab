#include "experiments/data/originals.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <set>
#include <system_error>
#include <utility>

#include "absl/strings/str_format.h"
#include "experiments/harness/process.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr double kBytesAtFactorOne = 116'517'344;
constexpr double kFarthestRatio = 2.5;

absl::StatusOr<std::set<fs::path>> XmlFilesIn(const std::string& directory) {
  std::set<fs::path> files;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(directory, error)) {
    const fs::path& path = entry.path();
    for (const char* end : {".xml", ".xml.gz", ".xml.zst", ".xml.xz"}) {
      if (path.native().ends_with(end)) files.insert(fs::absolute(path));
    }
  }
  if (error) return SystemError(directory, error.value());
  if (files.empty())
    return BadArgument(directory,
                       " has no .xml, .xml.gz, .xml.zst or .xml.xz file");
  return files;
}

absl::StatusOr<std::string> PlainFileOf(const fs::path& file) {
  if (file.extension() == ".xml") return file.native();
  std::error_code error;
  const std::string identity =
      Cat(file.native(), " ", fs::file_size(file, error), " ",
          fs::last_write_time(file, error).time_since_epoch().count());
  const auto unpack = [&](Output& output) -> absl::Status {
    XYLEM_ASSIGN_OR_RETURN(const std::string xml,
                           file.extension() == ".xz"
                               ? RunProgram({"xz", "-dc", file})
                               : ReadWholeFile(file));
    output.Write(xml);
    return absl::OkStatus();
  };
  const absl::StatusOr<Dataset> unpacked =
      Cached("", Cat("xmark-original-", Fingerprint(identity), ".xml"), unpack);
  XYLEM_RETURN_IF_ERROR(At(file.native(), unpacked.status()));
  return unpacked->path;
}

absl::StatusOr<Dataset> Original(const fs::path& file) {
  XYLEM_ASSIGN_OR_RETURN(const std::string plain, PlainFileOf(file));
  XYLEM_ASSIGN_OR_RETURN(Dataset dataset, UserDataset(plain));
  std::string start(1000, ' ');
  std::ifstream(plain).read(start.data(), std::ssize(start));
  if (start.find("<site>") == std::string::npos)
    return BadData(file.native(), ": this is not XMark, whose root is <site>");
  dataset.name =
      absl::StrFormat("original XMark %.2g", dataset.bytes / kBytesAtFactorOne);
  return dataset;
}

double Distance(const Dataset& dataset, double factor) {
  return std::abs(std::log(dataset.bytes / kBytesAtFactorOne / factor));
}

}  // namespace

absl::StatusOr<std::vector<std::optional<Dataset>>> OriginalXMarks(
    const std::string& directory, std::span<const double> factors) {
  XYLEM_ASSIGN_OR_RETURN(const auto files, XmlFilesIn(directory));
  std::vector<std::optional<Dataset>> chosen(factors.size());
  for (const fs::path& file : files) {
    XYLEM_ASSIGN_OR_RETURN(const Dataset dataset, Original(file));
    const auto nearest = std::ranges::min_element(
        factors, {}, [&](double factor) { return Distance(dataset, factor); });
    std::optional<Dataset>& place = chosen[nearest - factors.begin()];
    if (Distance(dataset, *nearest) < (place.has_value()
                                           ? Distance(*place, *nearest)
                                           : std::log(kFarthestRatio)))
      place = dataset;
  }
  return chosen;
}

}  // namespace xylem::experiments
