#ifndef XYLEM_XMLCORE_WRITER_TREE_WRITER_H_
#define XYLEM_XMLCORE_WRITER_TREE_WRITER_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/io/output.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem {

// The part of a large subtree that one window on a streamed document holds. The
// window starts with the elements that earlier pieces left open.
struct Piece {
  // The first node after those; kRootNode in the first piece.
  NodeId resume = kRootNode;

  // How many nodes, from the top of the subtree down, go on in the next piece.
  size_t left_open = 0;

  bool is_first() const { return resume == kRootNode; }
  bool is_last() const { return left_open == 0; }
};

// Writes nodes of trees as XML. An element gets the declarations of all the
// namespaces in its scope, so that it is a document of its own. The children of
// the root are each on a line of their own.
class TreeWriter {
 public:
  explicit TreeWriter(Output& output) : writer_(output) {}

  void Write(const Tree& tree, NodeId node, const Piece& piece = {});

 private:
  struct Open {
    NodeId end;
    std::string_view name;  // Empty for the root.
  };

  template <typename T>
  void WriteSubtree(const T& tree, NodeId top, const Piece& piece);

  void Close();

  XmlWriter writer_;
  std::vector<Open> open_;
  std::string scratch_;
};

// Any node but an element or the root.
void WriteLeaf(NodeKind kind, std::string_view name, std::string_view value,
               XmlWriter& writer);

std::string ToXml(const Tree& tree, NodeId node = kRootNode);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WRITER_TREE_WRITER_H_
