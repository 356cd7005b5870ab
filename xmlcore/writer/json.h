#ifndef XYLEM_XMLCORE_WRITER_JSON_H_
#define XYLEM_XMLCORE_WRITER_JSON_H_

#include <string>
#include <string_view>

#include "xmlcore/io/output.h"

namespace xylem {

// Writes UTF-8 as the inside of a JSON string, which may thus come in pieces.
void WriteJsonCharacters(std::string_view text, Output& output);

// Any bytes, such as a file name, as a JSON string. Those that are not UTF-8
// become U+FFFD.
std::string JsonString(std::string_view bytes);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WRITER_JSON_H_
