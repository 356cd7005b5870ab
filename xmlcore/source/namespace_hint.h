#ifndef XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_
#define XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_

#include <string>

#include "xmlcore/source/source.h"

namespace xylem {

// For a query that has found nothing: if it tests names without a prefix that
// the document has only in a namespace, says so, and how to write it. Else "".
std::string NamespaceHint(const Query& query, const Source& source);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_NAMESPACE_HINT_H_
