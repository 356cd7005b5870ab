// Makes an index equal to a fresh build from the same inputs, reading only the
// files that have changed.
//
// Those go into a new volume at the end of the file, and a new catalog says
// what is left of the older ones. So that there are few volumes, the last ones
// are written again with it while they are not much larger. Once the file has
// grown by half over what is left of its first volume, all is built anew.

#ifndef XYLEM_INDEX_WRITER_UPDATE_H_
#define XYLEM_INDEX_WRITER_UPDATE_H_

#include "absl/status/status.h"
#include "index/options.h"
#include "xmlcore/technique/store_builder.h"

namespace xylem::index {

// Both are for compact labels. The first notes what the second needs to know.
absl::Status BuildAnew(BuildJob& job, const Options& options);
absl::Status Update(BuildJob& job, const Options& options);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_WRITER_UPDATE_H_
