// Section 3.1: finds the definition of a file, and lays it over the bytes.

#ifndef XYLEM_BINVIEW_LAYOUT_OPEN_SNAPSHOT_H_
#define XYLEM_BINVIEW_LAYOUT_OPEN_SNAPSHOT_H_

#include <string>

#include "absl/status/statusor.h"
#include "binview/layout/snapshot.h"
#include "xmlcore/io/input.h"

namespace xylem::binview {

struct Options;

// `path` is that of `input`; "-" if it has none.
absl::StatusOr<Snapshot> OpenSnapshot(Input input, const std::string& path,
                                      const Options& options);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_OPEN_SNAPSHOT_H_
