// Nakao, section 5.3.2 and Figure 5.6: the DataGuide with each path's fragment,
// which is the guide file of a partition. What it has for checking the
// fragments, and for jumping within them, is ours. docs/formats/partition.md
// has the layout.

#ifndef XYLEM_PARTITION_CATALOG_H_
#define XYLEM_PARTITION_CATALOG_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "partition/census.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/store/path_table.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::partition {

inline constexpr std::string_view kGuideFile = "guide.xylem";
inline constexpr std::string_view kGuideKind = "guide";
inline constexpr uint32_t kFormatVersion = 1;
inline constexpr std::string_view kNamespace = "urn:xylem:partition";

// The elements that a fragment has of its own.
inline constexpr std::string_view kRootElement = "fragment";
inline constexpr std::string_view kSubtreeElement =
    "sub";  // Around one cut element.
inline constexpr std::string_view kRunElement = "run";  // Around cut siblings.
inline constexpr std::string_view kCutElement = "cut";  // Where they were.

// Such as "fragment-2.xml", and then "fragment-2.2.xml". Both count from 0.
std::string FileName(size_t fragment, size_t file);
bool LooksLikeFileName(std::string_view name);

struct FragmentFile {
  std::string name;
  uint32_t fragment = 0;
  uint64_t size = 0;

  // What stands before the first stretch and after the last.
  uint64_t head_size = 0;
  uint64_t tail_size = 0;
  uint64_t head_checksum = 0;
  uint64_t tail_checksum = 0;
};

// Bytes of a file, from one record boundary to another.
struct Stretch {
  uint32_t file = 0;
  uint64_t offset = 0;
  uint64_t size = 0;
  uint64_t checksum = 0;

  // The number of its first event in the document, or less.
  uint64_t order = 0;

  // The paths of the elements that it starts and ends directly inside.
  PathId from = kRootPath;
  PathId to = kRootPath;
};

struct Catalog {
  static absl::StatusOr<std::unique_ptr<Catalog>> Open(
      const std::string& directory);

  // `holding` gives the stretches of each part.
  absl::Status Write(const std::string& path, PathTableBuilder& holding) const;

  uint32_t FragmentOf(Part part) const { return of_part[part]; }
  std::string PathOfFile(size_t file) const {
    return Cat(directory, "/", files[file].name);
  }

  Guide guide;
  std::string prefix;
  std::vector<std::string> descriptions;  // By fragment.
  std::vector<uint32_t> of_part;
  // If such an element is cut, it is alone in its wrapper.
  std::vector<uint8_t> is_top;
  std::vector<Declarations> declarations;
  std::vector<FragmentFile> files;
  std::vector<Stretch> stretches;  // Those of one fragment are in order.

  // Set by Open.
  std::string directory;
  std::unique_ptr<StoreReader> store;
  PathTable table;

  // By path: its nearest ancestor in another fragment, or the root.
  std::vector<PathId> cut_above;
};

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_CATALOG_H_
