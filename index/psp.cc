// Shimizu and Yoshikawa, sections 3 and 4.2.

#include "index/psp.h"

#include <utility>

namespace xylem::index {

bool IsParent(const Psp& parent, const Psp& node, const PathSummary& summary) {
  return node.path != kRootPath && summary[node.path].parent == parent.path &&
         node.order.starts_with(parent.order);
}

bool IsAncestor(const Psp& ancestor, const Psp& node,
                const PathSummary& summary) {
  PathId path = node.path;
  while (summary[path].depth > summary[ancestor.path].depth)
    path = summary[path].parent;
  return path == ancestor.path && path != node.path &&
         node.order.starts_with(ancestor.order);
}

std::vector<uint32_t> MapSearchKeys(const NodeGuide& guide,
                                    bool by_reversed_path) {
  std::vector<uint32_t> numbers(guide.summary.size());
  for (PathId path = 0; path < numbers.size(); ++path)
    numbers[path] = by_reversed_path ? guide.summary[path].parent : path;
  return by_reversed_path
             ? RankUpwardPaths(std::move(numbers), guide.RankLabels())
             : numbers;
}

void PutBigEndian(std::string& bytes, uint64_t value, size_t width) {
  while (width-- > 0) bytes += static_cast<char>(value >> (8 * width));
}

uint64_t TakeBigEndian(ByteCursor& cursor, size_t width) {
  uint64_t value = 0;
  for (const char byte : cursor.Bytes(width))
    value = value << 8 | static_cast<uint8_t>(byte);
  return value;
}

void DeweyTable::Add(PathId path, uint32_t parent) {
  if (path >= last_.size()) last_.resize(path + 1);
  Node& last = last_[path];
  last = {parent,
          path == kRootPath || last.parent == parent ? last.position + 1 : 1};
  nodes_.push_back(last);
}

void DeweyTable::AppendOrder(uint32_t node, std::string& bytes) const {
  size_t steps = 1;
  for (uint32_t at = node; nodes_[at].parent != at; at = nodes_[at].parent)
    ++steps;
  bytes.resize(bytes.size() + steps * kDeweyStepBytes);
  for (char* out = bytes.data() + bytes.size(); steps > 0;
       --steps, node = nodes_[node].parent) {
    for (size_t byte = 0; byte < kDeweyStepBytes; ++byte)
      *--out = static_cast<char>(nodes_[node].position >> (8 * byte));
  }
}

}  // namespace xylem::index
