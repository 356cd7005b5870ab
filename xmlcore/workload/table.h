// Workloads and lists of queries are both tables: a query on each line, perhaps
// after a key, which is a frequency or a label.

#ifndef XYLEM_XMLCORE_WORKLOAD_TABLE_H_
#define XYLEM_XMLCORE_WORKLOAD_TABLE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/io/input.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

enum class KeyKind : uint8_t { kFrequency, kLabel };

struct TableRow {
  std::string place;  // "file:line".
  std::string key;    // Empty if there is none.
  Query query;
};

// At least one row.
absl::StatusOr<std::vector<TableRow>> ReadTable(Input input, KeyKind kind,
                                                const Bindings& bindings);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WORKLOAD_TABLE_H_
