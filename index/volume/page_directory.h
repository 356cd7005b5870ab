// Where the pages of nodes are, and what a search can know of one without
// reading it. All numbers are u32:
//
//   the number of pages; for each its block; for each, and for their end, how
//   many documents start before it; for each the least depth of its nodes;
//   then the least of each 32 of those, and so on until one is left

#ifndef XYLEM_INDEX_VOLUME_PAGE_DIRECTORY_H_
#define XYLEM_INDEX_VOLUME_PAGE_DIRECTORY_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/bytes.h"

namespace xylem::index {

// Twice the number of a node fits in five bytes.
inline constexpr size_t kMostPages = (size_t{1} << 26) - 1;

class PageDirectory {
 public:
  struct Entry {
    uint32_t block = 0;
    uint32_t documents = 0;  // That start in the page.
    uint32_t least_depth = 0;
  };

  static std::string Encode(std::span<const Entry> pages);

  // `block` must outlive it. If that makes no sense, it has no pages.
  explicit PageDirectory(std::string_view block);

  size_t size() const { return size_; }
  uint32_t block(size_t page) const { return At(1 + page); }
  uint32_t documents_before(size_t page) const { return At(1 + size_ + page); }
  uint32_t least_depth(size_t page) const {
    return At(levels_[0].start + page);
  }

  // Where it starts. After the last document, that is the last page.
  size_t PageOfDocument(size_t document) const;

  // The nearest page after `page`, or before it, with a node that is less deep
  // than `depth`.
  std::optional<size_t> NextAbove(size_t page, uint32_t depth) const {
    return Nearest(page, depth, 1);
  }
  std::optional<size_t> PreviousAbove(size_t page, uint32_t depth) const {
    return Nearest(page, depth, -1);
  }

 private:
  struct Level {
    size_t start;
    size_t size;
  };

  uint32_t At(size_t index) const {
    return FixedAt<uint32_t>(bytes_, index * sizeof(uint32_t));
  }
  std::optional<size_t> Nearest(size_t page, uint32_t depth, int step) const;

  std::string_view bytes_;
  size_t size_ = 0;
  std::vector<Level> levels_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_PAGE_DIRECTORY_H_
