#include "xmlcore/base/large_array.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

#include "absl/base/config.h"

namespace xylem {
namespace {

constexpr size_t kGranule = size_t{2} << 20;
constexpr size_t kStep = 2 * kGranule;

// ThreadSanitizer does not follow mremap, and AddressSanitizer sees overruns
// only on the heap.
bool IsMapped([[maybe_unused]] size_t capacity) {
#if defined(ABSL_HAVE_THREAD_SANITIZER) || defined(ABSL_HAVE_ADDRESS_SANITIZER)
  return false;
#else
  return capacity >= kGranule;
#endif
}

}  // namespace

void KeepFreedMemory() {
  void* volatile const block = std::malloc(8 * kGranule);
  std::free(block);
}

LargeBuffer::~LargeBuffer() {
  if (preparing_.valid()) preparing_.wait();
  if (IsMapped(capacity_)) {
    munmap(data_, capacity_);
  } else {
    std::free(data_);
  }
}

void LargeBuffer::PrepareAhead(size_t used, bool in_parallel) {
  if (!IsMapped(used) || used + kStep / 2 < prepared_) return;
  const size_t from = std::max(prepared_, used / kGranule * kGranule);
  prepared_ = from + kStep;
  if (prepared_ > capacity_) Grow(prepared_);

  // This changes no byte, and older kernels just refuse it.
  const auto populate = [start = static_cast<char*>(data_) + from] {
    madvise(start, kStep, MADV_POPULATE_WRITE);
  };
  if (in_parallel) {
    preparing_ = std::async(populate);  // Deferred, if no thread is to be had.
  } else {
    populate();
  }
}

void LargeBuffer::Grow(size_t bytes) {
  if (preparing_.valid()) preparing_.wait();
  size_t capacity = std::max(bytes, capacity_ + capacity_ / 2);
  void* data = nullptr;
  if (!IsMapped(capacity)) {
    data = std::realloc(data_, capacity);
    if (data == nullptr) throw std::bad_alloc();
  } else {
    capacity = (capacity + kGranule - 1) / kGranule * kGranule;
    data = IsMapped(capacity_)
               ? mremap(data_, capacity_, capacity, MREMAP_MAYMOVE)
               : mmap(nullptr, capacity, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED) throw std::bad_alloc();
    if (!IsMapped(capacity_) && data_ != nullptr) {
      std::memcpy(data, data_, capacity_);
      std::free(data_);
    }
  }
  data_ = data;
  capacity_ = capacity;
}

}  // namespace xylem
