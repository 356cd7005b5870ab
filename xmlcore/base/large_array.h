// Storage for arrays that may grow to gigabytes.
//
// std::vector grows by copying, which needs the old and the new array at once,
// and takes a page fault for every 4 KiB. Here a large array is a mapping that
// grows in place, on huge pages where the kernel has them. Capacity that is
// never written costs no memory.

#ifndef XYLEM_XMLCORE_BASE_LARGE_ARRAY_H_
#define XYLEM_XMLCORE_BASE_LARGE_ARRAY_H_

#include <cstddef>
#include <type_traits>
#include <utility>

namespace xylem {

class LargeBuffer {
 public:
  LargeBuffer() = default;
  LargeBuffer(LargeBuffer&& other) noexcept { *this = std::move(other); }
  LargeBuffer& operator=(LargeBuffer&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~LargeBuffer();

  // Keeps the contents. Throws std::bad_alloc, as the standard containers do.
  void Grow(size_t bytes);

  void* data() const { return data_; }
  size_t capacity() const { return capacity_; }

 private:
  void* data_ = nullptr;
  size_t capacity_ = 0;
};

// Uninitialised room for elements. The owner knows how many are in use.
template <typename T>
class LargeArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  // Makes room for `count` elements in all, and returns data().
  T* Reserve(size_t count) {
    if (count > capacity()) [[unlikely]] {
      buffer_.Grow(count * sizeof(T));
    }
    return data();
  }

  size_t capacity() const { return buffer_.capacity() / sizeof(T); }
  T* data() { return static_cast<T*>(buffer_.data()); }
  const T* data() const { return static_cast<const T*>(buffer_.data()); }
  T& operator[](size_t i) { return data()[i]; }
  const T& operator[](size_t i) const { return data()[i]; }

 private:
  LargeBuffer buffer_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_LARGE_ARRAY_H_
