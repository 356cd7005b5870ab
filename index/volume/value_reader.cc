#include "index/volume/value_reader.h"

#include <algorithm>

#include "xmlcore/store/nested_strings.h"
#include "xmlcore/tree/node_set.h"

namespace xylem::index {

void ValueReader::Turn(size_t page) {
  number_ = page;
  page_ = volume_.Page(page);
  is_open_.fill(false);
  has_text_ = false;
  for (size_t code = page_->code_count(); code-- > 0 && !has_text_;)
    has_text_ = page_->kind(code) == NodeKind::kText;
}

void ValueReader::Open(uint8_t code) {
  const Blocks& blocks = volume_.blocks();
  const uint64_t number = uint64_t{volume_.directory().block(number_)} -
                          page_->value_distance(code);
  const std::string_view block = blocks[number];
  Column& column = columns_[code];
  column.table = nullptr;
  column.offset = column.count = 0;
  is_open_[code] = true;
  if (!column.list.Parse(block.substr(
          std::min<size_t>(page_->value_offset(code), block.size()))) ||
      column.list.table_distance() == 0)
    return;

  const std::string_view table = blocks[number - column.list.table_distance()];
  if (IsSymbolTable(table)) {
    column.table = table.data();
  } else {
    column.list.Parse({});
  }
}

inline void ValueReader::Append(size_t offset) {
  const uint8_t code = (*page_)[offset];
  if (!is_open_[code]) [[unlikely]] {
    Open(code);
  }
  Column& column = columns_[code];
  size_t number = 0;
  if (!column.list.is_constant()) {
    const auto count = volume_.kernels().count;
    number =
        offset >= column.offset
            ? column.count + count(page_->nodes(), column.offset, offset, code)
            : column.count - count(page_->nodes(), offset, column.offset, code);
    column.offset = offset + 1;
    column.count = number + 1;
  }

  const std::optional<std::string_view> stored = column.list[number];
  if (!stored.has_value()) [[unlikely]] {
    volume_.blocks().Damaged("a list of values").IgnoreError();
  } else if (column.table == nullptr) {
    text_.Append(*stored);
  } else {
    text_.Decode(*stored, column.table);
  }
}

std::string_view ValueReader::Value(NodeId leaf) {
  text_.Clear();
  Enter(PageOf(leaf));
  Append(OffsetOf(leaf));
  return text_.view();
}

std::string_view ValueReader::StringValue(NodeId node) {
  const NodePage page = Enter(PageOf(node));
  size_t offset = OffsetOf(node);
  if (!Has(kParentKinds, page.kind(page[offset]))) return Value(node);

  // Most subtrees are small, and end in their page.
  text_.Clear();
  const uint8_t deeper = page.level_end(page[offset]);
  while (++offset < page.size()) {
    if (page[offset] < deeper) return text_.view();
    if (page.kind(page[offset]) == NodeKind::kText) Append(offset);
  }
  AppendText(NodeAt(PageOf(node) + 1), volume_.End(node));
  return text_.view();
}

std::vector<std::string_view> ValueReader::StringValues(NodeSpan nodes,
                                                        Arena& arena) {
  std::vector<std::string_view> strings(nodes.size());
  for (size_t i = 0; i < nodes.size();) {
    const NodeSpan nest = NestIn(nodes.subspan(i), volume_.End(nodes[i]));
    if (nest.size() == 1) {
      strings[i++] = arena.Copy(StringValue(nest[0]));
      continue;
    }

    text_.Clear();
    const auto places = PlacesInNest(
        nest, MapNodes(nest, [&](NodeId node) { return volume_.End(node); }),
        [&](NodeId from, NodeId to) {
          AppendText(from, to);
          return text_.size();
        });
    const std::string_view whole = arena.Copy(text_.view());
    for (const auto& [offset, size] : places) {
      strings[i] = IsInText(volume_.summary()[volume_.PathOf(nodes[i])].kind)
                       ? whole.substr(offset, size)
                       : arena.Copy(Value(nodes[i]));
      ++i;
    }
  }
  return strings;
}

void ValueReader::AppendText(NodeId node, NodeId end) {
  for (; node < end; node = NodeAt(PageOf(node) + 1)) {
    const NodePage page = Enter(PageOf(node));
    if (!has_text_) continue;
    const size_t stop =
        std::min<NodeId>(page.size(), end - NodeAt(PageOf(node)));
    for (size_t offset = OffsetOf(node); offset < stop; ++offset) {
      if (page.kind(page[offset]) == NodeKind::kText) Append(offset);
    }
  }
}

}  // namespace xylem::index
