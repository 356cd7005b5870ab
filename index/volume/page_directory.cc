#include "index/volume/page_directory.h"

#include <algorithm>
#include <utility>

namespace xylem::index {
namespace {

constexpr size_t kFanOut = 32;

size_t GroupsOf(size_t count) { return (count + kFanOut - 1) / kFanOut; }

}  // namespace

std::string PageDirectory::Encode(std::span<const Entry> pages) {
  std::string bytes;
  PutFixed<uint32_t>(bytes, pages.size());
  for (const Entry& page : pages) PutFixed(bytes, page.block);
  uint32_t documents = 0;
  PutFixed(bytes, documents);
  for (const Entry& page : pages) PutFixed(bytes, documents += page.documents);

  std::vector<uint32_t> depths(pages.size());
  std::ranges::transform(pages, depths.begin(), &Entry::least_depth);
  for (;;) {
    for (const uint32_t depth : depths) PutFixed(bytes, depth);
    if (depths.size() <= 1) return bytes;
    std::vector<uint32_t> least(GroupsOf(depths.size()), ~uint32_t{0});
    for (size_t i = 0; i < depths.size(); ++i)
      least[i / kFanOut] = std::min(least[i / kFanOut], depths[i]);
    depths = std::move(least);
  }
}

PageDirectory::PageDirectory(std::string_view block) : bytes_(block) {
  const size_t pages = ByteCursor(block).Fixed<uint32_t>();
  size_t end = 2 * pages + 2;
  for (size_t size = pages;; size = GroupsOf(size)) {
    levels_.push_back({std::exchange(end, end + size), size});
    if (size <= 1) break;
  }
  if (pages <= kMostPages && block.size() == end * sizeof(uint32_t))
    size_ = pages;
}

size_t PageDirectory::PageOfDocument(size_t document) const {
  size_t low = 0;
  for (size_t high = size_ - 1; low < high;) {
    const size_t middle = (low + high) / 2;
    if (documents_before(middle + 1) > document) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

// It climbs until a neighbour in the same group has such a node, and then goes
// down into that.
std::optional<size_t> PageDirectory::Nearest(size_t page, uint32_t depth,
                                             int step) const {
  const auto find = [&](const Level& level, size_t group,
                        size_t at) -> std::optional<size_t> {
    for (; at < level.size && at / kFanOut == group; at += step) {
      if (At(level.start + at) < depth) return at;
    }
    return std::nullopt;
  };

  std::optional<size_t> found;
  size_t level = 0;
  for (size_t at = page; level < levels_.size(); ++level, at /= kFanOut) {
    found = find(levels_[level], at / kFanOut, at + step);
    if (found.has_value()) break;
  }
  while (found.has_value() && level-- > 0) {
    const size_t first = *found * kFanOut;
    const size_t last = std::min(first + kFanOut, levels_[level].size) - 1;
    found = find(levels_[level], *found, step > 0 ? first : last);
  }
  return found;
}

}  // namespace xylem::index
