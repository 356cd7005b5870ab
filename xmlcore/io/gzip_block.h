// Whole blocks in gzip, from any thread.

#ifndef XYLEM_XMLCORE_IO_GZIP_BLOCK_H_
#define XYLEM_XMLCORE_IO_GZIP_BLOCK_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace xylem {

// One member, at gzip's default level.
std::string GzipCompress(std::string_view bytes);

// Of one member. Appends to `bytes`.
absl::Status GzipDecompress(std::string_view gzip, std::string& bytes);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_GZIP_BLOCK_H_
