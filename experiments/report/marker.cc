#include "experiments/report/marker.h"

#include <algorithm>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr std::string_view kStart = "<!-- results:";
constexpr std::string_view kClose = "-->";
constexpr std::string_view kEnd = "<!-- end of results -->";

// Removes the first line from `rest`, and returns it with its line end.
std::string_view TakeLine(std::string_view& rest) {
  const std::string_view line =
      rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
  rest.remove_prefix(line.size());
  return line;
}

// `text` is what the comment has after "results:".
absl::StatusOr<Marker> ParseMarker(std::string_view text) {
  Marker marker;
  marker.arguments = SplitAndTrim(CollapseSpace(TakeLine(text)), ' ');
  marker.kind = marker.arguments.front();
  marker.arguments.erase(marker.arguments.begin());
  while (!text.empty()) {
    const std::string_view line = TrimSpace(TakeLine(text));
    if (line.empty()) continue;
    const size_t colon = line.find(':');
    if (colon == std::string_view::npos)
      return BadData("expected 'option: value' or '-->', but found ",
                     Quoted(line));
    marker.options.push_back({std::string(line.substr(0, colon)),
                              SplitAndTrim(line.substr(colon + 1), '|')});
  }
  return marker;
}

// Removes the region that `rest` starts with, and returns it written anew.
absl::StatusOr<std::string> TakeRegion(std::string_view& rest,
                                       const RegionWriter& write) {
  const size_t end = rest.find(Cat("\n", kEnd));
  if (end == std::string_view::npos || rest.find(Cat("\n", kStart)) < end)
    return BadData("this region lacks its ", kEnd);
  const size_t close = rest.find(kClose);
  if (close > end) return BadData("this marker lacks its ", kClose);

  XYLEM_ASSIGN_OR_RETURN(
      const Marker marker,
      ParseMarker(rest.substr(kStart.size(), close - kStart.size())));
  XYLEM_ASSIGN_OR_RETURN(const std::string lines, write(marker));
  const std::string region =
      Cat(rest.substr(0, close), kClose, "\n",
          lines.empty() ? "" : Cat("\n", lines, "\n"), kEnd);
  rest.remove_prefix(end + 1 + kEnd.size());
  return Cat(region, TakeLine(rest));
}

}  // namespace

absl::StatusOr<std::string> RewriteRegions(const std::string& name,
                                           std::string_view page,
                                           const RegionWriter& write) {
  std::string rewritten;
  bool is_code = false;
  for (std::string_view rest = page; !rest.empty();) {
    if (rest.starts_with("```")) is_code = !is_code;
    if (is_code || !(rest.starts_with(kStart) || rest.starts_with(kEnd))) {
      rewritten += TakeLine(rest);
      continue;
    }

    const std::string place =
        Cat(name, ":", 1 + std::count(page.data(), rest.data(), '\n'));
    if (rest.starts_with(kEnd))
      return BadData(place, ": no marker comes before this end");
    const absl::StatusOr<std::string> region = TakeRegion(rest, write);
    XYLEM_RETURN_IF_ERROR(At(place, region.status()));
    rewritten += *region;
  }
  return rewritten;
}

std::vector<std::string> SplitAndTrim(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(TrimSpace(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

}  // namespace xylem::experiments
