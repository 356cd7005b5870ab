// The values of a section, in groups that are each coded together.
//
// Most paths are a group by themselves, as their values are alike and a query
// wants few. But the same text often stands under several paths. Those join one
// group, in document order, where zstd finds the repeats; and a value that is
// the one before it again is left out.

#ifndef XYLEM_XBW_ARCHIVE_VALUE_GROUPS_H_
#define XYLEM_XBW_ARCHIVE_VALUE_GROUPS_H_

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "xbw/archive/picks.h"
#include "xbw/archive/section.h"

namespace xylem::xbw {

struct ValueGroup {
  std::vector<uint32_t> paths;  // Its members, as the section numbers them.

  // With several members, for each value: twice its member, plus 1 if it is
  // left out.
  std::vector<uint64_t> tags;
  std::vector<std::string_view> values;

  std::optional<Picks> picks;  // If the values are few, and often repeated.
};

std::vector<ValueGroup> GroupValues(const RawSection& section);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_VALUE_GROUPS_H_
