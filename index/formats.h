// Ours: the two formats of an index, which docs/formats/index.md describes.

#ifndef XYLEM_INDEX_FORMATS_H_
#define XYLEM_INDEX_FORMATS_H_

#include "xmlcore/store/store_file.h"

namespace xylem::index {

// The paper's layout: an entry for each node and for each use of a word.
inline StoreFormat EntryFormat() { return {"index", 1}; }

// Ours, in index/volume/.
inline StoreFormat VolumeFormat() { return {"index", 2, /*grows=*/true}; }

}  // namespace xylem::index

#endif  // XYLEM_INDEX_FORMATS_H_
