#include "binview/bytes/field_reader.h"

#include <algorithm>

#include "binview/bytes/virtual_stream.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {
namespace {

constexpr uint64_t kMostReadAhead = uint64_t{64} << 10;

}  // namespace

void FieldReader::Fill(Window& window, uint64_t offset, uint64_t size) {
  window.offset = offset;
  window.bytes.resize(size);
  bytes_read_ += size;
  if (absl::Status read = stream_.Read(offset, window.bytes); !read.ok()) {
    status_.Update(read);
    std::ranges::fill(window.bytes, '\0');
  }
}

std::string_view FieldReader::Fetch(uint64_t offset, uint64_t size) {
  const uint64_t end = offset + size;
  if (end > stream_.settled()) {
    unsettled_.assign(size, '\0');
    status_.Update(stream_.Read(offset, unsettled_));
    return unsettled_;
  }

  const auto holds = [&](const Window& window) {
    return offset >= window.offset &&
           end <= window.offset + window.bytes.size();
  };
  const uint64_t page_start = offset / kPageBytes * kPageBytes;
  Window& page = pages_[offset / kPageBytes % pages_.size()];
  if (holds(page)) {
    last_ = &page;
  } else if (holds(wide_)) {
    last_ = &wide_;
  } else if (end <= page_start + kPageBytes) {
    Fill(page, page_start,
         std::min(kPageBytes, stream_.settled() - page_start));
    last_ = &page;
  } else {
    const bool goes_on =
        offset >= wide_.offset &&
        offset <= wide_.offset + wide_.bytes.size() + kPageBytes;
    const uint64_t ahead = std::clamp<uint64_t>(
        goes_on ? 2 * wide_.bytes.size() : 0, kPageBytes, kMostReadAhead);
    Fill(wide_, offset, std::min(size + ahead, stream_.settled() - offset));
    last_ = &wide_;
  }
  return {last_->bytes.data() + (offset - last_->offset), size};
}

void FieldReader::AppendValue(const Codec& codec, uint64_t bit,
                              std::string& text) {
  if (codec.is_number()) {
    AppendText(codec, Word(codec, bit), text);
  } else {
    AppendText(codec, Bytes(bit / 8, codec.bits / 8), text);
  }
}

bool FieldReader::IsEmpty(const Codec& codec, uint64_t bit) {
  if (codec.bits == 0) return true;
  const bool ends_at_zero = codec.encoding == Encoding::kPaddedString ||
                            codec.encoding == Encoding::kTerminatedString;
  return ends_at_zero && Bytes(bit / 8, 1)[0] == '\0';
}

double FieldReader::Number(const Codec& codec, uint64_t bit) {
  if (codec.is_integer() && codec.notation == Notation::kPlain) {
    const uint64_t word = Word(codec, bit);
    return codec.encoding == Encoding::kSigned
               ? static_cast<double>(static_cast<int64_t>(word))
               : static_cast<double>(word);
  }
  std::string text;
  AppendValue(codec, bit, text);
  return ParseNumber(text);
}

uint64_t FieldReader::FindZero(uint64_t offset, uint64_t end) {
  while (offset < end) {
    const std::string_view bytes =
        Bytes(offset, std::min(end - offset, kPageBytes - offset % kPageBytes));
    if (const size_t zero = bytes.find('\0'); zero != std::string_view::npos)
      return offset + zero;
    offset += bytes.size();
  }
  return end;
}

}  // namespace xylem::binview
