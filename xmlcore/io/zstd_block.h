// Whole blocks in zstd, from any thread. Running out of memory throws
// std::bad_alloc, so an error always means damage.

#ifndef XYLEM_XMLCORE_IO_ZSTD_BLOCK_H_
#define XYLEM_XMLCORE_IO_ZSTD_BLOCK_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace xylem {

// One frame that records its size. A store that has checksums of its own needs
// none here.
std::string ZstdCompress(std::string_view bytes, int level,
                         bool with_checksum = false);

// Appends to `bytes`.
absl::Status ZstdDecompress(std::string_view frame, std::string& bytes);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_ZSTD_BLOCK_H_
