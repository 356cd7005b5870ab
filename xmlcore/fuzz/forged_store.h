#ifndef XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_
#define XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/source/store.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/testing/files.h"

namespace xylem {

// The fuzz target of a technique that writes one store file. Each input is
// tried as a document, and as one block of a good store.
//
// A fuzzer cannot guess checksums, so that store is forged with checksums that
// fit. The first two bytes of the input say which block, and the rest is its
// content.
class StoreFuzzer {
 public:
  struct Kind {
    StoreFormat format;
    std::string sample;  // The document of the good store.
    std::vector<std::string> queries;
    std::function<absl::Status(std::string_view xml, const std::string& path)>
        write;
    std::function<absl::StatusOr<std::unique_ptr<Store>>(const std::string&)>
        open;
  };

  explicit StoreFuzzer(Kind kind);

  // As in fuzz_target.h.
  std::string FindFault(std::string_view input) const;
  std::vector<std::string> StartingInputs() const;

 private:
  void Forge(std::string_view input, const std::string& path) const;
  absl::StatusOr<std::string> Read(const std::string& path) const;

  const Kind kind_;
  const ScratchDirectory files_;
  std::unique_ptr<StoreReader> good_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_
