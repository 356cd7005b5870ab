#include "index/volume/volume.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "index/psp.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::index {
namespace {

template <typename Layout, typename Visitor>
void ForEachField(Layout& layout, Visitor visit) {
  TreeShape::ForEachNumber(layout.stb, visit);
  TreeShape::ForEachNumber(layout.cob, visit);
  for (auto* number :
       {&layout.directory, &layout.ranks, &layout.value_bytes,
        &layout.first_documents, &layout.first_vocabulary,
        &layout.vocabulary_blocks, &layout.documents, &layout.vocabulary_bytes,
        &layout.cob_text_bytes, &layout.document_bytes})
    visit(*number);
}

// It stands in for a damaged one.
const char* HarmlessPage() {
  static const auto* const page = new std::string(
      NodePage::Encode(std::string(1, '\0'), std::vector<NodePage::Code>(1)));
  return page->data();
}

}  // namespace

void VolumeLayout::AppendTo(std::string& bytes) const {
  ForEachField(*this, [&](uint64_t number) { PutVarint(bytes, number); });
}

VolumeLayout VolumeLayout::From(ByteCursor& cursor) {
  VolumeLayout layout;
  ForEachField(layout, [&](uint64_t& number) { number = cursor.Varint(); });
  return layout;
}

absl::StatusOr<std::unique_ptr<Volume>> Volume::Open(
    std::string name, std::unique_ptr<StoreReader> part,
    uint64_t layout_block) {
  auto blocks = std::make_unique<Blocks>(std::move(name), std::move(part));
  ByteCursor cursor((*blocks)[layout_block]);
  const VolumeLayout layout = VolumeLayout::From(cursor);
  std::unique_ptr<Volume> volume(
      new Volume(std::move(blocks), layout, NodeGuide::From(cursor)));

  const size_t pages = volume->page_count();
  const uint64_t block_count = volume->blocks().file().block_count();
  if (!cursor.ok() || pages == 0 || layout.vocabulary_blocks > block_count ||
      layout.documents / kDocumentsOfBlock > block_count ||
      volume->directory().documents_before(pages) != layout.documents)
    return volume->blocks().Damaged("the layout of a volume");
  return volume;
}

Volume::Volume(std::unique_ptr<Blocks> blocks, const VolumeLayout& layout,
               NodeGuide guide)
    : blocks_(std::move(blocks)),
      layout_(layout),
      guide_(std::move(guide)),
      directory_((*blocks_)[layout.directory]),
      stb_(*blocks_, layout.stb),
      cob_(*blocks_, layout.cob),
      pages_(directory_.size()) {}

const char* Volume::Load(size_t page) const {
  const std::string_view block = blocks()[directory_.block(page)];
  if (!NodePage::IsValid(block, summary())) {
    blocks().Damaged(Cat("page ", page, " of its nodes")).IgnoreError();
    return HarmlessPage();
  }
  pages_[page].store(block.data(), std::memory_order_relaxed);
  return block.data();
}

NodeId Volume::FirstAbove(NodeId node, uint32_t depth) const {
  const NodePage page = Page(PageOf(node));
  const size_t found =
      kernels_.first_below(page.nodes(), OffsetOf(node), page.size(),
                           page.FirstCodeAt(depth, summary()));
  return found < page.size() ? NodeAt(PageOf(node), found)
                             : FirstAboveAfter(PageOf(node), depth);
}

NodeId Volume::FirstAboveAfter(size_t page, uint32_t depth) const {
  const std::optional<size_t> next = directory_.NextAbove(page, depth);
  if (!next.has_value()) return end();
  const NodePage nodes = Page(*next);
  const size_t found = kernels_.first_below(
      nodes.nodes(), 0, nodes.size(), nodes.FirstCodeAt(depth, summary()));
  if (found < nodes.size()) return NodeAt(*next, found);
  blocks().Damaged("its directory of pages").IgnoreError();
  return NodeAt(*next);
}

NodeId Volume::LastAboveBefore(size_t page, uint32_t depth,
                               NodeId floor) const {
  const std::optional<size_t> last = directory_.PreviousAbove(page, depth);
  if (!last.has_value() || *last < PageOf(floor)) return kNoNode;
  const NodePage nodes = Page(*last);
  const size_t found = kernels_.last_below(
      nodes.nodes(), *last == PageOf(floor) ? OffsetOf(floor) : 0, nodes.size(),
      nodes.FirstCodeAt(depth, summary()));
  return found < nodes.size() ? NodeAt(*last, found) : kNoNode;
}

StoredDocument Volume::Document(size_t number) const {
  const std::optional<StoredDocument> document =
      DocumentIn(blocks()[layout_.first_documents + number / kDocumentsOfBlock],
                 number % kDocumentsOfBlock);
  if (document.has_value() && document->root < document->end &&
      document->end <= end())
    return *document;
  blocks().Damaged("its list of documents").IgnoreError();
  return {kRootNode, end()};
}

size_t Volume::DocumentOf(NodeId node) const {
  const NodePage page = Page(PageOf(node));
  const size_t roots =
      page.path(0) == kRootPath
          ? kernels_.count(page.nodes(), 0, OffsetOf(node) + 1, 0)
          : 0;
  return std::min<size_t>(directory_.documents_before(PageOf(node)) + roots - 1,
                          layout_.documents - 1);
}

std::string_view Volume::ByPath(uint64_t block, size_t entry_bytes) const {
  const std::string_view bytes = blocks()[block];
  if (bytes.size() == summary().size() * entry_bytes) return bytes;
  blocks().Damaged("a table of its paths").IgnoreError();
  return {};
}

uint32_t Volume::RankOf(PathId path) const {
  const std::string_view ranks = ByPath(layout_.ranks, sizeof(uint32_t));
  return ranks.empty() ? 0 : FixedAt<uint32_t>(ranks, path * sizeof(uint32_t));
}

uint64_t Volume::ValueBytes(const PathFlags& paths) const {
  const std::string_view sizes = ByPath(layout_.value_bytes, sizeof(uint64_t));
  uint64_t bytes = 0;
  for (size_t path = 0; path < sizes.size() / sizeof(uint64_t); ++path)
    bytes += paths[path] * FixedAt(sizes, path * sizeof(uint64_t));
  return bytes;
}

PageFlags Volume::PagesWith(const PathFlags& paths) const {
  // Looking up a path costs about as much as looking into a page.
  std::vector<uint32_t> ranks;
  for (PathId path = 0; path < paths.size(); ++path) {
    if (paths[path] != 0) ranks.push_back(RankOf(path));
    if (ranks.size() > std::max<size_t>(page_count(), kMostCodes))
      return PageFlags(page_count(), 1);
  }
  std::ranges::sort(ranks);

  PageFlags pages(page_count());
  std::optional<BPlusTree::Cursor> cursor;
  for (const uint32_t rank : ranks) {
    std::string key;
    PutBigEndian(key, rank, sizeof(rank));
    cursor.has_value() ? cursor->SkipTo(key) : void(cursor.emplace(stb_, key));
    ByteCursor runs(cursor->valid() ? cursor->key() : "");
    if (runs.Bytes(key.size()) != key) runs.Fail();
    for (uint64_t end = 0; !runs.empty();) {
      const uint64_t begin = end + runs.Below(pages.size() - end);
      end = begin + runs.Below(pages.size() - begin) + 1;
      if (runs.ok()) std::fill(pages.data() + begin, pages.data() + end, 1);
    }
    if (!runs.ok()) blocks().Damaged("its STB-tree").IgnoreError();
  }
  return pages;
}

std::vector<Hit> Volume::Hits(const Lookup& lookup) const {
  const Hit limit = 2 * end();
  std::vector<Hit> hits;
  for (const Lookup::Range& range : lookup.ranges) {
    for (BPlusTree::Cursor cursor(cob_, range.from);
         cursor.valid() && cursor.key() < range.to; cursor.Next()) {
      ByteCursor bytes(cursor.key().substr(cursor.key().find('\0') + 1));
      Hit hit = TakeBigEndian(bytes, kHitBytes);
      for (; hit < limit && bytes.ok(); hit += bytes.Below(limit)) {
        hits.push_back(hit);
        if (bytes.empty()) break;
      }
      if (hit >= limit || !bytes.ok())
        blocks().Damaged("its COB-tree").IgnoreError();
    }
  }
  // They come in a few long runs.
  if (!std::ranges::is_sorted(hits)) std::ranges::stable_sort(hits);
  return hits;
}

}  // namespace xylem::index
