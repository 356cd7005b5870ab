// An XBW store in format 2, open. docs/formats/xbw.md has the format.

#ifndef XYLEM_XBW_ARCHIVE_ARCHIVE_H_
#define XYLEM_XBW_ARCHIVE_ARCHIVE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/id_index.h"

namespace xylem::xbw {

inline StoreFormat ArchiveFormat() { return {"xbw", 2}; }

// The last block, before the guide.
struct ArchiveLayout {
  struct Section {
    uint64_t head_block = 0;
    uint64_t documents_before = 0;  // That start before it.
  };

  void AppendTo(std::string& bytes) const;
  static ArchiveLayout From(ByteCursor& cursor);

  std::vector<Section> sections;
  std::vector<uint64_t> document_blocks;
  uint64_t documents = 0;
  uint64_t structure_bytes = 0;
};

// What is known of a document without its sections. A block has so many.
inline constexpr size_t kDocumentsOfBlock = 1024;
struct ArchivedDocument {
  void AppendTo(std::string& bytes) const;
  static ArchivedDocument From(ByteCursor& cursor);

  std::string name;
  std::string doctype;
  IdAttributes id_attributes;
  uint64_t root_variant = 0;  // Of its root element.
  uint64_t sections = 0;      // How many more than one it is in.
};

// Any threads can share it.
class Archive {
 public:
  static absl::StatusOr<std::unique_ptr<Archive>> Open(
      std::string name, std::unique_ptr<StoreReader> file);

  const Blocks& blocks() const { return blocks_; }
  const ArchiveLayout& layout() const { return layout_; }
  const NodeGuide& guide() const { return guide_; }
  const PathSummary& summary() const { return guide_.summary; }

  // With padding.
  absl::StatusOr<std::string> Unpack(uint64_t block) const;

  // In which it starts.
  size_t SectionOf(size_t document) const;

  // Those of one block.
  absl::StatusOr<std::vector<ArchivedDocument>> Documents(size_t block) const;

 private:
  Archive(std::string name, std::unique_ptr<StoreReader> file)
      : blocks_(std::move(name), std::move(file)) {}

  const Blocks blocks_;
  ArchiveLayout layout_;
  NodeGuide guide_;
};

// What Unpack gave, without its padding.
ByteCursor CursorOn(std::string_view unpacked);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_ARCHIVE_H_
