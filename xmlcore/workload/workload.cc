#include "xmlcore/workload/workload.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/workload/table.h"

namespace xylem {
namespace {

struct Frequency {
  double value = 1;
  bool is_percentage = false;

  // Such as 1,250: more than a thousand to some, and 1¼ to others.
  bool is_ambiguous = false;
  bool has_decimals = false;
  char separator = '\0';
};

absl::StatusOr<Frequency> ParseFrequency(std::string_view written) {
  Frequency frequency = {.is_percentage = written.ends_with('%')};
  std::string text(TrimSpace(
      written.substr(0, written.size() - (frequency.is_percentage ? 1 : 0))));
  const size_t mark = text.find_first_of(".,");
  if (mark != std::string::npos) {
    frequency.separator = std::exchange(text[mark], '.');
    frequency.is_ambiguous = !frequency.is_percentage && mark >= 1 &&
                             mark <= 3 && text[0] != '0' &&
                             text.size() - mark == 4;
    frequency.has_decimals = !frequency.is_ambiguous;
  }
  const char* const end = text.c_str() + text.size();
  const auto parsed = std::from_chars(text.c_str(), end, frequency.value);
  if (parsed.ec != std::errc() || parsed.ptr != end ||
      !(frequency.value >= 0) || !std::isfinite(frequency.value)) {
    return BadData(Quoted(written),
                   " is no frequency; write it like 12, 0.25 or 25%, without "
                   "separators of thousands");
  }
  if (frequency.is_percentage) frequency.value /= 100;
  return frequency;
}

absl::Status CheckAgreement(std::span<const Frequency> frequencies,
                            std::span<const TableRow> rows) {
  std::string decimal_marks;
  for (const Frequency& frequency : frequencies) {
    if (frequency.has_decimals &&
        decimal_marks.find(frequency.separator) == std::string::npos) {
      decimal_marks += frequency.separator;
    }
  }
  for (size_t i = 0; i < frequencies.size(); ++i) {
    if (frequencies[i].is_percentage != frequencies[0].is_percentage) {
      return BadData(rows[i].place,
                     ": either all frequencies are percentages, or none");
    }
    if (frequencies[i].is_ambiguous &&
        decimal_marks.find(frequencies[i].separator) == std::string::npos) {
      return BadData(rows[i].place, ": the '",
                     std::string(1, frequencies[i].separator),
                     "' in this frequency could mark thousands or decimals; "
                     "leave it out, or write a fourth decimal");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Workload> ReadWorkload(Input input, const Bindings& bindings) {
  const std::string name = input.info()->name;
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<TableRow> rows,
      ReadTable(std::move(input), KeyKind::kFrequency, bindings));

  Workload workload;
  std::vector<Frequency> frequencies;
  absl::flat_hash_map<std::string, size_t> index_of;
  double total = 0;
  for (const TableRow& row : rows) {
    if (row.key.empty() != rows[0].key.empty())
      return BadData(row.place,
                     ": either all queries have a frequency, or none");
    const auto frequency = ParseFrequency(row.key.empty() ? "1" : row.key);
    XYLEM_RETURN_IF_ERROR(At(row.place, frequency.status()));
    frequencies.push_back(*frequency);
    total += frequency->value;

    const auto [entry, is_new] =
        index_of.try_emplace(row.query.text(), workload.size());
    if (is_new) workload.push_back({row.query});
    workload[entry->second].frequency += frequency->value;
  }
  XYLEM_RETURN_IF_ERROR(CheckAgreement(frequencies, rows));
  if (total == 0 || !std::isfinite(total)) {
    return BadData(name, ": the frequencies add up to ", FormatNumber(total));
  }

  // Shares stand as they are written. The margin is for the rounding of a sum.
  if (total > 1 + 1e-9) {
    for (WorkloadQuery& entry : workload) entry.frequency /= total;
  }
  return workload;
}

absl::StatusOr<std::vector<LabelledQuery>> ReadQueries(
    Input input, const Bindings& bindings) {
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<TableRow> rows,
      ReadTable(std::move(input), KeyKind::kLabel, bindings));
  std::vector<LabelledQuery> queries;
  queries.reserve(rows.size());
  for (const TableRow& row : rows)
    queries.push_back(
        {row.key.empty() ? row.query.text() : row.key, row.query});
  return queries;
}

}  // namespace xylem
