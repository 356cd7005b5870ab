// XPath 1.0 on any Tree.
//
//   auto document = Document::Parse("<a><b>1</b><b>2</b></a>");
//   auto result = Evaluate("sum(//b)", **document);
//   result->number();  // 3
//
// docs/xpath.md has the extensions, and what each kind of query costs.

#ifndef XYLEM_XMLCORE_XPATH_QUERY_H_
#define XYLEM_XMLCORE_XPATH_QUERY_H_

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/bindings.h"
#include "xmlcore/xpath/value.h"

namespace xylem {

namespace xpath {
struct Parsed;
}

// The value of a query. It is valid while the tree is.
class Result {
 public:
  // `view`, if not null, is the tree that the nodes belong to.
  Result(Value value, const Tree& tree,
         std::shared_ptr<const Tree> view = nullptr)
      : value_(std::move(value)), tree_(&tree), view_(std::move(view)) {}

  const Value& value() const { return value_; }
  Type type() const { return TypeOf(value_); }

  // In document order; none if the value is no node-set.
  NodeSpan nodes() const {
    const auto* nodes = std::get_if<NodeSet>(&value_);
    return nodes == nullptr ? NodeSpan() : *nodes;
  }

  // The tree that the nodes belong to. It is the one that was queried, unless
  // there are namespace nodes among them: only a view of it has those.
  const Tree& tree() const { return view_ == nullptr ? *tree_ : *view_; }

  // The value, converted as by XPath's functions of these names.
  bool boolean() const { return ToBoolean(value_); }
  double number() const { return ToNumber(value_, tree()); }
  std::string string() const { return ToString(value_, tree()); }

 private:
  Value value_;
  const Tree* tree_;
  std::shared_ptr<const Tree> view_;
};

// A compiled expression. It is cheap to copy, and any threads can share it.
class Query {
 public:
  // An error is InvalidArgument, and points into the query.
  static absl::StatusOr<Query> Compile(std::string_view xpath,
                                       const Bindings& bindings = {});

  // `context` is a node of `tree`.
  absl::StatusOr<Result> Evaluate(const Tree& tree,
                                  NodeId context = kRootNode) const;

  const std::string& text() const;
  Type type() const;

  // The plan, one operator a line.
  std::string Explain() const;

  // This query, with the prefixes that were not bound taken from the
  // declarations of a root element. Evaluate does this by itself.
  absl::StatusOr<Query> ForRoot(std::span<const NamespaceBinding> declarations,
                                const NameTable& names) const;
  absl::StatusOr<Query> ForRoot(const Tree& tree) const;

  // For xmlcore and the techniques; not a stable interface.
  const xpath::Parsed& parsed() const;

 private:
  struct Compiled;

  explicit Query(std::shared_ptr<const Compiled> compiled)
      : compiled_(std::move(compiled)) {}

  absl::StatusOr<Result> EvaluateWithNamespaceNodes(const Tree& tree,
                                                    NodeId context) const;

  std::shared_ptr<const Compiled> compiled_;
};

// Compiles and evaluates.
absl::StatusOr<Result> Evaluate(std::string_view xpath, const Tree& tree,
                                const Bindings& bindings = {});

}  // namespace xylem

#endif  // XYLEM_XMLCORE_XPATH_QUERY_H_
