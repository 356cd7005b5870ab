#include "experiments/harness/directories.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string_view>
#include <system_error>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSoftwareLists = "/usr/share/games/mame/hash";

constexpr std::string_view kSoftwareQueries =
    "M1\t//software/description\n"
    "M2\t//software[year = 1997]/@name\n"
    "M3\t//software[contains(description, 'Mario')]/@name\n"
    "M4\t//software[.//rom/@crc = 'ba13fb57']/description\n"
    "M5\t//rom/@sha1\n"
    "M6\t//software[@cloneof = ../software/@name]/@name\n"
    "M7\tsum(//dataarea[@name = 'rom']/rom/@size)\n"
    "M8\t//software[count(part) > 4]/publisher\n";

}  // namespace

std::string RecordFile(const Dataset& records, size_t number) {
  return absl::StrFormat("%s/%06d.xml", records.path, number);
}

absl::StatusOr<Dataset> RecordFiles(Experiment& experiment,
                                    const std::string& name, size_t count) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto sources,
      experiment.XMarks({experiment.ByScale(0.002, 1.0, 1.0)}));
  XYLEM_ASSIGN_OR_RETURN(const auto document, Document::Load(sources[0].path));
  XYLEM_ASSIGN_OR_RETURN(const Result result, Evaluate("//" + name, *document));
  const NodeSpan records = result.nodes();
  if (records.empty())
    return BadArgument(sources[0].path, ": has no element ", name);

  Dataset dataset = {Cat("XMark's ", name, "s"), experiment.ScratchPath(), 0,
                     "", "keyword"};
  fs::create_directory(dataset.path);
  const auto id = [&](size_t number) {
    return Cat(" id=\"", name, number, "\"");
  };
  for (size_t number = 0; number < (count == 0 ? records.size() : count);
       ++number) {
    const size_t own = number % records.size();
    const std::string xml = absl::StrReplaceAll(ToXml(*document, records[own]),
                                                {{id(own), id(number)}});
    const std::string path = RecordFile(dataset, number);
    if (!(std::ofstream(path) << xml << std::flush)) return SystemError(path);
    dataset.bytes += xml.size();
  }
  return dataset;
}

absl::StatusOr<Dataset> SoftwareLists(Experiment& experiment) {
  if (std::error_code error; !fs::is_directory(kSoftwareLists, error)) {
    return absl::NotFoundError(
        "MAME's software lists come from the Debian package mame-data");
  }
  Dataset dataset = {"MAME's software lists", kSoftwareLists, 0,
                     std::string(kSoftwareQueries), "rom"};
  if (experiment.settings().scale == Scale::kTest) {
    dataset.path = experiment.ScratchPath();
    fs::create_directory(dataset.path);
    fs::copy(Cat(kSoftwareLists, "/vectrex.xml"), dataset.path);
  }
  for (const fs::directory_entry& file : fs::directory_iterator(dataset.path))
    dataset.bytes += file.path().extension() == ".xml" ? file.file_size() : 0;
  return dataset;
}

absl::StatusOr<Dataset> LargestSoftwareList(Experiment& experiment) {
  XYLEM_ASSIGN_OR_RETURN(Dataset dataset, SoftwareLists(experiment));
  const fs::path largest = std::ranges::max(
      std::vector<fs::path>(fs::directory_iterator(dataset.path), {}), {},
      [](const fs::path& file) { return fs::file_size(file); });
  dataset.name = Cat("MAME's ", largest.filename().string());
  dataset.path = largest;
  dataset.bytes = fs::file_size(largest);
  return dataset;
}

}  // namespace xylem::experiments
