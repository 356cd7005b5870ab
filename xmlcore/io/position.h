// Lines and columns, for messages.

#ifndef XYLEM_XMLCORE_IO_POSITION_H_
#define XYLEM_XMLCORE_IO_POSITION_H_

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"

namespace xylem {

// How far a text with \n for its line ends moves a position.
struct Extent {
  uint64_t line_feeds = 0;
  uint64_t last_line = 0;  // In characters.

  static Extent Of(std::string_view text) {
    return {static_cast<uint64_t>(std::ranges::count(text, '\n')),
            CountCharacters(LastLine(text))};
  }

  static std::string_view LastLine(std::string_view text) {
    if (text.empty()) return text;
    const auto* end =
        static_cast<const char*>(memrchr(text.data(), '\n', text.size()));
    return end == nullptr ? text : text.substr(end + 1 - text.data());
  }
};

struct Position {
  uint64_t line = 1;
  uint64_t column = 1;  // In characters.

  Position operator+(const Extent& extent) const {
    return {line + extent.line_feeds,
            (extent.line_feeds == 0 ? column : 1) + extent.last_line};
  }

  // "file:line:column".
  std::string In(std::string_view file) const {
    return Cat(file, ":", line, ":", column);
  }
};

// The place in `file` that comes after `text`, the start of the file.
inline std::string PlaceAfter(std::string_view text, std::string_view file) {
  return (Position() + Extent::Of(text)).In(file);
}

// Turns \r\n and \r into \n, in place. Returns the new size.
inline size_t NormalizeLineEnds(char* text, size_t size) {
  const char* const end = text + size;
  const char* in = text;
  char* out = text;
  while (in < end) {
    const auto* found =
        static_cast<const char*>(std::memchr(in, '\r', end - in));
    const char* stop = found == nullptr ? end : found;
    if (out != in) std::memmove(out, in, stop - in);
    out += stop - in;
    if (found == nullptr) break;
    in = found + 1;
    if (in == end || *in != '\n') *out++ = '\n';
  }
  return out - text;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_POSITION_H_
