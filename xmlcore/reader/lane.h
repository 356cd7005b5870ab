#ifndef XYLEM_XMLCORE_READER_LANE_H_
#define XYLEM_XMLCORE_READER_LANE_H_

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/crew.h"
#include "xmlcore/dtd/dtd.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/event_maker.h"
#include "xmlcore/reader/open_tags.h"
#include "xmlcore/reader/portion.h"
#include "xmlcore/reader/range_consumer.h"
#include "xmlcore/reader/tokenizer.h"

namespace xylem {

// A document that is being read in ranges, as its reader has opened it.
struct DividedDocument {
  const std::string& name;
  const Tokenizer& tokenizer;
  const Dtd& dtd;  // To be copied.
  uint64_t spent_in_prolog;
  std::span<const Event> prolog;
  const NameTable& prolog_names;
  const Portion& portion;
  NewRangeConsumer new_consumer;

  // On the reader's thread. It is also called without any, after each range.
  std::function<void(const std::vector<std::string>&)> warn;
};

// Some of the tokens of a chunk.
struct Stretch {
  std::shared_ptr<Chunk> chunk;
  size_t begin = 0;
  size_t end = 0;
};

// All that a thread needs to take a range from its tokens to its effects. It
// shares nothing that changes with other lanes, but for the raw names.
class Lane {
 public:
  // `spent` is the expansion of the ranges whose effects have been applied.
  Lane(const DividedDocument& document, Crew& crew,
       std::atomic<uint64_t>& spent);

  size_t Divisible(const OpenTags& open);

  // `open` must stay until Finish, and is empty for the first range. After an
  // error, which becomes an effect, a lane does nothing more.
  void Begin(const OpenTags& open, Crew::Turn& turn);
  void Add(const Stretch& stretch);
  void Finish(const Chunk& last);

  // On the reader's thread: gives it the names, and the files that were read.
  void Report(NameTable& names);

 private:
  absl::Status Replay(const OpenTags& open);  // Into open_events_.
  void Consume(std::span<const Event> batch, const absl::Status& input);
  void Fail(const absl::Status& status);

  const DividedDocument& document_;
  Crew& crew_;
  std::atomic<uint64_t>& spent_;

  Dtd dtd_;
  Tokenizer tokenizer_;
  EventMaker maker_;
  ReadLog reads_;
  std::unique_ptr<RangeConsumer> consumer_;

  Chunk no_text_;
  std::vector<Token> open_tokens_;
  std::span<const Event> open_events_;

  Crew::Turn* turn_ = nullptr;
  uint64_t spent_before_ = 0;
  bool has_failed_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_LANE_H_
