#ifndef XYLEM_XBW_ARCHIVE_STREAM_H_
#define XYLEM_XBW_ARCHIVE_STREAM_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/bytes.h"

namespace xylem::xbw {

// Bytes on their way to zstd, in parts that each have their own statistics.
struct Stream {
  // As a string.
  void AddPart(std::string_view part);

  // The lowest byte of each, then the next of each, and so on: each such plane
  // is a part. They are counted from the least, or else from the one before.
  void AddNumbers(std::span<const uint64_t> numbers);

  void Append(const Stream& other);
  std::string Compressed(int level) const;

  std::string bytes;
  std::vector<size_t> cuts;
};

// What AddNumbers wrote. The cursor fails if there are more than `most`.
std::vector<uint64_t> TakeNumbers(ByteCursor& cursor, size_t most);

// Values that have been decoded. So many bytes can be read after each.
inline constexpr size_t kPadding = 32;
struct Values {
  std::vector<std::string_view> views;
  std::unique_ptr<char[]> text;  // For those that do not point into the stream.
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_STREAM_H_
