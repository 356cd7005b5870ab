#include "xmlcore/reader/chunk.h"

#include <cstdint>
#include <cstring>

namespace xylem {

void Chunk::RemovePrefix(size_t size) {
  size_ -= size;
  std::memmove(data(), data() + size, size_);
}

size_t Chunk::OffsetOf(const Token& token) const {
  const bool is_tag = token.is_tag() || IsStartToken(token);
  const auto address =
      reinterpret_cast<uintptr_t>(token.data) + (is_tag ? token.size : 0);
  for (const char* base : {text().data(), decoded_.data()}) {
    const uintptr_t offset = address - reinterpret_cast<uintptr_t>(base);
    if (base != nullptr && offset <= size_) return offset;
  }
  return size_;
}

}  // namespace xylem
