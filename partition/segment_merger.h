// Ours: the pieces of several fragments, in document order.

#ifndef XYLEM_PARTITION_SEGMENT_MERGER_H_
#define XYLEM_PARTITION_SEGMENT_MERGER_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "partition/catalog.h"
#include "partition/fragment_reader.h"
#include "partition/slice.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/random_access_file.h"

namespace xylem::partition {

// Reads stretches of any fragments in parallel, and merges their segments into
// document order. It holds a few stretches at a time.
class SegmentMerger {
 public:
  // `read` has a flag for each stretch. `catalog` must outlive the merger.
  SegmentMerger(const Catalog& catalog, const std::vector<uint8_t>& read,
                const Slice& slice, int threads,
                std::shared_ptr<InputInfo> info);

  // The next segments, valid until the next call; none at the end.
  absl::StatusOr<std::span<const Segment>> Next();

 private:
  struct Loaded {
    size_t number = 0;
    std::string bytes;
    std::vector<Segment> segments;
    size_t next = 0;

    // Only the pieces of one text node have the same order.
    std::pair<uint64_t, size_t> key() const {
      return {segments[next].order, number};
    }
  };

  absl::Status ReadAhead();
  absl::Status Load(const RandomAccessFile& file, Loaded& loaded) const;

  const Catalog& catalog_;
  const Slice slice_;
  const std::shared_ptr<InputInfo> info_;
  std::vector<size_t> queue_;  // The stretches, by their order.
  size_t submitted_ = 0;
  size_t taken_ = 0;
  // The last of each fragment.
  std::vector<std::pair<size_t, OpenFile>> files_;
  std::vector<std::unique_ptr<Loaded>> active_;
  std::vector<std::unique_ptr<Loaded>> spare_;  // Their memory is used again.
  OrderedPool<absl::StatusOr<std::unique_ptr<Loaded>>> pool_;
};

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_SEGMENT_MERGER_H_
