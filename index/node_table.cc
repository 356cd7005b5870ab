// Ours: the pages of the table of nodes.

#include "index/node_table.h"

#include <algorithm>

namespace xylem::index {
namespace {

// Eight bytes at a time: it is done for every value that is read.
uint32_t CountByte(std::string_view bytes, uint8_t byte) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  uint64_t sums = 0;
  size_t at = 0;
  for (; at + sizeof(uint64_t) <= bytes.size(); at += sizeof(uint64_t)) {
    const uint64_t word = FixedAt(bytes, at) ^ byte * kOnes;
    sums += ~(((word & 0x7F * kOnes) + 0x7F * kOnes) | word) >> 7 & kOnes;
  }
  static_assert(kNodesInPage / sizeof(uint64_t) < 256);
  const uint64_t pairs =
      (sums & 0x00FF00FF00FF00FF) + (sums >> 8 & 0x00FF00FF00FF00FF);
  return (pairs * 0x0001000100010001 >> 48) +
         std::ranges::count(bytes.substr(at), static_cast<char>(byte));
}

}  // namespace

void NodeTableWriter::EndPage() {
  counts_.resize(
      std::max<size_t>(counts_.size(), std::ranges::max(paths_) + 1));
  indexes_.resize(counts_.size());
  std::string head;
  uint32_t distinct = 0;
  for (const PathId path : paths_) {
    if (indexes_[path] != 0) continue;
    indexes_[path] = ++distinct;
    PutFixed(head, path);
    PutFixed(head, counts_[path]);
  }

  std::string page;
  PutFixed(page, distinct);
  page += head;
  for (const PathId path : paths_) {
    page += static_cast<char>(indexes_[path] - 1);
    if (distinct > kMostNarrowPaths)
      page += static_cast<char>((indexes_[path] - 1) >> 8);
    ++counts_[path];
  }
  for (const PathId path : paths_) indexes_[path] = 0;
  paths_.clear();
  stored_bytes_ += page.size();
  PutFixed(directory_, file_.Add(page));
}

std::string NodeTableWriter::Finish() {
  if (!paths_.empty()) EndPage();
  return directory_;
}

NodeTable::Page NodeTable::ReadPage(size_t number) const {
  const std::string_view block =
      number < full_pages_.size()
          ? blocks_[FixedAt(directory_, number * sizeof(uint64_t))]
          : "";
  ByteCursor cursor(block);
  const auto distinct = cursor.Fixed<uint32_t>();
  Page page = {cursor.Bytes(distinct * sizeof(uint64_t)), cursor.rest(), 0,
               summary_.size(), distinct > kMostNarrowPaths};
  page.size = page.indexes.size() / (page.is_wide ? 2 : 1);
  if (page.size == 0) blocks_.Damaged("its table of nodes").IgnoreError();
  if (cursor.ok() && page.size == kNodesInPage)
    full_pages_[number].store(block.data(), std::memory_order_relaxed);
  return page;
}

void NodeTable::Locator::Turn(uint32_t node) {
  number_ = node / kNodesInPage;
  page_ = table_.PageOf(node);
  tallies_.fill({});
}

ValuePlace NodeTable::Locator::operator()(uint64_t leaf) {
  const PathId path = PathOf(leaf);
  if (path == kRootPath) return {path, 0};

  const uint16_t slot = (first_ + leaf) % kNodesInPage;
  const uint16_t index = page_.IndexAt(slot);
  Tally& tally = tallies_[index % tallies_.size()];
  if (tally.index != index || tally.slot > slot) tally = {index};
  if (page_.is_wide) {
    for (size_t i = tally.slot; i < slot; ++i)
      tally.count += page_.IndexAt(i) == index ? 1 : 0;
  } else {
    tally.count +=
        CountByte(page_.indexes.substr(tally.slot, slot - tally.slot), index);
  }
  tally.slot = slot;
  return {path, tally.count + FixedAt<uint32_t>(
                                  page_.paths,
                                  index * sizeof(uint64_t) + sizeof(uint32_t))};
}

bool NodeTable::AllDeeper(uint32_t depth, uint32_t after,
                          uint32_t before) const {
  for (uint32_t at = before; at - 1 > after;) {
    const Page page = PageOf(at - 1);
    do {
      if (summary_[page.PathAt(--at % kNodesInPage)].depth <= depth)
        return false;
    } while (at % kNodesInPage != 0 && at - 1 > after);
  }
  return true;
}

std::optional<uint32_t> NodeTable::NextUpTo(uint32_t depth, uint32_t node,
                                            size_t pages) const {
  for (uint64_t at = uint64_t{node} + 1; pages > 0; --pages) {
    if (at >= node_count_) return node_count_;
    const Page page = PageOf(at);
    do {
      if (summary_[page.PathAt(at % kNodesInPage)].depth <= depth) return at;
    } while (++at % kNodesInPage != 0);
  }
  return std::nullopt;
}

std::optional<uint32_t> NodeTable::PreviousUpTo(uint32_t depth, uint32_t node,
                                                size_t pages) const {
  for (uint32_t at = node; pages > 0 && at > 0; --pages) {
    const Page page = PageOf(at - 1);
    do {
      if (summary_[page.PathAt(--at % kNodesInPage)].depth <= depth) return at;
    } while (at % kNodesInPage != 0);
  }
  return std::nullopt;
}

}  // namespace xylem::index
