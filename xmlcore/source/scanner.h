#ifndef XYLEM_XMLCORE_SOURCE_SCANNER_H_
#define XYLEM_XMLCORE_SOURCE_SCANNER_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/reader/range_consumer.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/totals.h"
#include "xmlcore/tree/node.h"

namespace xylem {

struct Findings;

// Answers one query on a document or on ranges of it, and then perhaps on the
// next document that has the same table of names.
class Scanner : public RangeConsumer {
 public:
  struct Task {
    const Reader* reader = nullptr;
    ResultSink* sink = nullptr;  // For nodes.

    // It gives up rather than hold more, if the reader can be reopened.
    size_t budget = kNoLimit;

    // For a second pass: what the first has found, and how many nodes of the
    // result the sink already has.
    const Findings* findings = nullptr;
    uint64_t skipped = 0;
  };

  // What it has done, beside giving nodes to the sink.
  struct Report {
    size_t most_held = 0;
    uint64_t delivered = 0;
    bool gave_up = false;
    std::vector<Subtotal> subtotals;
  };

  // Before the first range of each document.
  virtual void Start(const Task& task) = 0;

  // Between batches: gives the sink what is certain so far.
  virtual absl::Status Pause() = 0;

  // Since the last time.
  virtual Report TakeReport() = 0;

  // Whether the report is growing large.
  virtual bool has_much_to_report() const { return false; }
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_SCANNER_H_
