// Section 3: a definition, the bytes of a file, and where its nodes lie.

#ifndef XYLEM_BINVIEW_LAYOUT_SNAPSHOT_H_
#define XYLEM_BINVIEW_LAYOUT_SNAPSHOT_H_

#include <cstdint>
#include <memory>

#include "binview/bytes/virtual_stream.h"

namespace xylem::binview {

struct Definition;
struct Layout;

// A binary file, as it was opened or last committed.
struct Snapshot {
  std::shared_ptr<const Definition> definition;
  VirtualStream stream;
  std::shared_ptr<const Layout> layout;
  uint64_t bytes_read = 0;  // To open it, and find its layout.
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_SNAPSHOT_H_
