// The first of two passes. It evaluates the clues of a plan, to learn where the
// second may cut the document. Only elements that outlast a window are noted,
// so the findings stay small however many nodes the clues have: the second pass
// holds any other element whole.

#ifndef XYLEM_XMLCORE_SOURCE_SCOUT_H_
#define XYLEM_XMLCORE_SOURCE_SCOUT_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/reader.h"

namespace xylem {

// Numbers the elements in document order, from 1. The root is 0.
class Ordinals {
 public:
  Ordinals() { open_.Reserve(1)[0] = 0; }

  void Add(std::span<const Event> events) {
    uint64_t* top = open_.Reserve(depth_ + events.size() + 2) + depth_;
    uint64_t count = count_;
    for (const Event& event : events) {
      count += event.kind() == EventKind::kStart ? 1 : 0;
      top[1] = count;
      top += event.depth_change();
    }
    depth_ = top - open_.data();
    count_ = count;
  }

  // Of the open node at `depth`.
  uint64_t operator[](size_t depth) const { return open_[depth]; }
  size_t depth() const { return depth_; }
  uint64_t count() const { return count_; }

 private:
  LargeArray<uint64_t> open_;
  size_t depth_ = 0;
  uint64_t count_ = 0;
};

struct Findings {
  // For each clue, the number of its nodes that are about one element.
  using Counts = std::vector<uint64_t>;

  // By ordinal, the nodes that may be cut.
  absl::flat_hash_map<uint64_t, Counts> divisible;
  uint64_t elements = 0;
};

// Takes all the events of a new reader, and raises `most_held`.
absl::StatusOr<Findings> Scout(const TwoPasses& passes, Reader& reader,
                               size_t window_bytes, size_t& most_held);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_SCOUT_H_
