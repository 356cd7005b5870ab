#include "index/query/query_shape.h"

#include <algorithm>

namespace xylem::index {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;

bool IsRoot(const Expr& expr) {
  return expr.op == Op::kRoot || expr.op == Op::kContext;
}

// Positions among children survive a lookup, but those among descendants need
// their contexts.
size_t StepsToAnchors(const Expr& path) {
  size_t count = 0;
  for (const xpath::Step& step : path.steps) {
    const bool is_child =
        step.axis == Axis::kChild || step.axis == Axis::kAttribute;
    if (!IsDownward(step.axis) || (step.IsPositional() && !is_child)) break;
    ++count;
    if (!step.predicates.empty()) break;
  }
  return count;
}

void NoteReach(const Expr& expr, bool is_inner, QueryShape& shape) {
  const bool is_constant_nodes =
      is_inner && expr.type == Type::kNodeSet && expr.is_constant();
  shape.has_constant_nodes |= is_constant_nodes;
  if (is_constant_nodes || expr.IsCall(xpath::Function::kId) ||
      std::ranges::any_of(expr.steps, [](const xpath::Step& step) {
        return step.axis == Axis::kFollowing || step.axis == Axis::kPreceding;
      }))
    shape.stays_in_document = false;
  ForEachPart(expr, [&](const ExprPtr& part) {
    NoteReach(*part, is_inner || part->type != Type::kNodeSet, shape);
  });
}

bool AddRoutes(const Expr& nodes, QueryShape& shape) {
  if (nodes.op == Op::kUnion) {
    return std::ranges::all_of(nodes.operands, [&](const ExprPtr& part) {
      return AddRoutes(*part, shape);
    });
  }
  if (!IsRoot(nodes) && (nodes.op != Op::kPath || !IsRoot(nodes.operand())))
    return false;
  shape.selections.back().push_back({&nodes, StepsToAnchors(nodes)});
  NoteReach(nodes, false, shape);
  return true;
}

bool HasNodes(const Expr& expr) {
  return expr.type == Type::kNodeSet ||
         std::ranges::any_of(expr.operands, [](const ExprPtr& part) {
           return HasNodes(*part);
         });
}

bool AddAggregates(const Expr& scalar, QueryShape& shape) {
  if (scalar.type == Type::kNodeSet) return false;
  if (scalar.operands.empty() || scalar.operand().type != Type::kNodeSet) {
    return std::ranges::all_of(scalar.operands, [&](const ExprPtr& part) {
      return AddAggregates(*part, shape);
    });
  }
  if (scalar.operands.size() > 1 && HasNodes(scalar.operand(1))) return false;
  shape.aggregates.push_back(&scalar);
  shape.selections.emplace_back();
  return AddRoutes(scalar.operand(), shape);
}

}  // namespace

std::optional<QueryShape> ShapeOf(const xpath::Parsed& query) {
  if (query.uses_namespace_axis || query.uses_given_nodes) return std::nullopt;
  QueryShape shape;
  const bool is_nodes = query.expr->type == Type::kNodeSet;
  if (is_nodes) shape.selections.emplace_back();
  if (is_nodes ? AddRoutes(*query.expr, shape)
               : AddAggregates(*query.expr, shape))
    return shape;
  return std::nullopt;
}

}  // namespace xylem::index
