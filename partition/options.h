// The settings of partitioning: Nakao's number of fragments and measure of cost
// (section 5.3.1), and ours for files, stretches and optimisers.

#ifndef XYLEM_PARTITION_OPTIONS_H_
#define XYLEM_PARTITION_OPTIONS_H_

#include <cstdint>

namespace xylem::partition {

// What the cost function counts.
enum class Measure : uint8_t {
  kBytes,
  kEvents,  // Start tags, end tags, runs of text, comments and PIs.
  kNodes,
};

enum class Optimizer : uint8_t {
  kBest,    // Exact if there are few candidates, else local search.
  kGreedy,  // The thesis's.
  kExact,
  kLocalSearch,
};

struct Options {
  // The number of files. If the workload gives fewer fragments, the largest are
  // cut horizontally. A tiny document may give fewer files.
  uint64_t files = 3;

  // No file is larger than this, if it takes more files; 0 for no limit.
  uint64_t max_file_bytes = 0;

  Measure measure = Measure::kBytes;
  Optimizer optimizer = Optimizer::kBest;

  // Within a file, queries jump over stretches of about this size.
  uint64_t stretch_bytes = uint64_t{64} << 10;
};

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_OPTIONS_H_
