// Section 3.2: the offset calculation, with the values that decide structure.

#ifndef XYLEM_BINVIEW_LAYOUT_RESOLVER_H_
#define XYLEM_BINVIEW_LAYOUT_RESOLVER_H_

#include <memory>

#include "absl/status/statusor.h"
#include "binview/layout/snapshot.h"

namespace xylem::binview {

// Lays a definition over a stream, reading only what decides its structure. An
// error names the offset and the path of the field; nothing is allocated by a
// count that the file gives.
absl::StatusOr<Snapshot> Resolve(std::shared_ptr<const Definition> definition,
                                 VirtualStream stream);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_RESOLVER_H_
