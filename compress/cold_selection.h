// Nakao, sections 4.2.1 and 4.2.2: the access frequency of each element
// (assignFrequencies, Figure 4.5), and the choice of the cold subtrees, which
// are compressed, and of their hotspots (compressionXML, Figure 4.6).

#ifndef XYLEM_COMPRESS_COLD_SELECTION_H_
#define XYLEM_COMPRESS_COLD_SELECTION_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "compress/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/workload/workload.h"

namespace xylem::compress {

// Elements are numbered from 0 in document order, and each list is sorted.
struct Selection {
  Guide guide;

  // The tops of the subtrees to compress, and the hotspots inside those.
  std::vector<uint64_t> cold;
  std::vector<uint64_t> hotspots;

  // The elements that are larger than a stretch, and than a block.
  std::vector<uint64_t> over_stretch;
  std::vector<uint64_t> over_block;

  // The document's URIs and processing instructions that start like our own
  // namespace are at most this long.
  size_t longest_lookalike = 0;
};

// One pass over a new reader. A query accesses the nodes that the path analysis
// demands for it: for a path without predicates, the subtrees of its result.
// The options are valid, and `block_bytes` is not 0.
absl::StatusOr<Selection> Select(Reader& reader, const Workload& workload,
                                 const Options& options);

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_COLD_SELECTION_H_
