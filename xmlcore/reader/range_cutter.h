#ifndef XYLEM_XMLCORE_READER_RANGE_CUTTER_H_
#define XYLEM_XMLCORE_READER_RANGE_CUTTER_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/open_tags.h"

namespace xylem {

// Follows the open elements from one chunk's outline to the next, and finds in
// each the last place where a range may start. Its time does not depend on the
// size of a chunk. It checks nothing: a fault is found by the range that has
// it, and then no later range counts.
class RangeCutter {
 public:
  // As RangeConsumer::Divisible.
  using Judge = std::function<size_t(const OpenTags&)>;

  explicit RangeCutter(Judge judge) : judge_(std::move(judge)) {}

  // For each chunk in order: the index of the token after the cut, if there is
  // one. open() are then the elements that it lies in.
  std::optional<size_t> Cut(Chunk& chunk);
  const OpenTags& open() const { return open_; }

  // There will be no more cuts, and no outline is needed.
  bool is_finished() const { return depth_ > 0 && open_.depth() == 0; }

 private:
  const Judge judge_;
  size_t depth_ = 0;
  OpenTags open_;  // Only those that are divisible.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_RANGE_CUTTER_H_
