// Ours: opening an index of either format.

#include "index/index_store.h"

#include <utility>

#include "index/entry_store.h"
#include "index/formats.h"
#include "index/query/shelf_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

bool IndexStore::Recognizes(std::string_view head) {
  return KindOfStore(head) == VolumeFormat().kind;
}

absl::StatusOr<std::unique_ptr<IndexStore>> IndexStore::Open(
    const std::string& path, const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(auto file, StoreReader::Open(path, VolumeFormat()));
  const auto open = file->version() == EntryFormat().version ? OpenEntryStore
                                                             : OpenShelfStore;
  return open(path, std::move(file), options);
}

}  // namespace xylem::index
