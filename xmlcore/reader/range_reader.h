#ifndef XYLEM_XMLCORE_READER_RANGE_READER_H_
#define XYLEM_XMLCORE_READER_RANGE_READER_H_

#include <memory>

#include "absl/status/status.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/chunk_joiner.h"
#include "xmlcore/reader/chunker.h"
#include "xmlcore/reader/lane.h"
#include "xmlcore/reader/range_consumer.h"
#include "xmlcore/tree/name_table.h"

namespace xylem {

// Reads a document in ranges. `first` has the root's start tag as a token, has
// been through `joiner`, and is not the last; or it has the open tags of a
// later portion. `names` gets those that are found.
absl::Status ReadInRanges(const DividedDocument& document,
                          std::shared_ptr<Chunk> first, Chunker& chunker,
                          ChunkJoiner& joiner, int threads, NameTable& names,
                          RangeStatistics& statistics);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_RANGE_READER_H_
