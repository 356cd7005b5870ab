// The quick way for the commonest query: elements by a path of child and
// descendant steps, for a sink that takes XML. It builds no tree.

#ifndef XYLEM_XMLCORE_SOURCE_PATH_PRINTER_H_
#define XYLEM_XMLCORE_SOURCE_PATH_PRINTER_H_

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "xmlcore/source/scanner.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"

namespace xylem {

// The steps of such a path; else nothing.
std::optional<std::vector<PathStep>> AsElementPath(const xpath::Expr& expr);

// `steps` must outlive it.
std::unique_ptr<Scanner> NewPathPrinter(std::span<const PathStep> steps,
                                        std::shared_ptr<const NameTable> names);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_PATH_PRINTER_H_
