// The documents and queries that experiments run on.

#ifndef XYLEM_EXPERIMENTS_DATA_DATASETS_H_
#define XYLEM_EXPERIMENTS_DATA_DATASETS_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/io/output.h"

namespace xylem::experiments {

struct Dataset {
  std::string name;
  std::string path;
  uint64_t bytes = 0;

  // In the format of `xylem query --queries`.
  std::string queries = {};

  // An element to count, where an experiment needs just one query.
  std::string element = {};

  std::optional<uint64_t> seed = {};  // If it was generated here.

  double megabytes() const { return static_cast<double>(bytes) / 1e6; }

  // The name and the size.
  std::string Title() const;
};

// For the name of a cached file, so that a change of its source makes a new
// one.
std::string Fingerprint(std::string_view bytes);

// $XDG_CACHE_HOME/xylem, or ~/.cache/xylem.
std::string CacheDirectory();

// The file `file_name` in the cache, which `generate` makes if it is not there.
absl::StatusOr<Dataset> Cached(
    std::string name, const std::string& file_name,
    const std::function<absl::Status(Output&)>& generate);

// With the XPathMark queries.
absl::StatusOr<Dataset> XMark(double factor, uint64_t seed);

// The kanji dictionary of the Electronic Dictionary Research and Development
// Group (CC BY-SA), from Debian's kanjidic-xml.
absl::StatusOr<Dataset> Kanjidic();

// A user's file, taken to be XMark unless the caller changes its queries.
absl::StatusOr<Dataset> UserDataset(const std::string& path);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_DATA_DATASETS_H_
