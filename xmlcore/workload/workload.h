// Files of queries: workloads, and lists for `xylem query --queries`. Their
// formats are in docs/formats/workload.md.

#ifndef XYLEM_XMLCORE_WORKLOAD_WORKLOAD_H_
#define XYLEM_XMLCORE_WORKLOAD_WORKLOAD_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/io/input.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

struct WorkloadQuery {
  Query query;

  // Its share of all accesses. The shares of a workload add up to at most 1.
  double frequency = 0;
};

// Distinct queries, in the order of their first line.
using Workload = std::vector<WorkloadQuery>;

absl::StatusOr<Workload> ReadWorkload(Input input,
                                      const Bindings& bindings = {});

struct LabelledQuery {
  std::string label;  // The query itself, if its line has no label.
  Query query;
};

absl::StatusOr<std::vector<LabelledQuery>> ReadQueries(
    Input input, const Bindings& bindings = {});

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WORKLOAD_WORKLOAD_H_
