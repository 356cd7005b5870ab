#include "xmlcore/xpath/query.h"

#include <algorithm>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/tree/namespace_tree.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/explain.h"
#include "xmlcore/xpath/lexer.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/planner.h"

namespace xylem {

struct Query::Compiled {
  std::string text;
  Bindings bindings;
  xpath::Parsed parsed;
};

namespace {

absl::StatusOr<Value> Run(const xpath::Expr& expr, const Tree& tree,
                          NodeId context) {
  xpath::Evaluator evaluator(tree, {});
  Value value = evaluator.Evaluate(expr, context);
  XYLEM_RETURN_IF_ERROR(evaluator.status());
  return value;
}

absl::Status CheckNodes(NodeSpan nodes, const Tree& tree) {
  const NodeId end = tree.End(kRootNode);
  if (std::ranges::all_of(nodes, [&](NodeId node) { return node < end; })) {
    return absl::OkStatus();
  }
  return BadArgument("a context node or a variable's node is not of this tree");
}

// What `prefix` stands for below the root, by preference in a name that the
// query tests; or "URI" if no name so far has it.
std::string_view LikelyUri(const xpath::Parsed& parsed, std::string_view prefix,
                           const NameTable& names) {
  const std::string start = Cat(prefix, ":");
  std::string_view likely;
  for (NameId id = 0; id < names.size(); ++id) {
    const Name& name = names[id];
    if (name.uri.empty() || !name.qualified.starts_with(start)) continue;
    for (const xpath::NameTestUse& test : parsed.name_tests) {
      if (test.prefix == prefix && test.local == name.local) return name.uri;
    }
    if (likely.empty()) likely = name.uri;
  }
  return likely.empty() ? "URI" : likely;
}

}  // namespace

absl::StatusOr<Query> Query::Compile(std::string_view xpath,
                                     const Bindings& bindings) {
  for (const auto& [name, value] : bindings.variables) {
    const auto* text = std::get_if<std::string>(&value);
    if (text != nullptr && Utf8PrefixLength(*text) < text->size()) {
      return BadArgument("the value of $", name, " is not UTF-8");
    }
  }
  XYLEM_ASSIGN_OR_RETURN(xpath::Parsed parsed, xpath::Parse(xpath, bindings));
  parsed.expr = xpath::Plan(std::move(parsed.expr));
  return Query(std::make_shared<const Compiled>(
      Compiled{std::string(xpath), bindings, std::move(parsed)}));
}

const std::string& Query::text() const { return compiled_->text; }
Type Query::type() const { return parsed().expr->type; }
const xpath::Parsed& Query::parsed() const { return compiled_->parsed; }
std::string Query::Explain() const { return xpath::Explain(*parsed().expr); }

absl::StatusOr<Query> Query::ForRoot(
    std::span<const NamespaceBinding> declarations,
    const NameTable& names) const {
  if (parsed().unbound_prefixes.empty()) return *this;

  Bindings bindings = compiled_->bindings;
  std::string_view default_uri;
  for (const NamespaceBinding& binding : declarations) {
    if (binding.prefix == kNoName) default_uri = binding.uri;
    bindings.namespaces.emplace(names[binding.prefix].qualified, binding.uri);
  }
  bindings.namespaces.emplace("_", default_uri);
  for (const xpath::NameUse& prefix : parsed().unbound_prefixes) {
    if (bindings.namespaces.contains(prefix.name)) continue;
    return xpath::QueryError(
        text(), prefix.offset,
        Cat("the prefix ", Quoted(prefix.name),
            " is not declared on the root element; bind it with ",
            xpath::BindingOption(prefix.name,
                                 LikelyUri(parsed(), prefix.name, names))));
  }
  return Compile(text(), bindings);
}

absl::StatusOr<Query> Query::ForRoot(const Tree& tree) const {
  if (parsed().unbound_prefixes.empty()) return *this;
  const std::span<const NamespaceBinding> declarations = RootDeclarations(tree);
  XYLEM_RETURN_IF_ERROR(tree.status());
  return ForRoot(declarations, tree.names());
}

absl::StatusOr<Result> Query::Evaluate(const Tree& tree, NodeId context) const {
  XYLEM_RETURN_IF_ERROR(CheckNodes({&context, 1}, tree));
  for (const auto& [name, value] : compiled_->bindings.variables) {
    if (const auto* nodes = std::get_if<NodeSet>(&value)) {
      XYLEM_RETURN_IF_ERROR(CheckNodes(*nodes, tree));
    }
  }
  XYLEM_ASSIGN_OR_RETURN(const Query bound, ForRoot(tree));
  if (parsed().uses_namespace_axis &&
      dynamic_cast<const NamespaceTree*>(&tree) == nullptr) {
    return bound.EvaluateWithNamespaceNodes(tree, context);
  }
  XYLEM_ASSIGN_OR_RETURN(Value value, Run(*bound.parsed().expr, tree, context));
  return Result(std::move(value), tree);
}

absl::StatusOr<Result> Query::EvaluateWithNamespaceNodes(const Tree& tree,
                                                         NodeId context) const {
  Bindings bindings = compiled_->bindings;
  for (auto& [name, value] : bindings.variables) {
    if (auto* nodes = std::get_if<NodeSet>(&value))
      *nodes = MapNodes(*nodes, NamespaceTree::FromBase);
  }
  XYLEM_ASSIGN_OR_RETURN(const Query query, Compile(text(), bindings));
  auto view = std::make_shared<const NamespaceTree>(tree);
  XYLEM_ASSIGN_OR_RETURN(Value value, Run(*query.parsed().expr, *view,
                                          NamespaceTree::FromBase(context)));

  auto* nodes = std::get_if<NodeSet>(&value);
  if (nodes != nullptr &&
      std::ranges::any_of(*nodes, NamespaceTree::IsNamespaceNode)) {
    return Result(std::move(value), tree, std::move(view));
  }
  if (nodes != nullptr) *nodes = MapNodes(*nodes, NamespaceTree::ToBase);
  return Result(std::move(value), tree);
}

absl::StatusOr<Result> Evaluate(std::string_view xpath, const Tree& tree,
                                const Bindings& bindings) {
  XYLEM_ASSIGN_OR_RETURN(const Query query, Query::Compile(xpath, bindings));
  return query.Evaluate(tree);
}

}  // namespace xylem
