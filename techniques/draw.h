// Fewer queries that stand for a workload.

#ifndef XYLEM_TECHNIQUES_DRAW_H_
#define XYLEM_TECHNIQUES_DRAW_H_

#include <cstddef>
#include <vector>

#include "xmlcore/workload/workload.h"

namespace xylem {

// The positions in `workload` of `count` queries, each as often as its
// frequency asks. Some frequency is above 0.
std::vector<size_t> Draw(const Workload& workload, size_t count);

// At most `most` distinct queries that stand for the workload. Their
// frequencies add up to 1.
Workload Representatives(const Workload& workload, size_t most);

}  // namespace xylem

#endif  // XYLEM_TECHNIQUES_DRAW_H_
