#ifndef XYLEM_XMLCORE_SOURCE_STREAMER_H_
#define XYLEM_XMLCORE_SOURCE_STREAMER_H_

#include <cstddef>
#include <memory>

#include "absl/status/status.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/source/scanner.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

// Answers `expr`, whose `plan` streams, on windows of about `window_bytes`.
// Both must outlive it. If the input turns out to be malformed, the sink gets
// the nodes that were certain by then.
std::unique_ptr<Scanner> NewStreamer(
    const xpath::Expr& expr, const StreamPlan& plan,
    const std::shared_ptr<const NameTable>& names, size_t window_bytes);

// The same for a tree of what was read before an error. `unfinished` are its
// root, the elements that were open, and a text node that might have gone on.
absl::Status DeliverCertainNodes(const xpath::Expr& expr,
                                 const StreamPlan& plan, const Tree& tree,
                                 const NodeSet& unfinished, ResultSink& sink);

// Those nodes, of a builder whose reader has failed.
NodeSet UnfinishedNodes(DocumentBuilder& builder);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_STREAMER_H_
