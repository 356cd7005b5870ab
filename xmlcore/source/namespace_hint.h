#ifndef XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_
#define XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_

#include <span>
#include <string>

#include "xmlcore/source/source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// For a query that has found nothing: if it tests names without a prefix that
// the document has only in a namespace, says so, and how to write it. Else "".
std::string NamespaceHint(const Query& query,
                          std::span<const NamespaceBinding> root_declarations,
                          const NameTable& names);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_
