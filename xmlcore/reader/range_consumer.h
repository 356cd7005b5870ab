// One document on many threads. It is cut into ranges, each of which starts and
// ends after a tag. A thread takes a range all the way from bytes to results,
// given only the start tags of the elements that are open where it starts.
//
// This is for xmlcore, and not a stable interface.

#ifndef XYLEM_XMLCORE_READER_RANGE_CONSUMER_H_
#define XYLEM_XMLCORE_READER_RANGE_CONSUMER_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "absl/status/status.h"
#include "xmlcore/base/effect.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/tree/name_table.h"

namespace xylem {

// Takes ranges, one after another but not neighbours, and on any thread.
class RangeConsumer {
 public:
  enum class End : uint8_t { kCut, kDocument, kError };

  virtual ~RangeConsumer() = default;

  // `open` are start tags from the root down, with what is attached to them.
  // Returns how many of them a range may start in. The answer for an element
  // must depend on nothing below it.
  virtual size_t Divisible(std::span<const Event> open) = 0;

  // `open` is empty for the first range.
  virtual void Begin(std::span<const Event> open) = 0;
  virtual absl::Status Add(std::span<const Event> batch) = 0;

  // kError is for an error in the input. Nothing follows an error of Add.
  virtual absl::Status Finish(End end) = 0;
};

// Called on any thread. Each consumer has names of its own. Its effects come in
// the order of the ranges, on the thread that has divided the document.
using NewRangeConsumer = std::function<std::unique_ptr<RangeConsumer>(
    std::shared_ptr<const NameTable> names, PostEffect post)>;

struct RangeStatistics {
  uint64_t ranges = 0;

  // Of the work that only one thread can do at a time: finding the cuts,
  // applying the effects, and reading what is not a plain file.
  std::chrono::nanoseconds serial_time{0};

  // From starting the threads to their end.
  std::chrono::nanoseconds time{0};
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_RANGE_CONSUMER_H_
