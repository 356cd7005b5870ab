// Reading what a system identifier names. Only regular local files can be read:
// no code in Xylem opens a network connection.

#ifndef XYLEM_XMLCORE_DTD_EXTERNAL_ENTITY_H_
#define XYLEM_XMLCORE_DTD_EXTERNAL_ENTITY_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem {

// The file that a relative or file: URI names; nothing for any other URI.
std::optional<std::string> LocalPath(std::string_view system_id,
                                     const std::string& directory);

// Whether `path` exists in `directory` or below, once links are followed.
bool IsBelow(const std::string& path, const std::string& directory);

struct ExternalText {
  std::string path;
  std::string text;  // Checked UTF-8, with normalised line ends.
  size_t start = 0;  // After the text declaration.
  std::vector<std::string> warnings = {};

  std::string_view content() const {
    return std::string_view(text).substr(start);
  }
};

// `version` is the XML version of the document that refers to the file.
absl::StatusOr<ExternalText> ReadExternalText(const std::string& path,
                                              std::string_view version);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DTD_EXTERNAL_ENTITY_H_
