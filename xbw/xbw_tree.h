// Ours: the Tree on which XPath runs, unfolded from the transform.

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

  struct Locator {
    PathId PathOf(NodeId node) const { return tree.PathOf(node); }
    ValuePlace operator()(NodeId leaf) const {
      return {tree.PathOf(leaf), tree.nodes_[leaf].link};
    }

    const XbwTree& tree;
  };
  Locator NewLocator() const { return {*this}; }

 private:
  struct Node {
    PathId path;
    uint32_t parent;
    // The end of an element, or the number of a value in its column.
    uint32_t link;
  };

  explicit XbwTree(const OpenStore& store)
      : ShreddedTree(store.blocks(), store.guide(), store.values(),
                     store.doctype(), store.id_attributes()) {}

  NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                    size_t limit) const override;

  LargeArray<Node> nodes_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_XBW_TREE_H_
