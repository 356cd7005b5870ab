#include "xmlcore/base/strings.h"

#include <algorithm>

namespace xylem {

std::string Quoted(std::string_view text) {
  size_t size = std::min<size_t>(text.size(), 60);
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  std::string shown(text.substr(0, size));
  std::ranges::replace_if(shown, absl::ascii_iscntrl, ' ');
  return Cat("'", shown, size < text.size() ? "...'" : "'");
}

}  // namespace xylem
