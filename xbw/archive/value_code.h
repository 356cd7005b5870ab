// The stream of a group of values: its tags as numbers; the number of its
// values; a byte for their code; and the values in that code.

#ifndef XYLEM_XBW_ARCHIVE_VALUE_CODE_H_
#define XYLEM_XBW_ARCHIVE_VALUE_CODE_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "xbw/archive/stream.h"
#include "xbw/archive/value_groups.h"
#include "xbw/archive/word_code.h"
#include "xmlcore/base/bytes.h"

namespace xylem::xbw {

// From this level of zstd on, size comes before all else.
inline constexpr int kThoroughLevel = 16;

struct CodedGroups {
  Stream vocabulary;
  std::vector<Stream> streams;  // One for each group.

  // For each: more effort would be lost on it.
  std::vector<bool> are_dense;
};

// Picks each group's code by what zstd at `level` makes of a sample.
CodedGroups EncodeGroups(std::span<const ValueGroup> groups, int level);

struct DecodedGroup {
  std::vector<uint64_t> tags;

  // If all values are the same, and there are no tags, it has that one once.
  Values values;
  size_t count = 0;
};

// Of at most `most` values. The cursor's bytes have padding, and must outlive
// it.
DecodedGroup DecodeGroup(
    ByteCursor& cursor, size_t most,
    absl::FunctionRef<std::span<const Token>()> vocabulary);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_VALUE_CODE_H_
