#ifndef XYLEM_INDEX_QUERY_SHELF_STORE_H_
#define XYLEM_INDEX_QUERY_SHELF_STORE_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "index/index_store.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

// An index in format 2 as a Store.
absl::StatusOr<std::unique_ptr<IndexStore>> OpenShelfStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_SHELF_STORE_H_
