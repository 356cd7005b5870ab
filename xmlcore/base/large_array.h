// Storage for arrays that may grow to gigabytes.
//
// std::vector grows by copying, which needs the old and the new array at once.
// Here a large array is a mapping that grows in place, and capacity that is
// never written costs no memory.
//
// It does not ask for huge pages. They load a document a little faster when
// they are at hand, but three times slower in a virtual machine that has given
// its free memory back to the host.

#ifndef XYLEM_XMLCORE_BASE_LARGE_ARRAY_H_
#define XYLEM_XMLCORE_BASE_LARGE_ARRAY_H_

#include <cstddef>
#include <future>
#include <type_traits>
#include <utility>

namespace xylem {

// For work that frees and takes the same few megabytes again and again. glibc
// would give them back to the kernel each time, and fault them in anew, until
// it has once freed a larger block.
void KeepFreedMemory();

class LargeBuffer {
 public:
  LargeBuffer() = default;
  LargeBuffer(LargeBuffer&& other) noexcept { *this = std::move(other); }
  LargeBuffer& operator=(LargeBuffer&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(capacity_, other.capacity_);
    std::swap(prepared_, other.prepared_);
    std::swap(preparing_, other.preparing_);
    return *this;
  }
  ~LargeBuffer();

  // Keeps the contents. Throws std::bad_alloc, as the standard containers do.
  void Grow(size_t bytes);

  // For a buffer that is being filled, and is now `used` bytes in: takes the
  // page faults of the next few megabytes at once, on another thread if
  // `in_parallel`.
  void PrepareAhead(size_t used, bool in_parallel);

  void* data() const { return data_; }
  size_t capacity() const { return capacity_; }

 private:
  void* data_ = nullptr;
  size_t capacity_ = 0;
  size_t prepared_ = 0;
  std::future<void> preparing_;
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

  void PrepareAhead(size_t used, bool in_parallel) {
    buffer_.PrepareAhead(used * sizeof(T), in_parallel);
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
