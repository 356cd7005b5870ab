// Nakao, section 4.2.3 and Table 4.2: the structure table, from paths to the
// blocks that hold them. It ends a compressed file. Its stretches are ours.
//
// Stretches tile the file before the table. Each is a run of whole siblings, or
// one tag of a frame: an element too large to be part of such a run. So leaving
// out the stretches that a query does not need leaves well-formed XML.

#ifndef XYLEM_COMPRESS_STRUCTURE_TABLE_H_
#define XYLEM_COMPRESS_STRUCTURE_TABLE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compress/block.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/io/output.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/store/path_table.h"

namespace xylem::compress {

struct Stretch {
  enum class Kind : uint8_t {
    kOwn,    // Markup that is not the document's.
    kFrame,  // In the table of frames, under the element's tags.
    kRun,
    kBlock,  // A run that is all one block, inside an element of ours.
  };
  static constexpr uint64_t kKinds = 4;

  Kind kind = Kind::kRun;
  uint64_t offset = 0;
  uint64_t size = 0;
  uint64_t checksum = 0;

  // Blocks are numbered from 0; their ids in the file start at 1.
  uint64_t first_block = 0;
  uint64_t block_count = 0;
  std::string_view block_places;  // See PutBlockPlace.
};

// Where a block is in its stretch.
struct BlockPlace {
  // From the end of the block before to our attributes.
  uint64_t gap = 0;
  uint64_t skeleton_size = 0;
  std::vector<Hotspot> hotspots;  // Without their depths.
};

void PutBlockPlace(std::string& bytes, const BlockPlace& place);
BlockPlace TakeBlockPlace(ByteCursor& cursor);

class StructureTableBuilder {
 public:
  // Returns the number of the stretch.
  uint64_t AddStretch(Stretch::Kind kind, std::string_view bytes,
                      uint64_t block_count = 0,
                      std::string_view block_places = {});

  // After bytes of it have been overwritten.
  void Rehash(uint64_t stretch, std::string_view bytes);

  PathTableBuilder& blocks() { return blocks_; }
  PathTableBuilder& runs() { return runs_; }
  PathTableBuilder& frames() { return frames_; }
  uint64_t block_count() const { return block_count_; }
  uint64_t stretch_count() const { return checksums_.size(); }
  uint64_t file_size() const { return file_size_; }

  // As processing instructions.
  void Write(const Guide& guide, std::string_view uri, bool is_nested,
             Output& output);

 private:
  std::string stretches_;
  std::vector<uint64_t> checksums_;
  uint64_t block_count_ = 0;
  uint64_t file_size_ = 0;
  PathTableBuilder blocks_;
  PathTableBuilder runs_;
  PathTableBuilder frames_;
};

struct StructureTable {
  // Null if the file does not end with a table that fits it, byte for byte.
  static std::unique_ptr<StructureTable> Find(const RandomAccessFile& file);

  std::string bytes;  // What the rest points into.
  bool is_nested = false;
  Guide guide;
  std::vector<Stretch> stretches;
  uint64_t block_count = 0;
  PathTable blocks;
  PathTable runs;
  PathTable frames;
};

// The end of a file, for a table of these bytes that starts at `offset`.
std::string TableAsInstructions(std::string_view bytes, std::string_view uri,
                                uint64_t offset);

// Whether these contents of the table's instructions, after the namespace, are
// all there and unharmed.
bool IsWholeTable(std::span<const std::string> contents);

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_STRUCTURE_TABLE_H_
