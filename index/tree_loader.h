// Shimizu and Yoshikawa, sections 4.1 and 4.4: the entries of the STB-tree
// (Figure 2) and of the COB-tree (Figures 3 and 4). The list of distinct words
// that follows them is ours.

#ifndef XYLEM_INDEX_TREE_LOADER_H_
#define XYLEM_INDEX_TREE_LOADER_H_

#include <string>

#include "absl/status/status.h"
#include "index/entry_sorter.h"
#include "index/layout.h"
#include "index/options.h"
#include "index/psp.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

// Drains `sorter` into `file`, which will be at `path`. `layout` has the
// documents, the ranks and the options already, and gets the places of what is
// written.
absl::Status LoadTrees(EntrySorter& sorter, const Options& options,
                       const PathSummary& summary, const DeweyTable& dewey,
                       const std::string& path, StoreWriter& file,
                       Layout& layout);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_TREE_LOADER_H_
