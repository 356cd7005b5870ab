#include "xmlcore/source/store.h"

#include <cstdint>
#include <span>

#include "xmlcore/base/strings.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/tree/node.h"

namespace xylem {

void AddSummaryFacts(const PathSummary& summary, Store::Facts& facts) {
  uint64_t elements = 0;
  uint64_t attributes = 0;
  for (PathId id = 1; id < summary.size(); ++id) {
    (summary[id].kind == NodeKind::kElement ? elements : attributes) +=
        summary[id].nodes;
  }
  facts.emplace_back("elements", Cat(elements));
  facts.emplace_back("attributes", Cat(attributes));
  facts.emplace_back("paths", Cat(summary.size() - 1));
}

absl::Status Exhaust(Reader& reader) {
  return reader.ForEachBatch(
      [](std::span<const Event> /*batch*/) { return absl::OkStatus(); });
}

}  // namespace xylem
