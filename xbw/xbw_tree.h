#ifndef XYLEM_XBW_XBW_TREE_H_
#define XYLEM_XBW_XBW_TREE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "xbw/open_store.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::xbw {

// The nodes of some paths of a store, in document order. That is the inverse
// transform, on their ranges alone. Values stay in the store until they are
// read.
class XbwTree final : public ShreddedTree<XbwTree> {
 public:
  // `paths` has a flag for each, and flags the ancestors of those that it
  // flags. `store` must outlive the tree.
  static absl::StatusOr<std::unique_ptr<XbwTree>> Unfold(
      const OpenStore& store, const std::vector<uint8_t>& paths);

  PathId PathOf(NodeId node) const { return nodes_[node].path; }

  NodeId Parent(NodeId node) const override {
    return node == kRootNode ? kNoNode : nodes_[node].parent;
  }
  NodeId End(NodeId node) const override {
    return Has(kParentKinds, Kind(node)) ? nodes_[node].link : node + 1;
  }
  std::string_view Value(NodeId node, std::string& scratch) const override {
    return store_.values().Get(nodes_[node].path, nodes_[node].link, scratch);
  }

 private:
  struct Node {
    PathId path;
    uint32_t parent;
    uint32_t
        link;  // The end of an element, or the number of a value in its column.
  };

  explicit XbwTree(const OpenStore& store)
      : ShreddedTree(store.blocks(), store.guide(), store.doctype(),
                     store.id_attributes()),
        store_(store) {}

  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;

  const OpenStore& store_;
  LargeArray<Node> nodes_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_XBW_TREE_H_
