// Ours: ranges of a document that can be queried apart, by other threads or
// machines.

#ifndef XYLEM_PARTITION_SLICE_H_
#define XYLEM_PARTITION_SLICE_H_

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace xylem::partition {

// The events whose numbers are at least `begin` and less than `end`.
struct Slice {
  uint64_t begin = 0;
  uint64_t end = std::numeric_limits<uint64_t>::max();

  // About how much the query reads of it.
  uint64_t bytes = 0;
};

// The results on the slices, one after another, are the query's result. Those
// of count() add up.
struct Slicing {
  std::vector<Slice> slices;

  // Why there are none.
  std::string obstacle = {};
};

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_SLICE_H_
