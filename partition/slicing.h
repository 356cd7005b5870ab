// Ours: where a query on a partition can be divided into slices.

#ifndef XYLEM_PARTITION_SLICING_H_
#define XYLEM_PARTITION_SLICING_H_

#include <string>

#include "partition/catalog.h"
#include "partition/slice.h"
#include "partition/stream_integration.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/xpath/query.h"

namespace xylem::partition {

// Why the results of `query` on slices would not make up its result; else "".
// It is bound.
std::string ObstacleToSlicing(const Query& query, Content content);

// At most `most` slices with about the same bytes to read. None starts inside
// an element that `plan` needs.
Slicing ChooseSlices(const Catalog& catalog, const ReadingPlan& plan,
                     size_t most);

// Leaves to `plan` only the stretches that have events of `slice`.
void Restrict(const Catalog& catalog, const Slice& slice, ReadingPlan& plan);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_SLICING_H_
