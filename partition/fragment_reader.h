// Ours: checked reading of a partition's files. Each error names the file.

#ifndef XYLEM_PARTITION_FRAGMENT_READER_H_
#define XYLEM_PARTITION_FRAGMENT_READER_H_

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "partition/catalog.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::partition {

using OpenFile = std::shared_ptr<const RandomAccessFile>;

// It has the size that the guide records.
absl::StatusOr<OpenFile> OpenFragmentFile(const Catalog& catalog, size_t file);

// Its head and its tail.
std::array<Stretch, 2> EndsOf(const FragmentFile& file);

// Replaces `bytes`.
absl::Status ReadStretch(const RandomAccessFile& file, const Stretch& stretch,
                         std::string& bytes);

// One file as the XML that it is. `catalog` must outlive the reader.
absl::StatusOr<std::unique_ptr<Reader>> ReadFragmentFile(
    const Catalog& catalog, size_t file, const std::shared_ptr<InputInfo>& info,
    const ReaderOptions& options);

// Bytes of the document that lie in one fragment, between two of its markers.
struct Segment {
  std::string_view xml;  // Never empty.
  uint64_t order = 0;

  // The paths of the elements that it starts and ends directly inside.
  PathId from = kRootPath;
  PathId to = kRootPath;

  // The path of the <x:sub> that it starts; else kRootPath.
  PathId starts = kRootPath;
};

// Splits the bytes of a stretch at its markers. False if those make no sense.
bool Split(std::string_view bytes, const Stretch& stretch,
           const Catalog& catalog, std::vector<Segment>& segments);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_FRAGMENT_READER_H_
