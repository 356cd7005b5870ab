#ifndef XYLEM_XMLCORE_SOURCE_STREAMER_H_
#define XYLEM_XMLCORE_SOURCE_STREAMER_H_

#include <cstddef>

#include "absl/status/status.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/source.h"

namespace xylem {

// Answers `expr`, whose `plan` streams, on windows of about `window_bytes`. It
// reads to the end even when the answer is known: the rest may be malformed.
absl::Status Stream(const xpath::Expr& expr, const StreamPlan& plan,
                    Reader& reader, size_t window_bytes, ResultSink& sink);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_STREAMER_H_
