#include "experiments/report/csv.h"

#include <vector>

#include "absl/strings/str_replace.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

// A spreadsheet would take a cell that starts like a formula for one.
std::string CsvText(const std::string& text) {
  const bool is_formula = text.find_first_of("=+-@\t\r") == 0 && text != "-";
  return Cat("\"", is_formula ? "'" : "",
             absl::StrReplaceAll(text, {{"\"", "\"\""}}), "\"");
}

}  // namespace

std::string Csv(const Figure& figure) {
  std::string csv = "x,series,unit,median,min,max,runs,stopped\n";
  for (const Point& point : figure.points) {
    csv += Cat(CsvText(point.x), ",", CsvText(point.series), ",",
               CsvText(figure.value_label), ",", point.Median(), ",",
               point.Min(), ",", point.Max(), ",", point.samples.size(), ",",
               point.stopped ? "true" : "false", "\n");
  }
  return csv;
}

std::string Csv(const Table& table) {
  std::string csv;
  for (const std::vector<std::string>& row : table.rows) {
    for (const std::string& cell : row)
      csv += Cat(&cell == row.data() ? "" : ",", CsvText(cell));
    csv += "\n";
  }
  return csv;
}

}  // namespace xylem::experiments
