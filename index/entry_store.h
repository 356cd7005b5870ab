// Ours: an index in format 1 as a Store.

#ifndef XYLEM_INDEX_ENTRY_STORE_H_
#define XYLEM_INDEX_ENTRY_STORE_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "index/index_store.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

absl::StatusOr<std::unique_ptr<IndexStore>> OpenEntryStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_ENTRY_STORE_H_
