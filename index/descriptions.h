// Ours: what `xylem info` says of an index in either format.

#ifndef XYLEM_INDEX_DESCRIPTIONS_H_
#define XYLEM_INDEX_DESCRIPTIONS_H_

#include <cstdint>
#include <span>

#include "absl/status/status.h"
#include "index/b_plus_tree.h"
#include "index/index_store.h"
#include "xmlcore/io/output.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

Store::Facts IndexFacts(const IndexStore& store, uint32_t format,
                        const PathSummary& summary, const TreeShape& stb,
                        const TreeShape& cob);

// The paper's Table 1, in the order of the trees.
absl::Status WritePathTable(const NodeGuide& guide,
                            std::span<const uint32_t> ranks, Output& output);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_DESCRIPTIONS_H_
