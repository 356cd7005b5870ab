#ifndef XYLEM_INDEX_VOLUME_VALUE_READER_H_
#define XYLEM_INDEX_VOLUME_VALUE_READER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "index/volume/node_page.h"
#include "index/volume/symbol_table.h"
#include "index/volume/value_list.h"
#include "index/volume/volume.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/tree/node.h"

namespace xylem::index {

// Puts the values of a volume's nodes together, for one thread. A value's
// number in its list is how often its code occurs before it in the page. The
// reader counts on from where it was, so ascending nodes are quickest.
class ValueReader {
 public:
  explicit ValueReader(const Volume& volume) : volume_(volume) {}

  TextBuffer& text() { return text_; }

  // Each is valid until the next call.
  std::string_view Value(NodeId leaf);
  std::string_view StringValue(NodeId node);

  // Of a set. Nested nodes share their text.
  std::vector<std::string_view> StringValues(NodeSpan nodes, Arena& arena);

  // Appends to text() the text nodes from `node` up to `end`.
  void AppendText(NodeId node, NodeId end);

 private:
  struct Column {
    ValueList list;
    const char* table;  // Null for plain strings.

    // The list has `count` values of nodes before `offset`.
    uint32_t offset;
    uint32_t count;
  };

  const NodePage& Enter(size_t page) {
    if (page != number_) [[unlikely]] {
      Turn(page);
    }
    return *page_;
  }
  void Turn(size_t page);
  void Open(uint8_t code);
  void Append(size_t offset);

  const Volume& volume_;
  TextBuffer text_;
  size_t number_ = kNoLimit;
  std::optional<NodePage> page_;
  bool has_text_ = false;

  // By code.
  std::array<bool, kMostCodes> is_open_;
  std::array<Column, kMostCodes> columns_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_VALUE_READER_H_
