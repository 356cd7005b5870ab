#include "xmlcore/workload/row.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

// A spreadsheet puts a cell in quotes if it has any, and doubles those. In
// XPath that would be a lone string, which nobody asks of a document.
std::string Unquoted(std::string_view cell) {
  cell = TrimSpace(cell);
  if (cell.size() < 2 || !cell.starts_with('"') || !cell.ends_with('"'))
    return std::string(cell);
  const absl::string_view inner = ToAbsl(cell.substr(1, cell.size() - 2));
  const bool is_one_cell =
      absl::StrReplaceAll(inner, {{"\"\"", ""}}).find('"') == std::string::npos;
  return is_one_cell ? absl::StrReplaceAll(inner, {{"\"\"", "\""}})
                     : std::string(cell);
}

// Of such as "12", "0,25", "1e-3" and "30 %".
size_t NumberLength(std::string_view text) {
  size_t end =
      std::min(text.find_first_not_of("0123456789.,eE+-"), text.size());
  if (std::ranges::none_of(text.substr(0, end), IsDigit) ||
      text.starts_with('e') || text.starts_with('E')) {
    return 0;
  }
  const size_t next = text.find_first_not_of(' ', end);
  if (next != std::string_view::npos && text[next] == '%') end = next + 1;
  return end;
}

absl::StatusOr<Row> Cells(std::optional<std::string_view> first,
                          std::string_view query, const Bindings& bindings) {
  XYLEM_ASSIGN_OR_RETURN(Query compiled,
                         Query::Compile(Unquoted(query), bindings));
  Row row = {std::nullopt, std::move(compiled)};
  if (first.has_value()) row.first = Unquoted(*first);
  return row;
}

absl::StatusOr<Row> Split(std::string_view line, const Bindings& bindings,
                          bool starts_with_number) {
  const auto at = [&](size_t end) {
    return Cells(line.substr(0, end), line.substr(end + 1), bindings);
  };

  // A tab inside brackets or quotes belongs to the query.
  const size_t tab = line.find('\t');
  const bool is_tabbed = tab != std::string_view::npos;
  if (is_tabbed) {
    absl::StatusOr<Row> row = at(tab);
    if (row.ok()) return row;
    absl::StatusOr<Row> whole = Cells(std::nullopt, line, bindings);
    const bool is_inside =
        line.substr(0, tab).find_first_of("[('\"") != std::string_view::npos;
    return whole.ok() && is_inside ? whole : row;
  }

  const size_t number = starts_with_number ? NumberLength(line) : 0;
  if (number > 0 && number < line.size() && line[number] == ' ')
    return at(number);

  // A list saved as CSV. No expression has ',' or ';' outside brackets and
  // quotes.
  const std::string_view head = line.substr(0, line.find_first_of("/[('"));
  const size_t mark = head.find(';') != std::string_view::npos
                          ? head.find(';')
                          : head.rfind(',');
  if (mark != std::string_view::npos) {
    if (absl::StatusOr<Row> row = at(mark); row.ok() || number > 0) return row;
  }

  // "A1 //item" is itself a path, but not one that anybody writes.
  const size_t space = line.find(' ');
  const bool has_word = space != std::string_view::npos &&
                        line.substr(0, space).find_first_of("/[(@'\"$*|") ==
                            std::string_view::npos;
  const std::string_view rest = has_word ? TrimSpace(line.substr(space)) : "";
  const bool is_labelled_path =
      rest.starts_with('/') && !rest.starts_with("/ ");
  absl::StatusOr<Row> whole = Cells(std::nullopt, line, bindings);
  if (!has_word || (whole.ok() && !is_labelled_path)) return whole;
  absl::StatusOr<Row> labelled = at(space);
  return labelled.ok() || is_labelled_path ? labelled : whole;
}

}  // namespace

absl::StatusOr<Row> ReadRow(const TextLine& line, const Bindings& bindings,
                            bool starts_with_number) {
  absl::StatusOr<Row> row = Split(line.text, bindings, starts_with_number);
  XYLEM_RETURN_IF_ERROR(At(line.place, row.status()));
  return row;
}

bool IsHeader(std::string_view line, bool starts_with_number) {
  const std::string upper = AsciiUpper(line);
  const std::vector<std::string> words =
      absl::StrSplit(upper, absl::ByAnyChar(" \t,;\"()%_"), absl::SkipEmpty());
  if (words.empty() || line.find_first_of("/[@*'") != std::string_view::npos)
    return false;

  // Where a number must come first, any two words are titles.
  if (starts_with_number &&
      line.find_first_of("\t,;") != std::string_view::npos &&
      std::ranges::none_of(line, IsDigit)) {
    return true;
  }
  const auto is_one_of = [](std::string_view word,
                            std::initializer_list<std::string_view> titles) {
    return std::ranges::find(titles, word) != titles.end();
  };
  if (words.size() == 1) return is_one_of(words[0], {"XPATH", "QUERY"});
  return !line.ends_with(')') &&
         is_one_of(words.back(), {"XPATH", "QUERY", "PATH", "EXPRESSION"}) &&
         is_one_of(words[0],
                   {"LABEL", "NAME", "ID", "QUERY", "XPATH", "FREQUENCY",
                    "FREQ", "COUNT", "WEIGHT", "PERCENT", "SHARE"});
}

}  // namespace xylem
