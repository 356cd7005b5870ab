// Ours: the built-in definitions. That of BMP completes Figure 1.

#ifndef XYLEM_BINVIEW_FORMATS_BUILTIN_H_
#define XYLEM_BINVIEW_FORMATS_BUILTIN_H_

#include <span>
#include <string_view>

namespace xylem::binview {

// A location that starts so is one of the built-in files.
inline constexpr std::string_view kBuiltinScheme = "xylem:";

// The text of binview/formats/NAME; empty if there is no such file.
std::string_view BuiltinFile(std::string_view name);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_FORMATS_BUILTIN_H_
