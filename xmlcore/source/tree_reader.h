#ifndef XYLEM_XMLCORE_SOURCE_TREE_READER_H_
#define XYLEM_XMLCORE_SOURCE_TREE_READER_H_

#include <memory>

#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

// The events of a whole tree. `id_attributes` and `info` are what the reader
// says of its input.
std::unique_ptr<Reader> ReadTree(std::shared_ptr<const Tree> tree,
                                 IdAttributes id_attributes,
                                 std::shared_ptr<InputInfo> info);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_TREE_READER_H_
