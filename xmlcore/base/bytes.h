// Numbers and strings in stored bytes. Fixed numbers are little-endian; a
// varint has seven bits a byte, lowest first; a string has its length as a
// varint before it.

#ifndef XYLEM_XMLCORE_BASE_BYTES_H_
#define XYLEM_XMLCORE_BASE_BYTES_H_

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace xylem {

static_assert(std::endian::native == std::endian::little);

template <typename T>
void PutFixed(std::string& bytes, T value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof(value));
}

// The caller has seen to it that the bytes are there.
template <typename T = uint64_t>
T FixedAt(std::string_view bytes, size_t offset) {
  T value = {};
  std::memcpy(&value, bytes.data() + offset, sizeof(value));
  return value;
}

inline void PutVarint(std::string& bytes, uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
  bytes += static_cast<char>(value);
}

inline void PutString(std::string& bytes, std::string_view text) {
  PutVarint(bytes, text.size());
  bytes += text;
}

// Reads bytes that may be anything. After a fault it gives zeros and empty
// strings, so a caller can read freely and look at ok() once.
class ByteCursor {
 public:
  explicit ByteCursor(std::string_view bytes) : rest_(bytes) {}

  uint64_t Varint() {
    if (!rest_.empty() && static_cast<uint8_t>(rest_[0]) < 0x80) [[likely]] {
      const uint64_t value = static_cast<uint8_t>(rest_[0]);
      rest_.remove_prefix(1);
      return value;
    }

    uint64_t value = 0;
    for (size_t i = 0; i < rest_.size() && i < 10; ++i) {
      const uint64_t byte = static_cast<uint8_t>(rest_[i]);
      value |= (byte & 0x7F) << (7 * i);
      if (byte >= 0x80) continue;
      rest_.remove_prefix(i + 1);
      return value;
    }
    return Fail();
  }

  // A varint that must be less than `bound`.
  uint64_t Below(uint64_t bound) {
    const uint64_t value = Varint();
    return value < bound ? value : Fail();
  }

  // The number of things that follow, each of at least a byte.
  size_t Count() { return Below(rest_.size()); }

  template <typename T>
  T Fixed() {
    const std::string_view bytes = Bytes(sizeof(T));
    return bytes.empty() ? T() : FixedAt<T>(bytes, 0);
  }

  std::string_view Bytes(uint64_t size) {
    if (size > rest_.size()) size = Fail();
    const std::string_view bytes = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return bytes;
  }

  std::string_view String() { return Bytes(Varint()); }

  // Also for a fault that the caller finds. Returns 0.
  uint64_t Fail() {
    ok_ = false;
    rest_ = {};
    return 0;
  }

  bool ok() const { return ok_; }
  bool empty() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  bool ok_ = true;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_BYTES_H_
