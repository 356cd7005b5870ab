#include "binview/layout/open_snapshot.h"

#include <memory>
#include <utility>

#include "binview/bytes/virtual_stream.h"
#include "binview/format.h"
#include "binview/layout/resolver.h"
#include "binview/options.h"
#include "xmlcore/base/status.h"

namespace xylem::binview {

absl::StatusOr<Snapshot> OpenSnapshot(Input input, const std::string& path,
                                      const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(
      const Format format,
      options.format.has_value()
          ? *options.format
          : Registry().Find(input.info()->name,
                            input.Peek(Registry::kHeadSize)));
  const std::shared_ptr<const InputInfo> info = input.info();
  XYLEM_ASSIGN_OR_RETURN(VirtualStream stream,
                         VirtualStream::Open(std::move(input), path));
  XYLEM_ASSIGN_OR_RETURN(Snapshot file,
                         Resolve(format.definition(), std::move(stream)));
  file.bytes_read += info->bytes_read;
  return file;
}

}  // namespace xylem::binview
