// Nakao, section 5.4 and Figure 5.7: each fragment is parsed whole and answers
// its rewritten queries; then the results are joined at the cut edges, and
// sorted (section 5.4.2).

#ifndef XYLEM_PARTITION_PUBLISHED_QUERY_H_
#define XYLEM_PARTITION_PUBLISHED_QUERY_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>

#include "absl/status/status.h"
#include "partition/catalog.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/node.h"

namespace xylem::partition {

// In nanoseconds, over all queries so far.
struct PhaseTimes {
  std::atomic<uint64_t> analysis = 0;
  std::atomic<uint64_t> evaluation = 0;
  std::atomic<uint64_t> integration = 0;
};

// The thesis has no horizontal cuts, and no namespaces; this allows those of
// the root element.
bool HasPublishedForm(const Catalog& catalog);

// For a partition of that form, a path that selects elements, and a sink that
// takes XML. It holds the result in memory.
absl::Status RunAsPublished(const Catalog& catalog,
                            std::span<const PathStep> steps,
                            const std::shared_ptr<InputInfo>& info,
                            const ReaderOptions& options, ResultSink& sink,
                            PhaseTimes& times);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_PUBLISHED_QUERY_H_
