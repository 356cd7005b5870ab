// Section 2.2, Figures 1 to 3: from the XML of a definition to its patterns.

#ifndef XYLEM_BINVIEW_LANGUAGE_COMPILER_H_
#define XYLEM_BINVIEW_LANGUAGE_COMPILER_H_

#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace xylem::binview {

struct Definition;

// From a file, or from a built-in one. An error names the file and the line.
absl::StatusOr<std::shared_ptr<const Definition>> LoadDefinition(
    const std::string& location);

// `name` stands for the file, in messages and for includes.
absl::StatusOr<std::shared_ptr<const Definition>> ParseDefinition(
    std::string_view xml, const std::string& name);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LANGUAGE_COMPILER_H_
