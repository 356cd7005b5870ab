// Section 3.5: turns nodes back into bytes.

#ifndef XYLEM_BINVIEW_EDIT_ENCODER_H_
#define XYLEM_BINVIEW_EDIT_ENCODER_H_

#include <set>

#include "absl/status/statusor.h"
#include "binview/layout/snapshot.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {

class Edits;

struct EncodedFile {
  // Its layout has each node where it was written. It shares shapes with the
  // old one, and has not been held against the definition.
  Snapshot file;

  // The elements that were written anew, in that layout.
  NodeSet rewritten;
};

// Turns an edited view back into bytes. The nodes in `reshaped`, which has the
// ancestors of each, and inserted ones are written by the definition. All else
// is copied from `old`, which has the layout of the view.
absl::StatusOr<EncodedFile> Encode(const Edits& edits,
                                   const std::set<NodeId>& reshaped,
                                   const VirtualStream& old);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_ENCODER_H_
