// A section is some megabytes of the documents, transformed and compressed by
// itself. It starts and ends after an end tag, wherever in the tree that is.

#ifndef XYLEM_XBW_ARCHIVE_SECTION_H_
#define XYLEM_XBW_ARCHIVE_SECTION_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xbw/archive/stream.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::xbw {

// This bounds what reading a section can take.
inline constexpr uint64_t kMostNodesOfSection = uint64_t{1} << 30;

// The last block of a section, which says what its others have. Those are zstd
// frames, each with one or more streams.
struct SectionHead {
  struct Path {
    PathId id = kRootPath;
    uint32_t parent = 0;  // Among these.
    NodeKind kind = NodeKind::kRoot;
    NameId name = kNoName;
    uint64_t nodes = 0;

    // With the families of its nodes, or the group that has their values.
    uint32_t stream = 0;
  };

  struct Place {
    uint32_t frame = 0;
    uint64_t offset = 0;
    uint64_t size = 0;
  };

  // The first stream is the vocabulary.
  static constexpr uint32_t kVocabulary = 0;

  // The numbers of its paths, with like ones side by side. Streams are numbered
  // as this order first uses them, and each frame has its own in that order.
  std::vector<uint32_t> PathsByLabel() const;

  Stream Encode() const;

  // It points into the cursor's bytes.
  static SectionHead From(ByteCursor& cursor, const PathSummary& summary);

  std::vector<Path> paths;  // After the inherited ones, they ascend by id.
  std::vector<Place> streams;
  uint32_t frames = 0;

  // The nodes that are open where it starts, from the root down. They are its
  // first nodes, and have its first paths. Their attributes are not among its
  // nodes.
  uint32_t inherited = 0;
  std::vector<std::pair<PathId, std::string_view>> inherited_attributes;

  // 1 + the path of the innermost node that is open where it ends, or 0.
  uint32_t left_open = 0;
};

// A section as it is read from the documents.
struct RawSection {
  // Without streams and attributes, and with the paths as they first occur.
  SectionHead head;

  std::vector<std::pair<PathId, std::string>> inherited_attributes;

  std::vector<uint32_t> nodes;  // Their paths, in document order.
  std::string
      values;  // Of the leaves, each with a zero after it; then padding.
};

struct EncodedSection {
  std::vector<std::string> blocks;  // The last is the head.
  uint64_t structure_bytes = 0;
};

// `level` is zstd's.
EncodedSection Encode(RawSection section, int level);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_SECTION_H_
