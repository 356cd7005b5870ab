// Ours: what `xylem info` says of a store in either format.

#ifndef XYLEM_XBW_STORE_FACTS_H_
#define XYLEM_XBW_STORE_FACTS_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::xbw {

inline absl::StatusOr<Store::Facts> StoreFacts(const XbwStore& store,
                                               uint32_t format,
                                               const PathSummary& summary) {
  XYLEM_ASSIGN_OR_RETURN(const XbwStore::Sizes sizes, store.sizes());
  Store::Facts facts = {{"kind", "XBW store"},
                        {"format", Cat(format)},
                        {"bytes", Cat(sizes.total_bytes)},
                        {"nodes", Cat(sizes.nodes)}};
  AddSummaryFacts(summary, facts);
  facts.emplace_back("structure bytes", Cat(sizes.structure_bytes));
  facts.emplace_back(
      "structure bits a node",
      absl::StrFormat("%.2f", 8 * static_cast<double>(sizes.structure_bytes) /
                                  static_cast<double>(sizes.nodes)));
  return facts;
}

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_STORE_FACTS_H_
