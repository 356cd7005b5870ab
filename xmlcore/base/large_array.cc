#include "xmlcore/base/large_array.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

namespace xylem {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;

// ThreadSanitizer does not follow mremap, and AddressSanitizer sees overruns
// only on the heap.
bool IsMapped([[maybe_unused]] size_t capacity) {
#if defined(__SANITIZE_THREAD__) || defined(__SANITIZE_ADDRESS__)
  return false;
#else
  return capacity >= kHugePage;
#endif
}

}  // namespace

LargeBuffer::~LargeBuffer() {
  if (IsMapped(capacity_)) {
    munmap(data_, capacity_);
  } else {
    std::free(data_);
  }
}

void LargeBuffer::Grow(size_t bytes) {
  size_t capacity = std::max(bytes, capacity_ + capacity_ / 2);
  void* data = nullptr;
  if (!IsMapped(capacity)) {
    data = std::realloc(data_, capacity);
    if (data == nullptr) throw std::bad_alloc();
  } else {
    capacity = (capacity + kHugePage - 1) / kHugePage * kHugePage;
    data = IsMapped(capacity_)
               ? mremap(data_, capacity_, capacity, MREMAP_MAYMOVE)
               : mmap(nullptr, capacity, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED) throw std::bad_alloc();
    madvise(data, capacity, MADV_HUGEPAGE);  // Only advice: may fail.
    if (!IsMapped(capacity_) && data_ != nullptr) {
      std::memcpy(data, data_, capacity_);
      std::free(data_);
    }
  }
  data_ = data;
  capacity_ = capacity;
}

}  // namespace xylem
