#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include "index/volume/symbol_table.h"
#include "index/volume/value_list.h"
#include "index/writer/section.h"

namespace xylem::index {
namespace {

// A query checks the whole of each block that it touches.
constexpr size_t kBlockBytes = size_t{16} << 10;

// A path with fewer bytes than these shares its blocks, or its symbol table,
// with others. Below the third, even all of those are not worth a table.
constexpr size_t kBytesForOwnBlocks = size_t{4} << 10;
constexpr size_t kBytesForOwnTable = size_t{24} << 10;
constexpr size_t kBytesForAnyTable = 3 * kSymbolTableBytes;

constexpr size_t kSampleBytes = size_t{16} << 10;
constexpr size_t kSamplePieceBytes = 256;

// The values of one path in one page.
struct List {
  NodePage::Code* code = nullptr;
  size_t page = 0;
  std::span<std::string_view> values = {};
  std::optional<Dictionary> dictionary = std::nullopt;
  size_t bytes = 0;  // Of the values, if there is no dictionary.
  std::optional<size_t> table = std::nullopt;
  size_t block = 0;
};

using Lists = std::span<List* const>;

size_t BytesOf(Lists lists) {
  size_t bytes = 0;
  for (const List* list : lists) bytes += list->bytes;
  return bytes;
}

// Pieces at even distances.
std::vector<std::string_view> SampleOf(Lists lists) {
  const size_t stride = BytesOf(lists) / kSampleBytes + 1;
  std::vector<std::string_view> sample;
  size_t skip = 0;
  for (const List* list : lists) {
    if (list->bytes == 0) continue;
    for (std::string_view value : list->values) {
      while (skip < value.size()) {
        value.remove_prefix(skip < kSamplePieceBytes ? 0 : skip);
        const size_t size =
            sample.emplace_back(value.substr(0, kSamplePieceBytes)).size();
        value.remove_prefix(size);
        skip = (stride - 1) * size;
      }
      skip -= value.size();
    }
  }
  return sample;
}

class BlockEncoder {
 public:
  explicit BlockEncoder(const Section& section)
      : section_(section), values_(section.value_offsets.size() - 1) {
    for (const Section::Page& page : section.pages)
      codes_.push_back(page.codes);
  }

  std::vector<std::string> Encode() && {
    MakeLists();
    const std::vector<Lists> columns = Columns();
    std::vector<List*> small;
    for (const Lists column : columns) {
      if (BytesOf(column) >= kBytesForOwnTable) {
        AddTable(column);
      } else {
        small.insert(small.end(), column.begin(), column.end());
      }
    }
    if (BytesOf(small) >= kBytesForAnyTable) AddTable(small);

    for (const Lists column : columns) {
      if (BytesOf(column) >= kBytesForOwnBlocks) AddValues(column, true);
    }
    for (const Lists column : columns) {
      if (BytesOf(column) < kBytesForOwnBlocks) AddValues(column, false);
    }
    EndBlock();

    for (const List& list : lists_)
      list.code->value_distance = blocks_.size() + list.page - list.block;
    for (size_t page = 0; page < codes_.size(); ++page) AddPage(page);
    return std::move(blocks_);
  }

 private:
  // A counting sort of the values, by page and code.
  void MakeLists() {
    std::vector<std::vector<std::string_view*>> next(codes_.size());
    std::string_view* free = values_.data();
    for (size_t page = 0; page < codes_.size(); ++page) {
      std::array<size_t, kMostCodes> counts = {};
      for (const uint8_t code : section_.pages[page].nodes) ++counts[code];
      for (size_t code = 0; code < codes_[page].size(); ++code) {
        next[page].push_back(free);
        if (Has(kParentKinds, codes_[page][code].kind)) continue;
        lists_.push_back({&codes_[page][code], page, {free, counts[code]}});
        free += counts[code];
      }
    }
    section_.ForEachLeaf(
        [&](NodeId node, const NodePage::Code& code, std::string_view value) {
          const size_t page = PageOf(node) - section_.first_page;
          *next[page][&code - section_.pages[page].codes.data()]++ = value;
        });

    for (List& list : lists_) {
      list.dictionary = Dictionary::Of(list.values);
      if (list.dictionary.has_value()) continue;
      for (const std::string_view value : list.values)
        list.bytes += value.size();
    }
  }

  // The lists of each path.
  std::vector<Lists> Columns() {
    for (List& list : lists_) by_path_.push_back(&list);
    const auto path_of = [](const List* list) { return list->code->path; };
    std::ranges::stable_sort(by_path_, {}, path_of);
    std::vector<Lists> columns;
    for (Lists rest = by_path_; !rest.empty();
         rest = rest.subspan(columns.back().size())) {
      columns.emplace_back(
          rest.begin(),
          std::ranges::upper_bound(rest, path_of(rest[0]), {}, path_of));
    }
    return columns;
  }

  void AddTable(Lists lists) {
    for (List* list : lists) list->table = encoders_.size();
    encoders_.push_back(std::make_unique<SymbolEncoder>(SampleOf(lists)));
    blocks_.push_back(encoders_.back()->Table());
  }

  void AddValues(Lists column, bool has_own_blocks) {
    for (List* list : column) {
      if (block_.size() >= kBlockBytes) EndBlock();
      list->block = blocks_.size();
      list->code->value_offset = block_.size();
      if (list->dictionary.has_value()) {
        AppendValueList(*list->dictionary, block_);
      } else if (list->table.has_value()) {
        AppendValueList(list->values, encoders_[*list->table].get(),
                        list->block - *list->table, block_);
      } else {
        AppendValueList(list->values, nullptr, 0, block_);
      }
    }
    if (has_own_blocks) EndBlock();
  }

  void EndBlock() {
    if (block_.empty()) return;
    blocks_.push_back(block_.append(kValuePadding, '\0'));
    block_.clear();
  }

  void AddPage(size_t page) {
    const std::vector<NodePage::Code>& codes = codes_[page];
    std::vector<uint8_t> order(codes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](uint8_t code) {
      return std::tuple(codes[code].depth, codes[code].path);
    });
    std::vector<NodePage::Code> sorted(codes.size());
    std::array<char, kMostCodes> renamed = {};
    for (size_t i = 0; i < order.size(); ++i) {
      sorted[i] = codes[order[i]];
      renamed[order[i]] = static_cast<char>(i);
    }

    std::string nodes = section_.pages[page].nodes;
    for (char& node : nodes) node = renamed[static_cast<uint8_t>(node)];
    blocks_.push_back(NodePage::Encode(nodes, sorted));
  }

  const Section& section_;
  std::vector<std::vector<NodePage::Code>> codes_;  // By page.
  std::vector<std::string_view> values_;
  std::vector<List> lists_;
  std::vector<List*> by_path_;
  std::vector<std::unique_ptr<SymbolEncoder>> encoders_;  // By block.
  std::string block_;
  std::vector<std::string> blocks_;
};

}  // namespace

std::vector<std::string> EncodeBlocks(const Section& section) {
  return BlockEncoder(section).Encode();
}

}  // namespace xylem::index
