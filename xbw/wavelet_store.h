// Ours: a file in format 1, which has one wavelet tree, as a Store.

#ifndef XYLEM_XBW_WAVELET_STORE_H_
#define XYLEM_XBW_WAVELET_STORE_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "xbw/xbw_store.h"
#include "xmlcore/store/store_file.h"

namespace xylem::xbw {

absl::StatusOr<std::unique_ptr<XbwStore>> OpenWaveletStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_WAVELET_STORE_H_
