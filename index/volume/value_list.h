// The values of one path's nodes in one page. Any of them can be read alone.
//
//   the number of values; that of strings; the width of an offset; how many
//   blocks back the symbol table is, or 0 if the strings are plain;
//   if there are fewer strings than values, and more than one: for each value,
//   a byte that picks its string;
//   the offset of each string, and of their end; the strings

#ifndef XYLEM_INDEX_VOLUME_VALUE_LIST_H_
#define XYLEM_INDEX_VOLUME_VALUE_LIST_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "index/volume/symbol_table.h"
#include "xmlcore/base/bytes.h"

namespace xylem::index {

// Few distinct values, and which of them each is.
struct Dictionary {
  // Nothing if coding each value is likely to take less.
  static std::optional<Dictionary> Of(std::span<const std::string_view> values);

  std::vector<std::string_view> strings;
  std::string picks;
};

void AppendValueList(const Dictionary& values, std::string& block);

// Without an `encoder`, the strings are plain.
void AppendValueList(std::span<const std::string_view> values,
                     const SymbolEncoder* encoder, uint64_t table_distance,
                     std::string& block);

// It has no constructor, as a reader has hundreds and uses few.
class ValueList {
 public:
  // `bytes` go on to the end of the block. After a fault the list is empty.
  bool Parse(std::string_view bytes);

  uint64_t table_distance() const { return table_distance_; }
  bool is_constant() const { return strings_ == 1; }

  // Nothing if there is no such value.
  std::optional<std::string_view> operator[](size_t number) const {
    if (number >= values_) return std::nullopt;
    const size_t string = picks_ == nullptr ? number : picks_[number];
    if (string >= strings_) return std::nullopt;
    const uint64_t begin = Offset(string);
    const uint64_t end = Offset(string + 1);
    if (begin > end || end > size_) return std::nullopt;
    return std::string_view(text_ + begin, end - begin);
  }

 private:
  uint64_t Offset(size_t string) const {
    return FixedAt({offsets_ + string * width_, sizeof(uint64_t)}, 0) & mask_;
  }

  const uint8_t* picks_;
  const char* offsets_;
  const char* text_;
  uint64_t size_;
  uint64_t mask_;
  uint32_t values_;
  uint32_t strings_;
  uint32_t width_;
  uint32_t table_distance_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_VALUE_LIST_H_
