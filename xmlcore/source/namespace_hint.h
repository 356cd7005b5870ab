// The commonest reason for an empty result: the query names an element that the
// document has only in another namespace.

#ifndef XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_
#define XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_

#include <span>
#include <string>

#include "xmlcore/source/source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// For a query that has been run. If it tests such a name, says which namespace
// that is in, and how to write and bind the query. Else "".
std::string NamespaceHint(const Query& query, const Source& source);

// The same for the names of a whole document.
std::string NamespaceHint(const Query& query,
                          std::span<const NamespaceBinding> root_declarations,
                          const NameTable& names);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_
