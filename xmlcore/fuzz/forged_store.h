// The fuzz target of a technique that writes one store file: this library
// defines the functions of fuzz_target.h. Each input is tried as a document,
// and as one block of a good store.
//
// A fuzzer cannot guess checksums, so that store is forged with checksums that
// fit. The first two bytes of the input say which block, and the rest is its
// content.

#ifndef XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_
#define XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/store.h"
#include "xmlcore/store/store_file.h"

namespace xylem {

struct FuzzedStore {
  StoreFormat format;
  std::string sample;  // The document of the good store.
  std::vector<std::string> queries;
  std::function<absl::Status(Reader& reader, const std::string& path)> write;
  std::function<absl::StatusOr<std::unique_ptr<Store>>(const std::string& path)>
      open;

  // Each block is a frame, and inputs are what it unpacks to.
  bool has_zstd_blocks = false;
};

// The technique defines this.
FuzzedStore StoreToFuzz();

}  // namespace xylem

#endif  // XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_
