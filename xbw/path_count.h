// Ours: counting the nodes of a plain path from the sizes of the paths.

#ifndef XYLEM_XBW_PATH_COUNT_H_
#define XYLEM_XBW_PATH_COUNT_H_

#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/status/status.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/source/source.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/xpath/query.h"

namespace xylem::xbw {

// For --explain.
inline constexpr std::string_view kCountedFromPaths =
    "xbw: counted from the sizes of the paths; no node is visited\n";

// Only a sink that takes XML can take a bare number of nodes.
inline Content ContentFor(const ResultSink& sink) {
  return sink.takes_xml() ? sink.content() : Content::kXml;
}

// For a path without predicates that is only counted, or count() of one.
std::optional<uint64_t> CountFromPaths(const Query& bound, Content content,
                                       const NodeGuide& guide);

absl::Status GiveCount(const Query& query, uint64_t count, ResultSink& sink);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_PATH_COUNT_H_
