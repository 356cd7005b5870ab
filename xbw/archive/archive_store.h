#ifndef XYLEM_XBW_ARCHIVE_ARCHIVE_STORE_H_
#define XYLEM_XBW_ARCHIVE_ARCHIVE_STORE_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "xbw/xbw_store.h"
#include "xmlcore/store/store_file.h"

namespace xylem::xbw {

// A store in format 2 as a Store.
absl::StatusOr<std::unique_ptr<XbwStore>> OpenArchiveStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_ARCHIVE_STORE_H_
