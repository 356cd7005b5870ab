// Ours: opening an XBW store.

#include "xbw/open_store.h"

#include <span>

#include "xbw/bit_vector.h"
#include "xbw/wavelet_tree.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/guide.h"

namespace xylem::xbw {
namespace {

// Blocks start at multiples of eight bytes.
std::span<const uint64_t> AsWords(std::string_view block) {
  return {reinterpret_cast<const uint64_t*>(block.data()),
          block.size() / sizeof(uint64_t)};
}

}  // namespace

absl::StatusOr<std::unique_ptr<OpenStore>> OpenStore::Open(
    const std::string& path, std::unique_ptr<StoreReader> file, int threads) {
  std::unique_ptr<OpenStore> store(new OpenStore(path, std::move(file)));
  ByteCursor head(store->Get(kHeadBlock));
  store->guide_ = NodeGuide::From(head);
  store->doctype_ = head.String();
  store->id_attributes_ = TakeIdAttributes(head);
  store->symbol_counts_.resize(head.Count());
  for (uint64_t& count : store->symbol_counts_) count = head.Varint();

  ByteCursor directory(store->Get(kDirectoryBlock));
  store->threads_ = ThreadCount(threads);
  store->values_.emplace(store->blocks_, directory, store->threads_);
  if (!head.ok() || !directory.ok())
    return store->blocks_.Damaged("its last blocks");
  return store;
}

absl::StatusOr<const OpenStore::Structure*> OpenStore::structure() const {
  std::call_once(once_, [this] { structure_ = ReadStructure(); });
  if (!structure_.has_value()) return blocks_.Damaged("its structure");
  return &*structure_;
}

std::optional<OpenStore::Structure> OpenStore::ReadStructure() const {
  std::optional<WaveletTree> alpha =
      WaveletTree::Adopt(symbol_counts_, AsWords(Get(kAlphaBitsBlock)));
  const std::span<const uint64_t> last = AsWords(Get(kLastBitsBlock));
  if (!alpha.has_value() || last.size() != BitVector::WordsFor(alpha->size()))
    return std::nullopt;

  const uint64_t size = alpha->size();
  std::optional<Xbw> xbw = Xbw::From(*std::move(alpha), BitVector(last, size));
  if (!xbw.has_value()) return std::nullopt;
  return Structure{*std::move(xbw), guide_.RankLabels()};
}

}  // namespace xylem::xbw
