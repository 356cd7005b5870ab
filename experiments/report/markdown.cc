#include "experiments/report/markdown.h"

#include <algorithm>
#include <span>

#include "xmlcore/base/characters.h"

namespace xylem::experiments {
namespace {

using Row = std::vector<std::string>;

bool HasNumbers(std::span<const Row> body, size_t column) {
  return std::ranges::all_of(body, [column](const Row& row) {
    if (column >= row.size()) return true;
    const std::string& cell = row[column];
    return cell.find_first_not_of("0123456789.-") == std::string::npos ||
           cell == "never";
  });
}

std::string Line(const Row& row, size_t width) {
  std::string line = "|";
  for (size_t i = 0; i < width; ++i)
    line += i < row.size() && !row[i].empty() ? " " + row[i] + " |" : " |";
  return line + "\n";
}

}  // namespace

std::string MarkdownText(std::string_view text) {
  constexpr std::string_view kMarkup = "\\`*_~[]<>&|$@";
  const std::string line = CollapseSpace(text);
  std::string markdown;
  for (size_t i = 0; i < line.size(); ++i) {
    const bool makes_link = line.compare(i, 3, "://") == 0 ||
                            (line[i] == '.' && markdown.ends_with("www"));
    if (makes_link || kMarkup.find(line[i]) != std::string_view::npos)
      markdown += '\\';
    markdown += line[i];
  }
  return markdown;
}

std::string MarkdownTable(const std::vector<Row>& rows) {
  if (rows.empty()) return "";
  size_t width = 0;
  for (const Row& row : rows) width = std::max(width, row.size());

  const std::span<const Row> body = std::span(rows).subspan(1);
  Row rule;
  for (size_t i = 0; i < width; ++i)
    rule.emplace_back(HasNumbers(body, i) ? "---:" : "---");
  std::string table = Line(rows[0], width) + Line(rule, width);
  for (const Row& row : body) table += Line(row, width);
  return table;
}

}  // namespace xylem::experiments
