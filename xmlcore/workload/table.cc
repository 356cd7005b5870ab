#include "xmlcore/workload/table.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/workload/text_lines.h"

namespace xylem {
namespace {

constexpr size_t kNone = std::string_view::npos;

using Cells = std::vector<std::string>;

// A spreadsheet puts a cell in quotes if it has any, and doubles those. In
// XPath that would be a lone string, which nobody asks of a document.
std::string Unquoted(std::string_view cell) {
  cell = TrimSpace(cell);
  if (cell.size() < 2 || !cell.starts_with('"') || !cell.ends_with('"'))
    return std::string(cell);
  const absl::string_view inner = ToAbsl(cell.substr(1, cell.size() - 2));
  const bool is_one_cell =
      absl::StrReplaceAll(inner, {{"\"\"", ""}}).find('"') == kNone;
  return is_one_cell ? absl::StrReplaceAll(inner, {{"\"\"", "\""}})
                     : std::string(cell);
}

// A word or a number is valid XPath too, but more likely a key or a title.
bool LooksLikeQuery(std::string_view cell) {
  const size_t call = cell.find('(');
  return cell.find_first_of("/[@*") != kNone ||
         (call != kNone && call > 0 && cell[call - 1] != ' ');
}

// The length of a start such as "12", "0,25", "1e-3" or "30 %".
size_t NumberLength(std::string_view text) {
  const size_t end =
      std::min(text.find_first_not_of("0123456789.,eE+-"), text.size());
  if (std::ranges::none_of(text.substr(0, end), IsDigit) ||
      absl::ascii_isalpha(text[0]))
    return 0;
  const size_t next = text.find_first_not_of(' ', end);
  return next != kNone && text[next] == '%' ? next + 1 : end;
}

struct Columns {
  size_t key = 0;
  size_t query = 1;
  bool are_named = false;
};

// The columns that `line` names, if it is a header.
std::optional<Columns> ReadHeader(std::string_view line, KeyKind kind) {
  const bool has_marks = line.find_first_of("\t,;") != kNone;
  const Cells titles = absl::StrSplit(AsciiUpper(TrimSpace(line)),
                                      absl::ByAnyChar(has_marks ? "\t,;" : " "),
                                      absl::SkipEmpty());
  if (std::ranges::any_of(titles, LooksLikeQuery)) return std::nullopt;
  const auto find = [&](std::initializer_list<std::string_view> names,
                        size_t except) {
    for (const std::string_view name : names) {
      for (size_t i = 0; i < titles.size(); ++i) {
        if (i != except && Unquoted(titles[i]).starts_with(name)) return i;
      }
    }
    return kNone;
  };

  const size_t query = find({"XPATH", "EXPRESSION", "PATH", "QUERY"}, kNone);
  const size_t key =
      kind == KeyKind::kLabel
          ? find({"LABEL", "NAME", "ID", "QUERY"}, query)
          : find({"FREQ", "COUNT", "WEIGHT", "PERCENT", "SHARE"}, query);
  if (query != kNone && key != kNone) return Columns{key, query, true};
  if (titles.size() == 1 && (titles[0] == "XPATH" || titles[0] == "QUERY"))
    return Columns();

  // Where a number must come first, any words are titles.
  const bool only_words = kind == KeyKind::kFrequency && has_marks &&
                          std::ranges::none_of(line, IsDigit);
  return only_words ? std::optional(Columns()) : std::nullopt;
}

class RowReader {
 public:
  RowReader(KeyKind kind, Columns columns, const Bindings& bindings)
      : kind_(kind), columns_(columns), bindings_(bindings) {}

  absl::StatusOr<TableRow> Read(std::string_view line) const {
    return line.find('\t') != kNone ? ByTabs(line)
                                    : WithoutTabs(TrimSpace(line));
  }

 private:
  absl::StatusOr<TableRow> Row(std::string_view key,
                               std::string_view query) const {
    if (LooksLikeQuery(key) && !LooksLikeQuery(query)) {
      return BadData("the query must come after its ",
                     kind_ == KeyKind::kLabel ? "label" : "frequency",
                     ", unless a header names the columns");
    }
    XYLEM_ASSIGN_OR_RETURN(Query compiled,
                           Query::Compile(Unquoted(query), bindings_));
    return TableRow{"", Unquoted(key), std::move(compiled)};
  }

  absl::StatusOr<TableRow> ByTabs(std::string_view line) const {
    Cells cells = absl::StrSplit(ToAbsl(line), '\t');
    const bool has_defaults = columns_.key == 0 && columns_.query == 1;
    if (has_defaults)
      std::erase_if(cells, [](const std::string& cell) {
        return TrimSpace(cell).empty();
      });
    if (cells.size() == 1 && LooksLikeQuery(cells[0]))
      return WithoutTabs(TrimSpace(cells[0]));
    if (cells.size() <= std::max(columns_.key, columns_.query))
      return BadData("a column is empty");

    const auto later = std::span(cells).subspan(columns_.query + 1);
    if (!columns_.are_named && !LooksLikeQuery(cells[1]) &&
        std::ranges::any_of(later, LooksLikeQuery)) {
      return BadData(
          "the query must be in the second column, unless a header names the "
          "columns");
    }
    absl::StatusOr<TableRow> row =
        Row(cells[columns_.key], cells[columns_.query]);
    if (row.ok() || !has_defaults) return row;

    // The query itself may have tabs, inside brackets or quotes.
    const absl::StatusOr<TableRow> whole =
        Query::Compile(cells[0], bindings_).ok() || !LooksLikeQuery(cells[0])
            ? Row(cells[0], line.substr(line.find('\t') + 1))
            : Row("", line);
    return whole.ok() ? whole : row;
  }

  absl::StatusOr<TableRow> WithoutTabs(std::string_view line) const {
    const auto cut_at = [&](size_t at) {
      return Row(line.substr(0, at), line.substr(at + 1));
    };
    if (columns_.key > columns_.query || columns_.query > 1)
      return BadData("columns in this order need tabs between them");
    const size_t number = kind_ == KeyKind::kFrequency ? NumberLength(line) : 0;
    if (number == line.size()) return BadData("a column is empty");
    if (number > 0 && line[number] == ' ') return cut_at(number);

    // Saved as CSV. No expression has ',' or ';' outside brackets and quotes.
    const std::string_view head = line.substr(0, line.find_first_of("/[('"));
    const size_t mark =
        head.find(';') != kNone ? head.find(';') : head.rfind(',');
    if (mark != kNone) {
      if (absl::StatusOr<TableRow> row = cut_at(mark); row.ok() || number > 0)
        return row;
    }

    // "A1 //item" is itself a path, but not one that anybody writes.
    const size_t space = line.find(' ');
    const bool has_word = space != kNone && line.substr(0, space).find_first_of(
                                                "/[(@'\"$*|") == kNone;
    const std::string_view rest = has_word ? TrimSpace(line.substr(space)) : "";
    const bool is_labelled_path =
        rest.starts_with('/') && !rest.starts_with("/ ");
    absl::StatusOr<TableRow> whole = Row("", line);
    if (!has_word || (whole.ok() && !is_labelled_path)) return whole;
    absl::StatusOr<TableRow> labelled = cut_at(space);
    return labelled.ok() || is_labelled_path ? labelled : whole;
  }

  KeyKind kind_;
  Columns columns_;
  const Bindings& bindings_;
};

}  // namespace

absl::StatusOr<std::vector<TableRow>> ReadTable(Input input, KeyKind kind,
                                                const Bindings& bindings) {
  const std::string name = input.info()->name;
  XYLEM_ASSIGN_OR_RETURN(const std::vector<TextLine> lines,
                         ReadTextLines(std::move(input)));
  const std::optional<Columns> header =
      lines.empty() ? std::nullopt : ReadHeader(lines[0].text, kind);
  const RowReader reader(kind, header.value_or(Columns()), bindings);

  std::vector<TableRow> rows;
  for (const TextLine& line :
       std::span(lines).subspan(header.has_value() ? 1 : 0)) {
    absl::StatusOr<TableRow> row = reader.Read(line.text);
    XYLEM_RETURN_IF_ERROR(At(line.place, row.status()));
    rows.emplace_back(*std::move(row)).place = line.place;
  }
  if (rows.empty()) return BadData(name, ": the file has no queries");
  return rows;
}

}  // namespace xylem
