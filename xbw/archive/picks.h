#ifndef XYLEM_XBW_ARCHIVE_PICKS_H_
#define XYLEM_XBW_ARCHIVE_PICKS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "xbw/archive/stream.h"
#include "xmlcore/base/bytes.h"

namespace xylem::xbw {

// A list of strings as its distinct ones, the commonest first, and the number
// of each of its own. If all are the same, or all differ, there are no numbers.
struct Picks {
  // Nothing if more than `most` are distinct.
  static std::optional<Picks> Of(std::span<const std::string_view> strings,
                                 size_t most);

  // Of `count` strings. They point into the cursor's bytes.
  static Picks From(ByteCursor& cursor, size_t count);

  void AppendTo(Stream& stream) const;

  size_t operator[](size_t i) const {
    return !numbers.empty() ? numbers[i] : distinct.size() == 1 ? 0 : i;
  }

  std::vector<std::string_view> distinct;
  std::vector<uint64_t> numbers;
};

// Strings have no zero byte, and each is followed by one.
void AppendStrings(std::span<const std::string_view> strings, Stream& stream);
std::vector<std::string_view> TakeStrings(ByteCursor& cursor, size_t most);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_PICKS_H_
