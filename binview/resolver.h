#ifndef XYLEM_BINVIEW_RESOLVER_H_
#define XYLEM_BINVIEW_RESOLVER_H_

#include <memory>

#include "absl/status/statusor.h"
#include "binview/definition.h"
#include "binview/layout.h"
#include "binview/stream.h"

namespace xylem::binview {

// Lays a definition over a stream, reading only what decides its structure. An
// error names the offset and the path of the field; nothing is allocated by a
// count that the file gives.
absl::StatusOr<Snapshot> Resolve(std::shared_ptr<const Definition> definition,
                                 Stream stream);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_RESOLVER_H_
