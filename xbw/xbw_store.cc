// Ours: building a store, and opening one of either format.

#include "xbw/xbw_store.h"

#include <utility>

#include "xbw/archive/archive.h"
#include "xbw/archive/archive_store.h"
#include "xbw/archive/archive_writer.h"
#include "xbw/wavelet_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/store_file.h"

namespace xylem::xbw {

absl::Status Build(Reader& reader, const std::string& path,
                   const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(const auto writer,
                         ArchiveWriter::Create(path, options));
  XYLEM_RETURN_IF_ERROR(writer->Add(reader.input().name, reader));
  return writer->Commit();
}

bool XbwStore::Recognizes(std::string_view head) {
  return KindOfStore(head) == ArchiveFormat().kind;
}

absl::StatusOr<std::unique_ptr<XbwStore>> XbwStore::Open(
    const std::string& path) {
  return Open(path, {});
}

absl::StatusOr<std::unique_ptr<XbwStore>> XbwStore::Open(
    const std::string& path, const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(auto file, StoreReader::Open(path, ArchiveFormat()));
  const auto open = file->version() == ArchiveFormat().version
                        ? OpenArchiveStore
                        : OpenWaveletStore;
  return open(path, std::move(file), options);
}

}  // namespace xylem::xbw
