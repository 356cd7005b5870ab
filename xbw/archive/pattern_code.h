// A code for values that are mostly digits: integers, decimals, dates, numbered
// identifiers and hashes. Each is a *pattern*, of which a path has few, with
// fields to fill in. `1.50` has the pattern "a number, a point, two digits",
// and the fields 1 and 50; so every byte comes back as it was.
//
// The patterns come as Picks. Then come the numbers in the first field of each
// value, those in the second and so on; and then all hexadecimal digits, two to
// a byte.

#ifndef XYLEM_XBW_ARCHIVE_PATTERN_CODE_H_
#define XYLEM_XBW_ARCHIVE_PATTERN_CODE_H_

#include <cstddef>
#include <span>
#include <string_view>

#include "xbw/archive/stream.h"
#include "xmlcore/base/bytes.h"

namespace xylem::xbw {

// False, and nothing is appended, if most values would need a pattern of their
// own.
bool AppendByPatterns(std::span<const std::string_view> values, Stream& stream);

Values TakeByPatterns(ByteCursor& cursor, size_t count);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_PATTERN_CODE_H_
