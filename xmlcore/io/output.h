#ifndef XYLEM_XMLCORE_IO_OUTPUT_H_
#define XYLEM_XMLCORE_IO_OUTPUT_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace xylem {

// Buffered writing. The first error sticks, and later writes are dropped, so a
// caller can write freely and look once, at Flush.
class Output {
 public:
  using Drain = std::function<absl::Status(std::string_view)>;

  explicit Output(Drain drain, size_t buffer_size = size_t{1} << 16);

  // `name` is for messages. The descriptor stays open.
  static Output ToDescriptor(int descriptor, std::string name);
  static Output ToString(std::string& target);

  void Write(std::string_view bytes) {
    if (bytes.size() > capacity_ - size_) [[unlikely]] {
      WriteThrough(bytes);
      return;
    }
    Copy(bytes, buffer_.get() + size_);
    size_ += bytes.size();
  }

  void Write(char byte) {
    if (size_ == capacity_) [[unlikely]] {
      Flush().IgnoreError();
    }
    buffer_[size_++] = byte;
  }

  // Must be called at the end: the destructor could not report an error.
  absl::Status Flush();

  const absl::Status& status() const { return status_; }

  // The bytes that have been written, but not yet drained.
  size_t buffered() const { return size_; }

 private:
  // Names and most text are so short that calling memcpy would be most of the
  // work.
  static void Copy(std::string_view bytes, char* to) {
    const auto both_ends = [&](auto word) {
      std::memcpy(to, bytes.data(), sizeof(word));
      std::memcpy(to + bytes.size() - sizeof(word),
                  bytes.data() + bytes.size() - sizeof(word), sizeof(word));
    };
    if (bytes.size() > 16) {
      std::memcpy(to, bytes.data(), bytes.size());
    } else if (bytes.size() >= 8) {
      both_ends(uint64_t{});
    } else if (bytes.size() >= 4) {
      both_ends(uint32_t{});
    } else if (bytes.size() >= 2) {
      both_ends(uint16_t{});
    } else if (!bytes.empty()) {
      *to = bytes[0];
    }
  }

  void WriteThrough(std::string_view bytes);

  Drain drain_;
  std::unique_ptr<char[]> buffer_;
  size_t capacity_;
  size_t size_ = 0;
  absl::Status status_;
};

// Writes all of `bytes`, through interruptions and short writes.
absl::Status WriteFully(int descriptor, std::string_view bytes,
                        std::string_view name);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_OUTPUT_H_
