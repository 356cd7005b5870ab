// Ours: lengths, offsets and CRCs that describe other fields.

#ifndef XYLEM_BINVIEW_EDIT_COMPUTED_FIELDS_H_
#define XYLEM_BINVIEW_EDIT_COMPUTED_FIELDS_H_

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/layout/snapshot.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {

struct Changes {
  NodeSet nodes;

  // Bytes have moved. Otherwise only CRCs can be out of date.
  bool moved = false;

  // A field among the nodes was set on purpose: it must have been set right.
  bool must_agree = false;
};

// Brings up to date the fields whose subjects have changed. The others stay as
// they are, right or wrong.
absl::StatusOr<VirtualStream> Recompute(const Snapshot& file, Changes changes);

// An error names the first CRC that differs from its subject's.
absl::Status CheckCrcs(const Snapshot& file);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_COMPUTED_FIELDS_H_
