#include "xmlcore/reader/share_outliner.h"

#include <algorithm>
#include <string_view>

namespace xylem {
namespace {

// With more open, a share is not worth sending around.
constexpr size_t kMostOpenTagsOfShare = 1024;

// `text` starts with a well-formed tag.
std::string_view FirstTag(std::string_view text) {
  size_t end = text.find_first_of("\"'>");
  while (text[end] != '>')
    end = text.find_first_of("\"'>", text.find(text[end], end + 1) + 1);
  return text.substr(0, end + 1);
}

bool Extend(ShareOutline& outline, Chunk& chunk) {
  if (chunk.last || !chunk.fault.ok()) return false;
  chunk.Outline();
  const size_t own = std::min(chunk.closed, outline.opened.size());
  outline.opened.resize(outline.opened.size() - own);
  outline.closed += chunk.closed - own;
  for (const uint32_t index : chunk.opened) {
    const std::string_view rest =
        chunk.text().substr(chunk.OffsetOf(chunk.tokens()[index]));
    if (!rest.starts_with('<')) return false;
    outline.opened.emplace_back(FirstTag(rest));
  }
  return outline.opened.size() <= kMostOpenTagsOfShare;
}

}  // namespace

ShareOutline OutlinePieces(Chunk* first, const Chunker& chunker, uint64_t begin,
                           uint64_t end, ChunkJoiner& joiner,
                           Tokenizer& tokenizer) {
  ShareOutline outline;
  if (first != nullptr && !Extend(outline, *first)) return {};
  auto chunk = std::make_shared<Chunk>();
  for (uint64_t piece = begin; piece < end; ++piece) {
    chunker.ReadPiece(piece, *chunk);
    tokenizer.Tokenize(*chunk);
    if (joiner.Take(chunk, tokenizer) && !Extend(outline, *chunk)) return {};
  }

  outline.is_clean = !joiner.has_leftover();
  outline.end_piece = end;
  outline.bytes = joiner.bytes();
  outline.extent = {joiner.position().line - 1, joiner.position().column - 1};
  return outline;
}

}  // namespace xylem
