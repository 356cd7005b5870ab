#ifndef XYLEM_XMLCORE_XPATH_POSITION_CARRY_H_
#define XYLEM_XMLCORE_XPATH_POSITION_CARRY_H_

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>

#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"

namespace xylem::xpath {

// Lets position() go on counting when a document is evaluated a window at a
// time. Each window holds the elements that were open when the last one ended,
// and then new nodes.
class PositionCarry {
 public:
  // `predicates` are on child steps, or on filters; those count from the root.
  explicit PositionCarry(std::set<const Expr*> predicates)
      : predicates_(std::move(predicates)) {}

  void Restart() { before_.clear(); }

  // `open` are the nodes that are open at the end of this window, and
  // `first_new` is the first that the last one did not have.
  void StartWindow(NodeSet open, NodeId first_new) {
    open_ = std::move(open);
    first_new_ = first_new;
    after_ = before_;
    sizes_.clear();
  }

  // For this window: how many nodes `predicate` sees in all from a context that
  // the window has only a part of.
  void SetSize(const Expr& predicate, NodeId context, size_t size) {
    sizes_[{&predicate, context}] = size;
  }

  // That, or else the size of `row`.
  size_t SizeOf(const Expr& predicate, NodeId context, NodeSpan row) const {
    const auto found = sizes_.find({&predicate, context});
    return found == sizes_.end() ? row.size() : found->second;
  }

  // `renumbered` is what the open nodes are called in the next window.
  void EndWindow(NodeSpan renumbered) {
    before_.clear();
    for (const auto& [key, count] : after_) {
      const auto at = std::ranges::lower_bound(open_, key.second);
      if (at == open_.end() || *at != key.second) continue;
      before_[{key.first, renumbered[at - open_.begin()]}] = count;
    }
  }

  bool Carries(const Expr& predicate) const {
    return predicates_.contains(&predicate);
  }
  NodeId first_new() const { return first_new_; }

  // How many nodes `predicate` saw from `context` in earlier windows. `row` is
  // what it sees in this one; an open node will be seen again.
  size_t Advance(const Expr& predicate, NodeId context, NodeSpan row) {
    const Key key(&predicate, context);
    const auto found = before_.find(key);
    const size_t seen = found == before_.end() ? 0 : found->second;
    if (!row.empty() && std::ranges::binary_search(open_, context)) {
      after_[key] = seen + row.size() -
                    (std::ranges::binary_search(open_, row.back()) ? 1 : 0);
    }
    return seen;
  }

 private:
  using Key = std::pair<const Expr*, NodeId>;

  std::set<const Expr*> predicates_;
  NodeSet open_;
  NodeId first_new_ = 0;
  std::map<Key, size_t> before_;
  std::map<Key, size_t> after_;
  std::map<Key, size_t> sizes_;
};

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_POSITION_CARRY_H_
