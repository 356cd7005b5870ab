// The changes to a view that have not been committed: the value table of
// section 3.4.1, and the changes of structure of section 3.4.2.
//
// The file's nodes keep their identifiers and their offsets. An element's
// attributes, text and children are one doubly linked list, whose links follow
// from the layout except where a table here has others. Inserted nodes are held
// here whole, and so are never evicted.

#ifndef XYLEM_BINVIEW_EDIT_EDITS_H_
#define XYLEM_BINVIEW_EDIT_EDITS_H_

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/layout/layout.h"
#include "binview/query/view_tree.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem {
class Document;
}  // namespace xylem

namespace xylem::binview {

class Edits {
 public:
  Edits(const Snapshot& file, uint64_t budget);

  static bool IsInserted(NodeId node) { return node >= kMaxNodes; }

  NodeKind Kind(NodeId node) const {
    return IsInserted(node) ? NewNode(node).kind : At(node).shape->kind();
  }
  NameId NameOf(NodeId node) const {
    return IsInserted(node) ? NewNode(node).name : At(node).shape->name;
  }
  NodeId Parent(NodeId node) const {
    return IsInserted(node) ? NewNode(node).parent
                            : base_.table().Get(node).parent;
  }

  // Along the list, which also has the texts that are empty; else kNoNode.
  NodeId First(NodeId parent) const;
  NodeId Last(NodeId parent) const;
  NodeId After(NodeId node) const;
  NodeId Before(NodeId node) const;

  // The attribute or text that has the value of `node`; else kNoNode.
  NodeId ValueNode(NodeId node) const;
  void AppendValue(NodeId value, std::string& text) const;
  bool IsEmptyText(NodeId node) const;

  // Whether neither it nor an ancestor has been removed.
  bool IsLive(NodeId node) const;

  // Any text is taken. Commit sees whether the field can hold it.
  absl::Status SetValue(NodeId node, std::string_view text);
  absl::Status Remove(NodeId node);

  // Puts the elements of `xml` before `next`, or last if that is kNoNode, and
  // returns the first.
  absl::StatusOr<NodeId> Insert(NodeId parent, NodeId next,
                                std::string_view xml);

  bool empty() const { return values_.empty() && reshaped_.empty(); }
  const std::map<NodeId, std::string>& values() const { return values_; }

  // The file's nodes with an insertion or a removal somewhere inside.
  const std::set<NodeId>& reshaped() const { return reshaped_; }

  // The first of the file's nodes from `node` on whose next link has changed.
  NodeId FirstRelinked(NodeId node) const;

  // Inserted nodes are numbered from kMaxNodes.
  uint64_t inserted_count() const { return inserted_.size(); }

  // For messages. That of an inserted node has no positions below the file's.
  std::string Path(NodeId node) const;

  const ViewTree& base() const { return base_; }
  const Place& At(NodeId node) const { return base_.table().Get(node).place; }

 private:
  struct Inserted {
    NodeKind kind;
    NameId name;
    NodeId parent;
  };
  using Links = std::map<NodeId, NodeId>;

  const Inserted& NewNode(NodeId node) const {
    return inserted_[node - kMaxNodes];
  }

  // The child of `parent` that is or holds `inner`, in the file.
  NodeId ChildAbove(NodeId inner, NodeId parent) const;

  absl::StatusOr<std::vector<NameId>> OwnNames(const Document& fragment) const;
  NodeId AddNode(NodeKind kind, NameId name, NodeId parent, NodeId next);
  void Join(NodeId parent, NodeId left, NodeId right);
  void MarkReshaped(NodeId parent);

  ViewTree base_;
  std::map<NodeId, std::string> values_;
  std::vector<Inserted> inserted_;
  Links first_, last_, after_, before_;
  absl::flat_hash_set<NodeId> removed_;
  std::set<NodeId> reshaped_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_EDITS_H_
