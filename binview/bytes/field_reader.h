// Ours: the buffering that section 3.3 recommends.

#ifndef XYLEM_BINVIEW_BYTES_FIELD_READER_H_
#define XYLEM_BINVIEW_BYTES_FIELD_READER_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "binview/bytes/codec.h"

namespace xylem::binview {

class VirtualStream;

// Buffered reading of the fields of a stream, for one thread. After an error it
// gives zeros, and status() tells.
class FieldReader {
 public:
  explicit FieldReader(const VirtualStream& stream) : stream_(stream) {}

  // Valid until the next call.
  std::string_view Bytes(uint64_t offset, uint64_t size) {
    if (offset >= last_->offset &&
        offset + size <= last_->offset + last_->bytes.size())
      return {last_->bytes.data() + (offset - last_->offset), size};
    return Fetch(offset, size);
  }

  uint64_t Word(const Codec& codec, uint64_t bit) {
    return LoadWord(codec, Bytes(bit / 8, BytesSpanned(bit, codec.bits)).data(),
                    bit % 8);
  }

  void AppendValue(const Codec& codec, uint64_t bit, std::string& text);
  bool IsEmpty(const Codec& codec, uint64_t bit);

  // XPath's number() of the text.
  double Number(const Codec& codec, uint64_t bit);

  // The offset of the first zero byte from `offset`; or `end`.
  uint64_t FindZero(uint64_t offset, uint64_t end);

  uint64_t bytes_read() const { return bytes_read_; }
  const absl::Status& status() const { return status_; }

 private:
  struct Window {
    uint64_t offset = 0;
    std::string bytes;
  };

  static constexpr uint64_t kPageBytes = 4096;

  std::string_view Fetch(uint64_t offset, uint64_t size);
  void Fill(Window& window, uint64_t offset, uint64_t size);

  const VirtualStream& stream_;

  // Pages, each in the slot of its number, serve scattered reads. A read that
  // fits no page goes to `wide_`, which grows while the reads go forwards.
  std::array<Window, 64> pages_;
  Window wide_;
  std::string unsettled_;
  const Window* last_ = &wide_;
  uint64_t bytes_read_ = 0;
  absl::Status status_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_BYTES_FIELD_READER_H_
