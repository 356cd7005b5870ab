#include "xmlcore/reader/chunker.h"

#include <algorithm>
#include <chrono>
#include <cstring>

#include "xmlcore/base/characters.h"

namespace xylem {
namespace {

// How long what a pipe has given may wait for more.
constexpr std::chrono::milliseconds kPatience(20);

// Pieces start at multiples of the size, but for a shift within this reach.
size_t ReachFor(size_t chunk_size) {
  return std::clamp<size_t>(chunk_size, 8, 1024);
}

size_t LastCharacterEnd(std::string_view text) {
  return text.ends_with('\r') ? text.size() - 1 : WholeCharactersLength(text);
}

size_t LastCut(std::string_view text) {
  const auto* open =
      static_cast<const char*>(memrchr(text.data(), '<', text.size()));
  return open != nullptr && open != text.data() ? open - text.data()
                                                : LastCharacterEnd(text);
}

// Where `close` is, if no `open` comes before it; else 0.
size_t UnmatchedClose(std::string_view text, std::string_view open,
                      std::string_view close) {
  const size_t at = text.find(close);
  const bool is_unmatched =
      at != std::string_view::npos &&
      text.substr(0, at).find(open) == std::string_view::npos;
  return is_unmatched ? at : 0;
}

// From 1 up. It depends on nothing but `text`, so two threads that read the
// pieces on either side agree.
size_t FirstCut(std::string_view text) {
  constexpr size_t kLongEnoughToLookAround = 64;
  size_t from = 1;
  if (text.size() >= kLongEnoughToLookAround) {
    from = std::max({from, UnmatchedClose(text, "<![", "]]>"),
                     UnmatchedClose(text, "<!-", "-->")});
  }
  if (const size_t open = text.find('<', from); open != std::string_view::npos)
    return open;

  size_t cut = 1;
  while (cut < text.size() && ((text[cut] & 0xC0) == 0x80 ||
                               (text[cut] == '\n' && text[cut - 1] == '\r')))
    ++cut;
  return cut;
}

}  // namespace

void Chunker::AppendTo(Chunk& chunk) {
  const size_t start = chunk.size();
  chunk.Append(carried_);
  size_t filled = chunk.size();
  chunk.Resize(filled + chunk_size_);

  using Clock = std::chrono::steady_clock;
  std::optional<Clock::time_point> deadline;
  chunk.last = chunk.stalled = false;
  for (bool must_read = was_stalled_; filled < chunk.size() && !chunk.last;) {
    if (!std::exchange(must_read, false) && !source_->IsReady({})) {
      const Clock::time_point now = Clock::now();
      if (!deadline.has_value()) deadline = now + kPatience;
      chunk.stalled =
          !source_->IsReady(std::chrono::ceil<std::chrono::milliseconds>(
              std::max(*deadline - now, Clock::duration())));
      if (chunk.stalled) break;
    }
    const auto read =
        source_->Read({chunk.data() + filled, chunk.size() - filled});
    filled += read.value_or(0);
    chunk.last = read.value_or(0) == 0;
    chunk.cut_by = read.status();
  }
  was_stalled_ = chunk.stalled;

  const std::string_view piece = chunk.text().substr(start, filled - start);
  size_t cut = piece.size();
  if (!chunk.last)
    cut = chunk.stalled ? LastCharacterEnd(piece) : LastCut(piece);
  if (!chunk.cut_by.ok()) cut = WholeCharactersLength(piece);
  carried_ = piece.substr(cut);
  chunk.Resize(start + cut);
  if (chunk.last) source_ = nullptr;  // Frees its buffers.
}

void Chunker::FitToSize(uint64_t input_size) {
  constexpr uint64_t kManyChunks = 2048;
  if (input_size / chunk_size_ >= kManyChunks) chunk_size_ *= 2;
}

void Chunker::UseThreads(int threads) {
  source_->UseThreads(threads);
  rest_ = source_->TakeRandomAccess();
  if (rest_.has_value()) rest_->start -= carried_.size();
}

uint64_t Chunker::InnerPieces(uint64_t size) const {
  if (!rest_.has_value()) return 0;
  return (size - std::min(size, rest_->start + ReachFor(chunk_size_))) /
         chunk_size_;
}

void Chunker::ReadPiece(uint64_t number, Chunk& chunk) const {
  const size_t reach = ReachFor(chunk_size_);
  chunk.Clear();
  chunk.Resize(chunk_size_ + reach);
  const absl::StatusOr<size_t> size = rest_->read(
      rest_->start + number * chunk_size_, {chunk.data(), chunk.size()});
  chunk.cut_by = size.status();
  chunk.last = size.value_or(0) < chunk.size();

  const std::string_view text = chunk.text().substr(0, size.value_or(0));
  const size_t end = chunk.last
                         ? text.size()
                         : chunk_size_ + FirstCut(text.substr(chunk_size_));
  chunk.Resize(end);
  if (number > 0)
    chunk.RemovePrefix(std::min(FirstCut(text.substr(0, reach)), end));
}

}  // namespace xylem
