// The table of materialized nodes of section 3.3, and the paper's mu.
//
// Nodes are kept in pages of neighbours, and the page least recently used goes
// first. A page with a node that decides structure goes only when no other is
// left.

#ifndef XYLEM_BINVIEW_QUERY_NODE_TABLE_H_
#define XYLEM_BINVIEW_QUERY_NODE_TABLE_H_

#include <array>
#include <cstdint>
#include <list>
#include <optional>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "binview/layout/layout.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {

class FieldReader;

class NodeTable {
 public:
  struct Entry {
    Place place;
    NodeId parent = kNoNode;
    std::optional<std::string> value;
  };

  NodeTable(const Layout& layout, FieldReader& reader, uint64_t budget)
      : layout_(layout),
        reader_(reader),
        cursor_(layout.root),
        budget_(budget) {}

  // Makes the node unless it is there. Valid until the next call.
  const Entry& Get(NodeId node) { return Make(node); }

  // Appends the value of an attribute or a text, which is read just once.
  void AppendValue(NodeId node, std::string& text);

  bool Holds(NodeId node) const;
  uint64_t bytes() const { return bytes_; }
  uint64_t nodes_made() const { return nodes_made_; }

 private:
  static constexpr uint64_t kPageNodes = 32;

  struct Page {
    uint64_t number = 0;
    uint64_t bytes = 0;
    bool decides = false;
    std::array<Entry, kPageNodes> entries;
  };
  using Pages = std::list<Page>;  // The most recently used is first.

  Entry& Make(NodeId node) {
    if (current_ == nullptr || current_->number != node / kPageNodes)
      Turn(node / kPageNodes);
    Entry& entry = current_->entries[node % kPageNodes];
    if (entry.place.shape == nullptr) Fill(node, entry);
    return entry;
  }

  Pages& ListOf(const Page& page) {
    return page.decides ? deciding_ : ordinary_;
  }
  void Turn(uint64_t number);
  void Fill(NodeId node, Entry& entry);
  void Charge(uint64_t bytes);

  const Layout& layout_;
  FieldReader& reader_;
  Cursor cursor_;
  const uint64_t budget_;
  Pages ordinary_;
  Pages deciding_;
  absl::flat_hash_map<uint64_t, Pages::iterator> pages_;
  Page* current_ = nullptr;
  uint64_t bytes_ = 0;
  uint64_t nodes_made_ = 0;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_QUERY_NODE_TABLE_H_
