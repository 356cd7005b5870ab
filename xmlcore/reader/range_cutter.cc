#include "xmlcore/reader/range_cutter.h"

namespace xylem {

std::optional<size_t> RangeCutter::Cut(Chunk& chunk) {
  if (is_finished()) return std::nullopt;
  if (depth_ > 0 ? chunk.closed >= depth_ : chunk.opened.empty()) {
    open_.Truncate(0);  // The root has ended.
    depth_ = 1;
    return std::nullopt;
  }

  const size_t inherited = depth_ > 0 ? depth_ - chunk.closed : 0;
  depth_ = inherited + chunk.opened.size();
  if (inherited > open_.depth()) return std::nullopt;

  const std::span<const Token> tokens = chunk.tokens();
  open_.Truncate(inherited);
  for (const size_t index : chunk.opened) {
    if (!open_.Push(tokens.subspan(index))) break;
  }
  if (open_.depth() > inherited) open_.Truncate(judge_(open_));
  if (open_.depth() == 0 || open_.depth() < inherited) return std::nullopt;

  size_t end = open_.depth() == depth_
                   ? tokens.size()
                   : chunk.opened[open_.depth() - inherited];
  while (end > 0 && !tokens[end - 1].is_tag() && !IsStartToken(tokens[end - 1]))
    --end;
  if (end == 0) return std::nullopt;
  return end + AttributesOf(tokens.subspan(end - 1)).size();
}

}  // namespace xylem
