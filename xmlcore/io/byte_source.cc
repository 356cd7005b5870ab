#include "xmlcore/io/byte_source.h"

#include <algorithm>

#include "xmlcore/base/status.h"

namespace xylem {

std::string_view PeekableSource::Fill(size_t size, size_t least) {
  if (ahead_.size() - position_ < size && !ended_) {
    ahead_.erase(0, std::exchange(position_, 0));
    size_t filled = ahead_.size();
    ahead_.resize(size);
    while (filled < size && !ended_ &&
           (filled < least || source_->IsReady({}))) {
      const auto read = source_->Read(std::span(ahead_).subspan(filled));
      status_ = read.status();
      filled += read.value_or(0);
      ended_ = read.value_or(0) == 0;
    }
    ahead_.resize(filled);
  }
  return std::string_view(ahead_).substr(position_);
}

std::string_view PeekableSource::PeekHead(size_t size) {
  constexpr size_t kShortestDocument = sizeof("<a/>") - 1;
  const std::string_view head = PeekSoon(size, kShortestDocument);
  return head.starts_with('<') ? head : Peek(size);
}

bool PeekableSource::IsReady(std::chrono::milliseconds patience) {
  return position_ < ahead_.size() || ended_ || source_->IsReady(patience);
}

void PeekableSource::UseThreads(int threads) {
  if (!ended_) source_->UseThreads(threads);
}

std::optional<RandomBytes> PeekableSource::TakeRandomAccess() {
  if (ended_) return std::nullopt;
  std::optional<RandomBytes> bytes = source_->TakeRandomAccess();
  if (bytes.has_value()) bytes->start -= ahead_.size() - position_;
  return bytes;
}

absl::StatusOr<size_t> PeekableSource::Read(std::span<char> buffer) {
  if (position_ < ahead_.size()) {
    const size_t size = ahead_.copy(buffer.data(), buffer.size(), position_);
    position_ += size;
    return size;
  }
  XYLEM_RETURN_IF_ERROR(status_);
  return ended_ ? 0 : source_->Read(buffer);
}

absl::Status ReadAll(ByteSource& source, size_t limit, std::string& text) {
  std::string block(size_t{1} << 16, '\0');
  while (text.size() <= limit) {
    XYLEM_ASSIGN_OR_RETURN(const size_t size, source.Read(block));
    if (size == 0) return absl::OkStatus();
    text.append(block, 0, size);
  }
  return OverLimit("the file is larger than the limit of ", limit, " bytes");
}

}  // namespace xylem
