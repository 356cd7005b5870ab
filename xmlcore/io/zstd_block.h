// Whole blocks in zstd, from any thread. Running out of memory throws
// std::bad_alloc, so an error always means damage.

#ifndef XYLEM_XMLCORE_IO_ZSTD_BLOCK_H_
#define XYLEM_XMLCORE_IO_ZSTD_BLOCK_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace xylem {

// One frame that records its size. A store that has checksums of its own needs
// none here.
std::string ZstdCompress(std::string_view bytes, int level,
                         bool with_checksum = false);

// One frame whose statistics start anew at each of the offsets `cuts`, and
// whose matches reach back over all of `bytes`.
std::string ZstdCompressParts(std::string_view bytes,
                              std::span<const size_t> cuts, int level);

// Appends to `bytes`; and then so many zeros.
absl::Status ZstdDecompress(std::string_view frame, std::string& bytes,
                            size_t padding = 0);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_ZSTD_BLOCK_H_
