#ifndef XYLEM_XMLCORE_READER_SHARE_OUTLINER_H_
#define XYLEM_XMLCORE_READER_SHARE_OUTLINER_H_

#include <cstdint>
#include <memory>

#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/chunk_joiner.h"
#include "xmlcore/reader/chunker.h"
#include "xmlcore/reader/portion.h"
#include "xmlcore/reader/tokenizer.h"

namespace xylem {

// Of the pieces from `begin` to `end`, which `joiner` has come up to. `first`
// is a chunk before them that belongs to the share, or null.
ShareOutline OutlinePieces(Chunk* first, const Chunker& chunker, uint64_t begin,
                           uint64_t end, ChunkJoiner& joiner,
                           Tokenizer& tokenizer);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_SHARE_OUTLINER_H_
