// Ours: answers that need no node.

#include "xbw/path_count.h"

#include <vector>

#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/xpath/parser.h"

namespace xylem::xbw {

std::optional<uint64_t> CountFromPaths(const Query& bound, Content content,
                                       const NodeGuide& guide) {
  const xpath::Expr& expr = *bound.parsed().expr;
  const bool is_call = expr.IsCall(xpath::Function::kCount);
  const auto steps = AsSimplePath(is_call ? expr.operand() : expr);
  if (!steps.has_value() || (!is_call && content != Content::kNone))
    return std::nullopt;

  uint64_t count = 0;
  const std::vector<uint8_t> paths = guide.summary.Match(*steps, *guide.names);
  for (PathId path = 0; path < paths.size(); ++path)
    count += paths[path] * guide.summary[path].nodes;
  return count;
}

absl::Status GiveCount(const Query& query, uint64_t count, ResultSink& sink) {
  if (query.type() == Type::kNodeSet) return sink.Counted(count);
  XYLEM_ASSIGN_OR_RETURN(const auto nothing, Document::Parse("<a/>"));
  return sink.Scalar(Result(static_cast<double>(count), *nothing));
}

}  // namespace xylem::xbw
