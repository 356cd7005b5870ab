#include "xmlcore/reader/chunker.h"

#include <cstring>

#include "xmlcore/base/characters.h"

namespace xylem {
namespace {

size_t CutPoint(std::string_view text) {
  const auto* open =
      static_cast<const char*>(memrchr(text.data(), '<', text.size()));
  if (open != nullptr && open != text.data()) return open - text.data();
  return text.ends_with('\r') ? text.size() - 1 : WholeCharactersLength(text);
}

}  // namespace

void Chunker::AppendTo(Chunk& chunk) {
  const size_t start = chunk.size();
  chunk.Append(carried_);
  size_t filled = chunk.size();
  chunk.Resize(filled + chunk_size_);

  chunk.last = false;
  while (filled < chunk.size() && !chunk.last) {
    const auto read =
        source_->Read({chunk.data() + filled, chunk.size() - filled});
    filled += read.value_or(0);
    chunk.last = read.value_or(0) == 0;
    chunk.cut_by = read.status();
  }

  const std::string_view piece = chunk.text().substr(start, filled - start);
  size_t cut = piece.size();
  if (!chunk.last) cut = CutPoint(piece);
  if (!chunk.cut_by.ok()) cut = WholeCharactersLength(piece);
  carried_ = piece.substr(cut);
  chunk.Resize(start + cut);
}

}  // namespace xylem
