#ifndef XYLEM_BINVIEW_COMMIT_H_
#define XYLEM_BINVIEW_COMMIT_H_

#include "absl/status/statusor.h"
#include "binview/edits.h"
#include "binview/layout.h"

namespace xylem::binview {

// The file with the edits, as section 3.5 has it; or why they contradict the
// definition. Neither `edits` nor their file changes.
absl::StatusOr<Snapshot> Commit(const Edits& edits);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_COMMIT_H_
