#ifndef XYLEM_BINVIEW_OPEN_H_
#define XYLEM_BINVIEW_OPEN_H_

#include <string>

#include "absl/status/statusor.h"
#include "binview/layout.h"
#include "binview/options.h"
#include "xmlcore/io/input.h"

namespace xylem::binview {

// `path` is that of `input`; "-" if it has none.
absl::StatusOr<Snapshot> OpenSnapshot(Input input, const std::string& path,
                                      const Options& options);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_OPEN_H_
