// Section 3.5: the commit. The check of its result is ours.

#ifndef XYLEM_BINVIEW_EDIT_COMMIT_H_
#define XYLEM_BINVIEW_EDIT_COMMIT_H_

#include "absl/status/statusor.h"
#include "binview/layout/snapshot.h"

namespace xylem::binview {

class Edits;

// The file with the edits; or why they contradict the
// definition. Neither `edits` nor their file changes.
absl::StatusOr<Snapshot> Commit(const Edits& edits);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_COMMIT_H_
