// Shimizu and Yoshikawa, section 5: simple path, full-text and compound
// queries, with the Join and Cascade approaches. Choosing between those two,
// and searching for substrings, are ours.

#ifndef XYLEM_INDEX_TREE_SEARCH_H_
#define XYLEM_INDEX_TREE_SEARCH_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "index/open_index.h"
#include "index/options.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"

namespace xylem::index {

// What a search did, for --explain.
using SearchLog = std::vector<std::string>;

// Section 5.1: the nodes of the flagged paths, in all documents, by one scan of
// the STB-tree from the first of those paths to the last.
NodeSet SearchPaths(const OpenIndex& index, const std::vector<uint8_t>& paths);

// Sections 5.2 and 5.3: those of them that may meet `condition`; for a phrase,
// those that do. Nothing if the index cannot tell, or only by reading more than
// about `budget` entries.
std::optional<NodeSet> SearchText(const OpenIndex& index,
                                  const std::vector<uint8_t>& paths,
                                  const TextCondition& condition,
                                  uint64_t budget, Approach approach,
                                  SearchLog* log);

// In entries read: what it costs to look at the text of a node far from the
// last.
inline constexpr uint64_t kEntriesForEachValue = 2000;

}  // namespace xylem::index

#endif  // XYLEM_INDEX_TREE_SEARCH_H_
