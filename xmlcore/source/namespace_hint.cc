#include "xmlcore/source/namespace_hint.h"

#include <algorithm>

#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/parser.h"

namespace xylem {
namespace {

// The namespace of an element called `local`, by preference `likely`; or "".
std::string_view NamespaceOf(std::string_view local, std::string_view likely,
                             const NameTable& names) {
  if (!likely.empty() && names.Find(local, likely).has_value()) return likely;

  // Otherwise a name in no namespace may be an element that the query means.
  if (names.Find(local).has_value()) return "";
  for (NameId id = 0; id < names.size(); ++id) {
    if (names[id].local == local && names[id].uri != kXmlNamespace)
      return names[id].uri;
  }
  return "";
}

}  // namespace

std::string NamespaceHint(const Query& query, const Source& source) {
  std::string_view default_uri;
  for (const NamespaceBinding& binding : source.root_declarations()) {
    if (binding.prefix == kNoName) default_uri = binding.uri;
  }

  std::string respelled;
  size_t copied = 0;
  std::string example;
  std::string_view other_uri;
  for (const xpath::NameUse& use : query.parsed().plain_element_names) {
    const std::string_view uri =
        NamespaceOf(use.name, default_uri, source.names());
    const bool is_default = uri == default_uri;
    if (uri.empty() || (!is_default && !other_uri.empty() && uri != other_uri))
      continue;
    if (!is_default) other_uri = uri;
    if (example.empty()) {
      example = Cat(Quoted(use.name), " is in the ",
                    is_default ? "default " : "", "namespace ", uri);
    }
    respelled += Cat(query.text().substr(copied, use.offset - copied),
                     is_default ? "_:" : "n:");
    copied = use.offset;
  }
  if (example.empty()) return "";
  return Cat("nothing matched, but ", example, "; try ", respelled,
             query.text().substr(copied),
             other_uri.empty() ? "" : Cat(" with -N n=", other_uri));
}

}  // namespace xylem
