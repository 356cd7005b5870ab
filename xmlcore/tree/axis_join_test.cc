// Steps and joins against the definitions of the axes, taken pair by pair.

#include "xmlcore/tree/axis_join.h"

#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/tree/namespace_tree.h"
#include "xmlcore/tree/node_set.h"

namespace xylem {
namespace {

bool IsAncestor(const Tree& tree, NodeId above, NodeId node) {
  while (node != kNoNode && (node = tree.Parent(node)) != kNoNode) {
    if (node == above) return true;
  }
  return false;
}

// Section 2.2 of XPath 1.0.
bool IsOnAxis(const Tree& tree, NodeId context, Axis axis, NodeId node) {
  const bool is_child = Has(kChildKinds, tree.Kind(node));
  const bool is_sibling = is_child && Has(kChildKinds, tree.Kind(context)) &&
                          tree.Parent(node) == tree.Parent(context);
  switch (axis) {
    case Axis::kSelf:
      return node == context;
    case Axis::kParent:
      return node == tree.Parent(context);
    case Axis::kAncestor:
      return IsAncestor(tree, node, context);
    case Axis::kAncestorOrSelf:
      return node == context || IsAncestor(tree, node, context);
    case Axis::kDescendant:
      return is_child && IsAncestor(tree, context, node);
    case Axis::kDescendantOrSelf:
      return node == context || (is_child && IsAncestor(tree, context, node));
    case Axis::kFollowing:
      return is_child && node > context && !IsAncestor(tree, context, node);
    case Axis::kPreceding:
      return is_child && node < context && !IsAncestor(tree, node, context);
    case Axis::kFollowingSibling:
      return is_sibling && node > context;
    case Axis::kPrecedingSibling:
      return is_sibling && node < context;
    default:
      return tree.Parent(node) == context &&
             Has(KindsOn(axis), tree.Kind(node));
  }
}

NodeSet AllNodes(const Tree& tree) {
  const NodeSet nodes = tree.Step({&kRootNode, 1}, Axis::kDescendantOrSelf, {});
  return Union(nodes, Union(tree.Step(nodes, Axis::kAttribute, {}),
                            tree.Step(nodes, Axis::kNamespace, {})));
}

void CheckAxis(const Tree& tree, NodeSpan all, NodeSpan contexts, Axis axis,
               const NodeTest& test, Random& random) {
  const NodeMatcher matches(test.Among(KindsOn(axis)), tree.names());
  const NodeSet candidates = KeepIf(all, [&](size_t i) {
    return matches(tree.Kind(all[i]), tree.NameOf(all[i]));
  });
  const AxisJoin join(tree, contexts, axis, candidates);
  const Rows whole = join.AllRows().Expanded();

  NodeSet reached;
  std::vector<Range> slices;
  std::vector<NodeId> sliced;
  for (size_t i = 0; i < contexts.size(); ++i) {
    const NodeSet row = KeepIf(candidates, [&](size_t k) {
      return IsOnAxis(tree, contexts[i], axis, candidates[k]);
    });
    ASSERT_EQ(NodeSet(whole[i].begin(), whole[i].end()), row);
    ASSERT_EQ(join.RowSize(i), row.size());
    reached = Union(reached, row);
    const size_t begin = random.Between(0, row.size());
    slices.push_back({begin, random.Between(begin, row.size())});
    sliced.insert(sliced.end(), row.data() + begin,
                  row.data() + slices.back().end);
  }
  const Rows parts = join.Slices(slices).Expanded();
  ASSERT_EQ(NodeSet(parts.pool().begin(), parts.pool().end()), sliced);
  ASSERT_EQ(tree.Step(contexts, axis, test), reached);

  NodeSet first = tree.Step(contexts, axis, test, 2);
  first.resize(2);
  reached.resize(2);
  ASSERT_EQ(first, reached);
}

TEST(Axes, AgreeWithTheirDefinitions) {
  const NodeTest tests[] = {{},
                            NodeTest::Element("a"),
                            NodeTest::Element("a", "urn:p"),
                            {KindsOf(NodeKind::kAttribute), "", "x"}};
  for (const uint64_t seed : Seeds(120)) {
    Random random(seed);
    const auto document =
        Must(Document::Parse(RandomXml(random, seed % 10 == 0 ? 200 : 15)));
    const NamespaceTree view(*document);
    const Tree& tree =
        seed % 3 == 0 ? static_cast<const Tree&>(view) : *document;
    const NodeSet all = AllNodes(tree);
    for (int axis = 0; axis <= static_cast<int>(Axis::kSelf); ++axis) {
      const uint64_t count = random.Between(1, 30);
      const NodeSet contexts = KeepIf(
          all, [&](size_t /*i*/) { return random.Below(all.size()) < count; });
      SCOPED_TRACE(testing::Message() << AxisName(static_cast<Axis>(axis))
                                      << " with seed " << seed);
      ASSERT_NO_FATAL_FAILURE(CheckAxis(tree, all, contexts,
                                        static_cast<Axis>(axis),
                                        random.Pick(tests), random));
    }
  }
}

}  // namespace
}  // namespace xylem
