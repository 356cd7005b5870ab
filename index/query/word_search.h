// Shimizu and Yoshikawa's sections 5.2 and 5.3, on a volume: from the hits of a
// condition's words up to the nodes that hold them. That is always by Cascade,
// as a page has a node's ancestors at hand.

#ifndef XYLEM_INDEX_QUERY_WORD_SEARCH_H_
#define XYLEM_INDEX_QUERY_WORD_SEARCH_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "index/volume/volume.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"

namespace xylem::index {

// For --explain.
using PlanLog = std::vector<std::string>;

// The nodes of a volume from `begin` up to `end`.
struct NodeRange {
  NodeId begin = kRootNode;
  NodeId end = kRootNode;
};

// The nodes on `paths` in `range` that may meet `condition`; or nothing if
// reading their text is likely to be quicker. At most `undecided` of them are
// still in question.
std::optional<NodeSet> SearchWords(const Volume& volume, NodeRange range,
                                   const PathFlags& paths,
                                   const TextCondition& condition,
                                   uint64_t undecided = kNoLimit,
                                   PlanLog* log = nullptr);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_WORD_SEARCH_H_
