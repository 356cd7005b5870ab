#ifndef XYLEM_XMLCORE_SOURCE_STATISTICS_H_
#define XYLEM_XMLCORE_SOURCE_STATISTICS_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem {

// What a document is made of, found in one pass without holding it.
struct Statistics {
  PathSummary summary;

  // For each path, the bytes of its nodes' own text or values.
  std::vector<uint64_t> text_bytes;

  uint64_t text_nodes = 0;
  uint64_t comments = 0;
  uint64_t processing_instructions = 0;
};

// Takes all the events of a new reader.
absl::StatusOr<Statistics> Survey(Reader& reader);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_STATISTICS_H_
