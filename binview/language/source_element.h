// Ours: the XML of a definition or a registry, with the line of each element.

#ifndef XYLEM_BINVIEW_LANGUAGE_SOURCE_ELEMENT_H_
#define XYLEM_BINVIEW_LANGUAGE_SOURCE_ELEMENT_H_

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/status.h"

namespace xylem::binview {

struct SourceElement {
  using Strings = std::map<std::string, std::string, std::less<>>;

  std::string name;   // Without its prefix.
  std::string where;  // "file:line".
  std::string text;

  // Attributes and elements of foreign namespaces are annotations, and left
  // out.
  Strings attributes;
  std::vector<SourceElement> children;

  // The prefixes in scope, and "" for the default namespace.
  Strings prefixes;

  // Null if there is no such attribute.
  const std::string* Find(std::string_view attribute) const;
  absl::StatusOr<std::string> Require(std::string_view attribute) const;

  // An error if it has an attribute that is not one of the words of `allowed`.
  absl::Status Allow(std::string_view allowed) const;

  // A location that is relative to the file of this element.
  std::string Resolve(const std::string& location) const;

  template <typename... Pieces>
  absl::Status Error(const Pieces&... pieces) const {
    return BadData(where, ": ", pieces...);
  }
};

// `xml` is in any encoding, and is checked. `name` is for messages.
absl::StatusOr<SourceElement> ParseSource(std::string_view xml,
                                          const std::string& name);

// The same, for what is known to be well-formed UTF-8.
SourceElement ParseTrustedSource(std::string_view xml, const std::string& name);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LANGUAGE_SOURCE_ELEMENT_H_
