#ifndef XYLEM_XMLCORE_WORKLOAD_ROW_H_
#define XYLEM_XMLCORE_WORKLOAD_ROW_H_

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/workload/text_lines.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// A line of a file of queries: a query, perhaps after a label or a frequency.
struct Row {
  std::optional<std::string> first;
  Query query;
};

// `starts_with_number` is for workloads: a number and white space before a
// query are then its frequency, even where they could begin an expression.
absl::StatusOr<Row> ReadRow(const TextLine& line, const Bindings& bindings,
                            bool starts_with_number);

// Whether the first line of a file names its columns.
bool IsHeader(std::string_view line, bool starts_with_number);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WORKLOAD_ROW_H_
