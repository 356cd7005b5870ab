#ifndef XYLEM_XMLCORE_TREE_TREE_H_
#define XYLEM_XMLCORE_TREE_TREE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem {

// What a predicate asks of text: that some node which `path` reaches from the
// candidate matches `text`.
struct TextCondition {
  enum class Kind : uint8_t { kContains, kStartsWith, kEquals, kPhrase };

  std::vector<PathStep> path;  // Child, descendant and attribute steps.
  Kind kind = Kind::kContains;
  std::string text;
};

// The one interface that the XPath engine sees.
//
// Identifiers follow document order, and may have gaps. An element's attributes
// come directly after it, and then its children, so the nodes of a subtree are
// those from its top to End(top). There are no namespace nodes here: the engine
// derives them from Declarations.
//
// The functions on single nodes are enough to answer any query. The engine
// itself calls only the functions on sets, which a store overrides to bring in
// its own access paths. All can be called from many threads at once.
class Tree {
 public:
  virtual ~Tree() = default;

  virtual const NameTable& names() const = 0;

  virtual NodeKind Kind(NodeId node) const = 0;

  // The target of a processing instruction; kNoName for text, comments and the
  // root.
  virtual NameId NameOf(NodeId node) const = 0;

  // kNoNode for the root.
  virtual NodeId Parent(NodeId node) const = 0;

  // The first node after the subtree, or End(kRootNode) if there is none.
  virtual NodeId End(NodeId node) const = 0;

  // The next node in document order, or End(kRootNode) after the last.
  virtual NodeId Next(NodeId node) const { return node + 1; }

  // The content of any node but an element or the root. It points into the tree
  // or into `scratch`.
  virtual std::string_view Value(NodeId node, std::string& scratch) const = 0;

  // XPath's string-value, which likewise may point into `scratch`.
  virtual std::string_view StringValue(NodeId node, std::string& scratch) const;

  // The xmlns attributes on an element itself.
  virtual std::span<const NamespaceBinding> Declarations(NodeId element) const;

  // False if Declarations is empty for every element.
  virtual bool HasDeclarations() const { return false; }

  // The first element with this ID, by the DTD or by xml:id; else kNoNode.
  virtual NodeId ElementWithId(std::string_view id) const = 0;

  // The document type declaration as it was written, or nothing.
  virtual std::string_view doctype() const { return {}; }

  // A store that finds itself damaged goes on with harmless values, and says
  // so here from then on. The engine looks before it returns any answer.
  virtual absl::Status status() const { return absl::OkStatus(); }

  // The nodes that pass `test` on `axis` from any of `contexts`. It may leave
  // out all but the first `limit`, in document order.
  NodeSet Step(NodeSpan contexts, Axis axis, const NodeTest& test,
               size_t limit = kNoLimit) const;

  // The result of an absolute path of child, descendant, descendant-or-self
  // and attribute steps, if the tree has a quicker way to it than step by step.
  virtual std::optional<NodeSet> SelectPath(std::span<const PathStep> path,
                                            size_t limit) const;

  // For a tree with a full-text index. The first is those of `nodes` that may
  // meet the condition, and the second the same of the result of `path`, as for
  // SelectPath. For a phrase, all that the first gives do meet it.
  virtual std::optional<NodeSet> Narrow(NodeSpan nodes,
                                        const TextCondition& condition) const;
  virtual std::optional<NodeSet> SelectPathWhere(
      std::span<const PathStep> path, const TextCondition& condition) const;

  // Parent, End and StringValue for each of `nodes`, in any order.
  virtual std::vector<NodeId> Parents(NodeSpan nodes) const;
  virtual std::vector<NodeId> Ends(NodeSpan nodes) const;
  virtual std::vector<std::string_view> StringValues(NodeSpan nodes,
                                                     Arena& arena) const;

 protected:
  // Step, where there is a context, the axis is no sibling axis (those are made
  // from parent and child), and `test` has only kinds that the axis can reach.
  virtual NodeSet BasicStep(NodeSpan contexts, Axis axis, const NodeTest& test,
                            size_t limit) const;
};

// The xmlns attributes of the root element.
std::span<const NamespaceBinding> RootDeclarations(const Tree& tree);

// The bindings in force on an element, but for `xml`, innermost first.
std::vector<NamespaceBinding> NamespacesInScope(const Tree& tree,
                                                NodeId element);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_TREE_H_
