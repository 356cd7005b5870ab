// Section 2.2 c and d: evaluates the expressions of a definition on a layout
// that is being built.
//
// The engine of xmlcore takes finished trees, and pays for each call what it
// saves on large sets. These expressions run once for each item of a file, and
// nearly always read one number; so this walks a node at a time.
//
// The context is the place of the pattern: its parent is the innermost open
// element, and all that is there precedes it. As a shorthand, its children and
// attributes are those of its parent.

#ifndef XYLEM_BINVIEW_LAYOUT_BACKWARD_XPATH_H_
#define XYLEM_BINVIEW_LAYOUT_BACKWARD_XPATH_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "absl/container/inlined_vector.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/bytes/codec.h"
#include "binview/language/definition.h"
#include "binview/layout/layout.h"
#include "binview/layout/shape_search.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {

class FieldReader;
class LayoutBuilder;

class BackwardXPath {
 public:
  BackwardXPath(const Definition& definition, LayoutBuilder& builder,
                FieldReader& reader);

  // The context's children start at `first_child`, or at the first.
  absl::StatusOr<bool> Test(const Expression& test,
                            NodeId first_child = kRootNode);

  // An error unless the value is a whole number from `least` to `most`.
  absl::StatusOr<uint64_t> Whole(const Expression& number, uint64_t least = 0,
                                 uint64_t most = uint64_t{1} << 53);

  // The codec of a field with a type; for a string or bytes, without its bits.
  // `big_endian` is the byte order in force, if any.
  absl::StatusOr<Codec> CodecOf(const Pattern& field,
                                std::optional<bool> big_endian);

  // The nodes visited so far.
  uint64_t work() const { return work_; }

 private:
  using Nodes = absl::InlinedVector<NodeId, 4>;

  struct Context {
    NodeId node;
    double position = 1;
    double size = 1;
  };

  Context Start(NodeId first_child);

  Nodes NodesOf(const xpath::Expr& expr, const Context& context);
  Nodes StepFrom(NodeId node, const xpath::Step& step);
  void Collect(const ShapeSearch& search, NodeId top,
               const ShapeSearch::Bounds& bounds, size_t limit, Nodes& found);
  void Filter(const xpath::Exprs& predicates, Nodes& nodes);

  bool BooleanOf(const xpath::Expr& expr, const Context& context);
  double NumberOf(const xpath::Expr& expr, const Context& context);
  std::string StringOf(const xpath::Expr& expr, const Context& context);
  bool Compare(const xpath::Expr& expr, const Context& context);
  Value Delegate(const xpath::Expr& call, const Context& context);

  double NumberAt(NodeId node);
  std::string StringAt(NodeId node);

  const NameTable& names_;
  LayoutBuilder& builder_;
  FieldReader& reader_;
  Cursor cursor_;
  // For the engine, which must have some tree.
  std::unique_ptr<Tree> no_nodes_;
  NodeId here_ = kRootNode;
  NodeId first_child_ = kRootNode;
  uint64_t work_ = 0;
  absl::Status status_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_BACKWARD_XPATH_H_
