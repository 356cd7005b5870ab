// The quick way for the commonest query: elements by a path of child and
// descendant steps, for a sink that takes XML. It builds no tree.

#ifndef XYLEM_XMLCORE_SOURCE_PATH_PRINTER_H_
#define XYLEM_XMLCORE_SOURCE_PATH_PRINTER_H_

#include <optional>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"

namespace xylem {

// The steps of such a path; else nothing.
std::optional<std::vector<PathStep>> AsElementPath(const xpath::Expr& expr);

// Takes all the events of a new reader, and raises `most_held` to the most
// bytes of XML that it has held.
absl::Status PrintElements(std::span<const PathStep> steps, Reader& reader,
                           ResultSink& sink, size_t& most_held);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_PATH_PRINTER_H_
