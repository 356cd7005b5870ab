// A workload, as it applies to one document.

#ifndef XYLEM_XMLCORE_WORKLOAD_BINDING_H_
#define XYLEM_XMLCORE_WORKLOAD_BINDING_H_

#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/workload/workload.h"

namespace xylem {

// With the prefixes that the document's root element declares.
absl::StatusOr<Workload> BindWorkload(
    const Workload& workload,
    std::span<const NamespaceBinding> root_declarations,
    const NameTable& names);

// A warning for each query that selects nothing in the document. Those that the
// guide cannot decide are run on it, in one more pass for all of them.
absl::StatusOr<std::vector<std::string>> WarnOfEmptyQueries(
    const Workload& workload, const Guide& guide,
    const ReaderFactory& document);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WORKLOAD_BINDING_H_
