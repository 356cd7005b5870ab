// The settings of an index: Shimizu and Yoshikawa's variants (sections 4.1 to
// 4.3 and 5.3), and ours for labels and memory.

#ifndef XYLEM_INDEX_OPTIONS_H_
#define XYLEM_INDEX_OPTIONS_H_

#include <cstdint>
#include <functional>
#include <memory>

#include "xmlcore/io/input.h"

namespace xylem::index {

// How an entry says which node it is for.
enum class Labels : uint8_t {
  // A byte for each node's path, in pages that queries read in place.
  kCompact,

  // The paper's: the path, the sibling Dewey order and a pointer, in numbers of
  // four bytes. Building keeps eight bytes a node in memory, beyond the limit.
  kPsp,
};

struct Options {
  // L: the most words in a key of the COB-tree; 0 for no limit. With compact
  // labels a key always has one.
  uint64_t phrase_words = 1;

  Labels labels = Labels::kCompact;

  // A key has only what differs from the one before it. Without that, the trees
  // are the paper's Normal ones.
  bool prefix_diff = true;

  // Paths sort by their names read upwards, rather than by their numbers.
  bool key_mapping = true;

  // Of the trees. With compact labels, a page of nodes has twice as many nodes,
  // and at most 8192.
  uint64_t page_bytes = 4096;

  // Building spills to a nameless file beside the store, to stay within this.
  uint64_t memory_bytes = uint64_t{1} << 30;

  // 0 takes one for each processor; with PSP labels, up to four.
  int threads = 0;

  // Is shown the progress of writing the trees, as that of an input.
  std::function<void(std::shared_ptr<const InputInfo>)> watch = nullptr;
};

// How a query finds the nodes that hold the hits of a word (section 5.3). With
// compact labels it is always Cascade.
enum class Approach : uint8_t {
  kChosen,   // For each path, by its numbers of hits and of nodes.
  kJoin,     // Read all its nodes, and merge.
  kCascade,  // Search the STB-tree for each hit.
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_OPTIONS_H_
