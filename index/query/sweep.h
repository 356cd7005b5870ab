// Queries on a collection. To the planner, a volume is one tree: paths and
// words are looked up once, and only the pages that they lead to are read. A
// query that stays in its document is evaluated on many documents at a time.

#ifndef XYLEM_INDEX_QUERY_SWEEP_H_
#define XYLEM_INDEX_QUERY_SWEEP_H_

#include "absl/status/status.h"
#include "index/volume/catalog.h"
#include "xmlcore/source/store.h"

namespace xylem::index {

// Store::ForEachDocument.
absl::Status Sweep(const Shelf& shelf, int threads, QueryVisitor& visitor);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_SWEEP_H_
