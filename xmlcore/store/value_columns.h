// The text and the other values of nodes, grouped by path and compressed in
// blocks. Values of one path are alike, and a query wants few paths.
//
// A column is cut into segments: the lengths of some values as varints, then
// their bytes. A block is one zstd frame with a full segment, or with the short
// last segments of many columns. The directory has, for each path, a string of
// varints: for each segment its number of values, its block, and its offset.

#ifndef XYLEM_XMLCORE_STORE_VALUE_COLUMNS_H_
#define XYLEM_XMLCORE_STORE_VALUE_COLUMNS_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/store/block_inflater.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem {

class ValueColumnWriter {
 public:
  struct Options {
    size_t block_bytes;
    int level;            // zstd's.
    size_t memory_bytes;  // For the segments that are not full yet.
    int threads;
  };

  // `file` must outlive the writer.
  ValueColumnWriter(StoreWriter& file, const Options& options)
      : file_(file), options_(options), pool_(options.threads) {}

  void Add(PathId path, std::string_view value);

  // Writes the rest, and returns the directory.
  std::string Finish();

  uint64_t stored_bytes() const { return stored_bytes_; }

 private:
  struct Column {
    std::string lengths;
    std::string bytes;
    uint64_t count = 0;
    std::string directory;
  };

  struct Block {
    struct Segment {
      PathId path;
      uint64_t count;
      size_t offset;
    };
    std::string bytes;
    std::vector<Segment> segments;
  };

  void MoveToBlock(PathId path, Block& block);
  void FlushAll();
  void Submit(Block block);
  void Write(const Block& block);

  StoreWriter& file_;
  const Options options_;
  std::vector<Column> columns_;
  size_t held_bytes_ = 0;
  uint64_t stored_bytes_ = 0;
  OrderedPool<Block> pool_;
};

// Value number `ordinal` of a path.
struct ValuePlace {
  PathId path;
  uint32_t ordinal;
};

// Keeps the segment that each column was last asked for. Any threads can share
// it.
class ValueColumns {
 public:
  // `blocks` and the cursor's bytes must outlive the columns. `threads` is as
  // for ThreadCount.
  ValueColumns(const Blocks& blocks, ByteCursor& directory, int threads);

  void Append(ValuePlace place, std::string& text) const;

  // Calls `take` with each value in turn, which is valid only during that call.
  // Meanwhile, other threads decompress the blocks of the later ones.
  void ForEach(std::span<const ValuePlace> places,
               absl::FunctionRef<void(std::string_view)> take) const;

 private:
  using Block = std::shared_ptr<const std::string>;

  struct Segment {
    bool Has(uint64_t ordinal) const { return ordinal - first < count; }

    uint64_t first = 0;
    uint64_t count = 0;
    uint64_t block = 0;
    uint64_t offset = 0;
  };

  struct Column {
    const Segment* Find(uint64_t ordinal);
    void ReleaseAfter(uint64_t ordinal);

    std::string_view directory;
    std::vector<Segment> segments;
    Segment planned;

    Segment current;
    Block block;
    std::vector<size_t> starts;  // Of its values in the block, and one more.
  };

  std::vector<uint64_t> BlocksToRead(std::span<const ValuePlace> places) const;
  std::string_view View(ValuePlace place, BlockInflater* ahead) const;
  bool Load(Column& column, uint64_t ordinal, BlockInflater* ahead) const;
  Block Decompressed(uint64_t number, BlockInflater* ahead) const;

  const Blocks& blocks_;
  const int threads_;
  mutable std::mutex mutex_;
  mutable std::vector<Column> columns_;

  // The blocks that some column is in, and the last few besides.
  mutable absl::flat_hash_map<uint64_t, std::weak_ptr<const std::string>>
      known_;
  mutable std::deque<Block> recent_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_VALUE_COLUMNS_H_
