#include "xmlcore/source/namespace_hint.h"

#include <algorithm>
#include <span>
#include <string_view>

#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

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

std::string NamespaceHint(const Query& query,
                          std::span<const NamespaceBinding> root_declarations,
                          const NameTable& names) {
  std::string_view default_uri;
  for (const NamespaceBinding& binding : root_declarations) {
    if (binding.prefix == kNoName) default_uri = binding.uri;
  }

  std::string respelled;
  size_t copied = 0;
  std::string example;
  std::string_view other_uri;
  for (const xpath::NameUse& use : query.parsed().plain_element_names) {
    const std::string_view uri = NamespaceOf(use.name, default_uri, names);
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
  return Cat(example, "; try ", respelled, query.text().substr(copied),
             other_uri.empty() ? "" : Cat(" with -N n=", other_uri));
}

}  // namespace xylem
