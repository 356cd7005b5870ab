#ifndef XYLEM_XMLCORE_BASE_ARENA_H_
#define XYLEM_XMLCORE_BASE_ARENA_H_

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

namespace xylem {

// Owns copies of strings. They stay in place when the arena grows or moves.
class Arena {
 public:
  std::string_view Copy(std::string_view text) {
    if (text.empty()) return {};
    if (blocks_.empty() || text.size() > capacity_ - used_) {
      // Small at first: most arenas hold a few short strings.
      capacity_ = std::max(
          text.size(), std::clamp<size_t>(capacity_ * 2, 256, size_t{1} << 18));
      blocks_.push_back(std::make_unique_for_overwrite<char[]>(capacity_));
      used_ = 0;
    }
    char* copy = blocks_.back().get() + used_;
    used_ += text.copy(copy, text.size());
    return {copy, text.size()};
  }

  void Clear() {
    blocks_.clear();
    capacity_ = 0;
  }

 private:
  std::vector<std::unique_ptr<char[]>> blocks_;
  size_t capacity_ = 0;  // Of the last block.
  size_t used_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_ARENA_H_
