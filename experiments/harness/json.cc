#include "experiments/harness/json.h"

#include <algorithm>
#include <string_view>

#include "absl/strings/ascii.h"
#include "nlohmann/json.hpp"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {

// NOLINTBEGIN: the library's macros.
NLOHMANN_JSON_SERIALIZE_ENUM(Figure::Kind, {{Figure::Kind::kBars, "bars"},
                                            {Figure::Kind::kDots, "dots"},
                                            {Figure::Kind::kLines, "lines"},
                                            {Figure::Kind::kColumns, "columns"},
                                            {Figure::Kind::kStacked, "stacked"},
                                            {Figure::Kind::kCurves, "curves"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Point, series, x, samples, stopped)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Table, id, title, caption, rows)

// Results of earlier versions lack some of these.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Figure, id, kind, title,
                                                caption, value_label, x_label,
                                                points, reference, stated,
                                                sampled, leads)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Claim, text, rule, measured,
                                                verdict, holds, paper, remark,
                                                shown_in)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Results, name, title, command,
                                                remake, scale, seed,
                                                special_options, machine, peers,
                                                originals, commit, date,
                                                figures, claims, tables)
// NOLINTEND

namespace {

std::string Dump(const nlohmann::json& json) {
  return json.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) +
         "\n";
}

bool IsFileName(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, [](char c) {
    return absl::ascii_isalnum(c) || c == '_' || c == '-';
  });
}

}  // namespace

std::string ToJson(const Results& results) {
  nlohmann::json json = results;

  // Google Benchmark writes NaN for some statistics, which is not JSON.
  json["raw"] = nlohmann::json::parse(results.raw, nullptr, false);
  if (json["raw"].is_discarded()) json["raw"] = results.raw;
  return Dump(json);
}

std::string ToJson(const Results& results, const Figure& figure) {
  nlohmann::json json = results;
  json["claims"].clear();
  json["tables"].clear();
  json["figures"] = {figure};
  return Dump(json);
}

absl::StatusOr<Results> ResultsFromJson(const std::string& json) {
  Results results;
  try {
    results = nlohmann::json::parse(json).get<Results>();
  } catch (const nlohmann::json::exception& error) {
    return BadData(error.what());
  }
  if (!IsFileName(results.name))
    return BadData(Quoted(results.name), " cannot be part of a file name");
  for (const Table& table : results.tables) {
    if (!IsFileName(table.id))
      return BadData(Quoted(table.id), " cannot be part of a file name");
  }
  for (const Figure& figure : results.figures) {
    if (!IsFileName(figure.id))
      return BadData(Quoted(figure.id), " cannot be part of a file name");
    const auto is_empty = [](const Point& point) {
      return point.samples.empty();
    };
    if (figure.points.empty() || std::ranges::any_of(figure.points, is_empty) ||
        std::ranges::any_of(figure.stated, is_empty)) {
      return BadData("the figure ", figure.id, " lacks samples");
    }
  }
  return results;
}

std::map<std::string, double> NumbersOfObject(std::string_view json) {
  std::map<std::string, double> numbers;
  const auto object = nlohmann::json::parse(std::string(json), nullptr, false);
  if (!object.is_object()) return numbers;
  for (auto member = object.begin(); member != object.end(); ++member) {
    if (member->is_number()) numbers[member.key()] = member->get<double>();
  }
  return numbers;
}

}  // namespace xylem::experiments
