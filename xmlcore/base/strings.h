// Xylem's string view is std::string_view. Debian's Abseil has one of its own,
// and this is the one place that converts between the two.

#ifndef XYLEM_XMLCORE_BASE_STRINGS_H_
#define XYLEM_XMLCORE_BASE_STRINGS_H_

#include <string>
#include <string_view>
#include <type_traits>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"

namespace xylem {

// Passes anything but a std::string_view through.
template <typename T>
decltype(auto) ToAbsl(const T& value) {
  if constexpr (std::is_same_v<T, std::string_view>) {
    return absl::string_view(value.data(), value.size());
  } else {
    return (value);
  }
}

inline std::string_view FromAbsl(absl::string_view text) {
  return {text.data(), text.size()};
}

// absl::StrCat, also for std::string_view.
template <typename... Pieces>
std::string Cat(const Pieces&... pieces) {
  return absl::StrCat(ToAbsl(pieces)...);
}

inline std::string AsciiUpper(std::string_view text) {
  return absl::AsciiStrToUpper(ToAbsl(text));
}

// A piece of the user's input, quoted for a message: cut between characters if
// it is long, and on one line.
std::string Quoted(std::string_view text);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_STRINGS_H_
