// Location steps by walking the tree, a set of contexts at a time.
//
// This is the staircase join of Grust, van Keulen and Teubner ("Staircase Join:
// Teach a Relational DBMS to Watch its (Axis) Steps"): contexts whose results
// another context covers are pruned, so that no node is visited twice.

#ifndef XYLEM_XMLCORE_TREE_AXIS_WALKER_H_
#define XYLEM_XMLCORE_TREE_AXIS_WALKER_H_

#include <algorithm>
#include <utility>

#include "xmlcore/tree/node.h"
#include "xmlcore/tree/node_set.h"

namespace xylem {

// Where the following axis of `contexts` starts.
template <typename T>
NodeId EarliestEnd(const T& tree, NodeSpan contexts) {
  NodeId end = kNoNode;
  for (size_t i = 0; i < contexts.size() && contexts[i] < end; ++i) {
    end = tree.End(contexts[i]);
  }
  return end;
}

// `T` is Tree, or a final subclass whose calls the compiler can then inline.
template <typename T>
class AxisWalker {
 public:
  AxisWalker(const T& tree, const NodeTest& test, size_t limit)
      : tree_(tree), matches_(test, tree.names()), limit_(limit) {}

  // As Tree::BasicStep.
  NodeSet Walk(NodeSpan contexts, Axis axis) && {
    if (matches_.matches_nothing()) return {};
    if (axis == Axis::kSelf || axis == Axis::kAncestorOrSelf ||
        axis == Axis::kDescendantOrSelf) {
      const NodeSet selves =
          KeepIf(contexts, [&](size_t i) { return Matches(contexts[i]); });
      WalkWithoutSelf(contexts, axis);
      return Union(selves, found_);
    }
    WalkWithoutSelf(contexts, axis);
    return std::move(found_);
  }

 private:
  void WalkWithoutSelf(NodeSpan contexts, Axis axis) {
    switch (axis) {
      case Axis::kAttribute:
        return Attributes(contexts);
      case Axis::kChild:
        return Children(contexts);
      case Axis::kDescendant:
      case Axis::kDescendantOrSelf:
        return Descendants(contexts);
      case Axis::kParent:
        return Parents(contexts);
      case Axis::kAncestor:
      case Axis::kAncestorOrSelf:
        return Ancestors(contexts);
      case Axis::kFollowing:
        return Following(contexts);
      case Axis::kPreceding:
        return Preceding(contexts.back());
      default:
        return;
    }
  }

  bool Matches(NodeId node) const {
    return matches_(tree_.Kind(node), tree_.NameOf(node));
  }

  void Visit(NodeId node) {
    if (Matches(node)) found_.push_back(node);
  }

  // Visits the nodes in [node, end) that are somebody's children.
  void Scan(NodeId node, NodeId end) {
    for (; node < end && found_.size() < limit_; node = tree_.Next(node)) {
      if (Matches(node) && Has(kChildKinds, tree_.Kind(node))) {
        found_.push_back(node);
      }
    }
  }

  void Attributes(NodeSpan contexts) {
    for (const NodeId context : contexts) {
      const NodeId end = tree_.End(context);
      for (NodeId node = tree_.Next(context);
           node < end && tree_.Kind(node) == NodeKind::kAttribute;
           node = tree_.Next(node)) {
        Visit(node);
      }
      if (found_.size() >= limit_) return;
    }
  }

  void Children(NodeSpan contexts) {
    for (const NodeId context : contexts) {
      // A later context may lie inside an earlier one, and have children that
      // come before those found so far. So each gets the whole limit.
      const size_t before = found_.size();
      const NodeId end = tree_.End(context);
      for (NodeId node = tree_.Next(context);
           node < end && found_.size() - before < limit_;
           node = tree_.End(node)) {
        Visit(node);
      }
    }
    SortUnique(found_);
  }

  void Descendants(NodeSpan contexts) {
    NodeId covered = 0;
    for (const NodeId context : contexts) {
      if (context < covered) continue;
      covered = tree_.End(context);
      Scan(tree_.Next(context), covered);
    }
  }

  void Parents(NodeSpan contexts) {
    found_ = tree_.Parents(contexts.subspan(contexts[0] == kRootNode ? 1 : 0));
    SortUnique(found_);
    found_ = KeepIf(found_, [&](size_t i) { return Matches(found_[i]); });
  }

  // An ancestor that precedes the previous context is its ancestor too, and
  // has been visited.
  void Ancestors(NodeSpan contexts) {
    NodeId previous = kRootNode;
    for (const NodeId context : contexts) {
      const size_t before = found_.size();
      for (NodeId node = tree_.Parent(context);
           node != kNoNode && node >= previous; node = tree_.Parent(node)) {
        Visit(node);
      }
      std::reverse(found_.begin() + before, found_.end());
      previous = context;
    }
  }

  void Following(NodeSpan contexts) {
    Scan(EarliestEnd(tree_, contexts), tree_.End(kRootNode));
  }

  void Preceding(NodeId last) {
    for (NodeId node = kRootNode; node < last && found_.size() < limit_;
         node = tree_.Next(node)) {
      if (Matches(node) && tree_.End(node) <= last) found_.push_back(node);
    }
  }

  const T& tree_;
  NodeMatcher matches_;
  size_t limit_;
  NodeSet found_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_AXIS_WALKER_H_
