#ifndef XYLEM_XMLCORE_WORKLOAD_TEXT_LINES_H_
#define XYLEM_XMLCORE_WORKLOAD_TEXT_LINES_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/io/input.h"

namespace xylem {

struct TextLine {
  std::string place;  // "file:line".
  std::string text;
};

// The lines of a small text file, but for blank ones and those that start with
// '#'. It may be UTF-8, UTF-16 or UTF-32, with any line ends. Anything else is
// an error: code pages cannot be told apart.
absl::StatusOr<std::vector<TextLine>> ReadTextLines(Input input);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WORKLOAD_TEXT_LINES_H_
