#ifndef XYLEM_XMLCORE_TREE_ID_INDEX_H_
#define XYLEM_XMLCORE_TREE_ID_INDEX_H_

#include <mutex>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

// The qualified names of an element and of its attribute that a DTD declares
// to be an ID.
using IdAttributes = std::set<std::pair<std::string, std::string>>;

bool IsId(const IdAttributes& declared, const Name& element,
          const Name& attribute);

// Tree::ElementWithId for any tree, from a table that is built on first use.
class IdIndex {
 public:
  NodeId Find(const Tree& tree, const IdAttributes& declared,
              std::string_view id) const;

  // For a tree that has a quicker way to its attributes that are IDs.
  NodeId Find(const Tree& tree, absl::FunctionRef<NodeSet()> attributes,
              std::string_view id) const;

 private:
  mutable std::once_flag built_;
  mutable Arena ids_;
  mutable absl::flat_hash_map<std::string_view, NodeId> elements_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_ID_INDEX_H_
