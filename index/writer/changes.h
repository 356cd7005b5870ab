#ifndef XYLEM_INDEX_WRITER_CHANGES_H_
#define XYLEM_INDEX_WRITER_CHANGES_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "index/volume/catalog.h"

namespace xylem::index {

// How the inputs of an update differ from the documents of an index.
struct Changes {
  static constexpr size_t kNoVolume = kMostVolumes;

  // With the stored document that is the same, if there is one.
  struct Input {
    size_t volume = kNoVolume;
    size_t document = 0;
    uint64_t nodes = 0;  // The span of their numbers.
    uint64_t bytes = 0;  // Of the file.
  };

  std::vector<std::string> paths;
  std::vector<Input> inputs;  // For each of those.

  // The stored documents whose names are not among them.
  absl::flat_hash_set<std::string_view> dropped;
};

// While `list` finds the inputs, other threads look at the files of `old`.
absl::StatusOr<Changes> FindChanges(
    const Shelf& old, int threads,
    const std::function<std::vector<std::string>()>& list);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_WRITER_CHANGES_H_
