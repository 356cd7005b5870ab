#include "index/volume/node_page.h"

#include <algorithm>

namespace xylem::index {

std::string NodePage::Encode(std::string_view nodes,
                             std::span<const Code> codes) {
  std::string block;
  PutFixed<uint16_t>(block, nodes.size());
  PutFixed<uint16_t>(block, codes.size());
  PutFixed<uint32_t>(block, 0);
  block += nodes;
  block.resize(kHeadBytes + BlocksOf(nodes.size()) * simd::kBlockSize, '\xFF');
  for (const Code& code : codes) PutFixed(block, code.path);
  for (const Code& code : codes) PutFixed(block, code.value_distance);
  for (const Code& code : codes) PutFixed(block, code.value_offset);

  const auto first_at = [&](uint32_t depth) {
    return std::ranges::lower_bound(codes, depth, {}, &Code::depth) -
           codes.begin();
  };
  for (const Code& code : codes) PutFixed<uint8_t>(block, first_at(code.depth));
  for (const Code& code : codes)
    PutFixed<uint8_t>(block, first_at(code.depth + 1));
  for (const Code& code : codes) PutFixed(block, code.kind);
  return block;
}

bool NodePage::IsValid(std::string_view block, const PathSummary& summary) {
  if (block.size() < kHeadBytes) return false;
  const size_t size = FixedAt<uint16_t>(block, 0);
  const size_t codes = FixedAt<uint16_t>(block, 2);
  const size_t blocks = BlocksOf(size);
  if (size == 0 || size > kMostNodesOfPage || codes == 0 ||
      codes > kMostCodes ||
      block.size() !=
          kHeadBytes + blocks * simd::kBlockSize + codes * kBytesOfCode)
    return false;

  // All nodes have a code, and the padding has none.
  const NodePage page(block.data());
  Marks coded;
  simd::BestKernels().mark_below(page.nodes(), blocks, codes, coded.data());
  coded[blocks - 1] ^= ~(~uint64_t{0} >> -size % simd::kBlockSize);
  uint64_t all = ~uint64_t{0};
  for (size_t i = 0; i < blocks; ++i) all &= coded[i];
  if (all != ~uint64_t{0}) return false;

  uint32_t depth = 0;
  for (size_t code = 0, begin = 0, end = 0; code < codes; ++code) {
    if (page.path(code) >= summary.size()) return false;
    const PathSummary::Path& path = summary[page.path(code)];
    if (code == end) {
      if (code > 0 && path.depth <= depth) return false;
      begin = code;
      end = page.level_end(code);
      depth = path.depth;
    }
    if (path.depth != depth || path.kind != page.kind(code) || end <= code ||
        end > codes || page.level_begin(code) != begin ||
        page.level_end(code) != end)
      return false;
  }
  return true;
}

uint8_t NodePage::FirstCodeAt(uint32_t depth,
                              const PathSummary& summary) const {
  size_t code = 0;
  while (code < codes_ && summary[path(code)].depth < depth)
    code = level_end(code);
  return code;
}

}  // namespace xylem::index
