#ifndef XYLEM_XMLCORE_SOURCE_SCAN_H_
#define XYLEM_XMLCORE_SOURCE_SCAN_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/analysis/holding.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/scanner.h"
#include "xmlcore/source/scout.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// All that a plan depends on in a sink.
struct SinkShape {
  static SinkShape Of(const ResultSink& sink) {
    return {sink.content(), sink.takes_pieces(), sink.takes_xml()};
  }
  auto operator<=>(const SinkShape&) const = default;

  Content content;
  bool takes_pieces;
  bool takes_xml;
};

// The plans of a bound query, and the passes by which it is streamed. A pass
// reads to the end even when the answer is known: the rest may be malformed.
class Scan {
 public:
  struct Outcome {
    size_t most_held = 0;
    uint64_t delivered = 0;  // Nodes of the result.
    bool gave_up = false;
  };

  Scan(Query query, SinkShape shape, size_t window_bytes);
  Scan(const Scan&) = delete;
  Scan& operator=(const Scan&) = delete;

  const StreamPlan& plan() const { return plan_; }
  bool has_two_passes() const { return !two_passes_.second.clues.empty(); }

  // If the plan streams.
  Holding holding() const;

  // Whether one pass holds all that it keeps, whatever the document.
  bool holds_all() const;

  // If the plan streams. Takes all the events of a new reader, unless it gives
  // up as Scanner::Task says.
  absl::Status OnePass(Reader& reader, ResultSink& sink, size_t budget,
                       Outcome& outcome);

  // If there are two passes.
  absl::StatusOr<Findings> FirstPass(Reader& reader, Outcome& outcome) const;

  // Leaves out the nodes that `outcome` has as delivered.
  absl::Status SecondPass(Reader& reader, const Findings& findings,
                          ResultSink& sink, Outcome& outcome) const;

 private:
  std::unique_ptr<Scanner> NewScanner(
      const std::shared_ptr<const NameTable>& names) const;

  const Query query_;
  const xpath::Expr& expr_;
  const SinkShape shape_;
  const size_t window_bytes_;
  StreamPlan plan_;
  TwoPasses two_passes_;
  std::optional<std::vector<PathStep>> element_path_;

  // Of the last document, with its automaton and buffers. It keeps `names_`.
  std::unique_ptr<Scanner> scanner_;
  const NameTable* names_ = nullptr;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_SCAN_H_
