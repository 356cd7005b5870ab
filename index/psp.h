// Shimizu and Yoshikawa, sections 3 and 4.2: path-sibling pairs, and the order
// of their paths by search-key mapping.

#ifndef XYLEM_INDEX_PSP_H_
#define XYLEM_INDEX_PSP_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/bytes.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

// For each node from the document's root down, its position among the siblings
// on the same path, in four bytes, high ones first. So orders sort as strings.
// The first is the number of the document.
using SiblingDeweyOrder = std::string_view;
inline constexpr size_t kDeweyStepBytes = 4;

struct Psp {
  PathId path = kRootPath;
  SiblingDeweyOrder order;
};

// The label of the node's ancestor-or-self on `path`, which leads to its own.
inline Psp AncestorOn(PathId path, const Psp& node,
                      const PathSummary& summary) {
  return {path,
          node.order.substr(0, (summary[path].depth + 1) * kDeweyStepBytes)};
}

bool IsParent(const Psp& parent, const Psp& node, const PathSummary& summary);
bool IsAncestor(const Psp& ancestor, const Psp& node,
                const PathSummary& summary);

// Search-key mapping (section 4.2): the rank of each path in the trees' order.
std::vector<uint32_t> MapSearchKeys(const NodeGuide& guide,
                                    bool by_reversed_path);

// Numbers in keys, which sort as bytes.
void PutBigEndian(std::string& bytes, uint64_t value, size_t width);
uint64_t TakeBigEndian(ByteCursor& cursor, size_t width);

// Gives the nodes their sibling Dewey orders while a store is built.
class DeweyTable {
 public:
  // The next node in document order. A document's root is its own parent.
  void Add(PathId path, uint32_t parent);

  void AppendOrder(uint32_t node, std::string& bytes) const;
  uint32_t Parent(uint32_t node) const { return nodes_[node].parent; }

 private:
  struct Node {
    uint32_t parent = 0;
    uint32_t position = 0;
  };

  std::vector<Node> nodes_;
  std::vector<Node> last_;  // By path.
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_PSP_H_
