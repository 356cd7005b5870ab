#include "xmlcore/reader/chunk.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace xylem {

void Chunk::Outline() {
  static constexpr auto kChanges = [] {
    std::array<ptrdiff_t, Token::kKindMask + 1> changes = {1, -1};
    changes[static_cast<size_t>(kDeclaringStartToken)] = 1;
    return changes;
  }();

  opened.clear();
  const Token* const first = token_room.data();
  ptrdiff_t height = 0;
#pragma GCC unroll 8
  for (const Token* token = first + token_count; token != first;) {
    height += kChanges[(--token)->label & Token::kKindMask];
    if (height > 0) [[unlikely]] {
      opened.push_back(token - first);
      height = 0;
    }
  }
  closed = -height;
  std::ranges::reverse(opened);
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
