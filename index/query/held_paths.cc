#include "index/query/held_paths.h"

#include <span>
#include <utility>

#include "index/query/path_sets.h"
#include "xmlcore/analysis/projection.h"

namespace xylem::index {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;

class Holder {
 public:
  explicit Holder(const Volume& volume)
      : volume_(volume), held_(volume.summary().size()) {}

  PathFlags Of(const Route& route, const PathFlags& anchors) && {
    const std::span<const xpath::Step> steps = route.path->steps;
    Nodes nodes = {anchors, true};
    if (route.steps > 0) {
      if (steps[route.steps - 1].IsPositional()) HoldParents(anchors);
      Filter(nodes, steps[route.steps - 1].predicates);
    }
    for (const xpath::Step& step : steps.subspan(route.steps)) {
      PathFlags next = StepOnPaths(volume_, nodes.paths, step.axis, step.test);
      if (GoesInside(step.axis)) {
        HoldAround(nodes.paths, step.axis, next);
      } else if (!IsDownward(step.axis) &&
                 !HoldSideways(nodes.paths, step.axis)) {
        Unite(held_, next);
      }
      nodes.paths = std::move(next);
      Filter(nodes, step.predicates);
    }
    return std::move(held_);
  }

 private:
  struct Nodes {
    PathFlags paths;
    bool are_own;  // No other range comes to them.
  };

  // No cut parts an element from its attributes.
  static bool GoesInside(Axis axis) {
    return IsDownward(axis) && axis != Axis::kSelf && axis != Axis::kAttribute;
  }

  void HoldParents(const PathFlags& paths) {
    Unite(held_, StepOnPaths(volume_, paths, Axis::kParent));
  }

  // Those of `outer` that can have one of `inner` in them.
  void HoldAround(const PathFlags& outer, Axis axis, const PathFlags& inner) {
    const PathFlags around = StepOnPaths(
        volume_, inner, axis == Axis::kChild ? Axis::kParent : Axis::kAncestor);
    for (PathId path = 0; path < held_.size(); ++path)
      held_[path] |= outer[path] & around[path];
  }

  // False if the axis does not go sideways.
  bool HoldSideways(const PathFlags& paths, Axis axis) {
    if (axis == Axis::kFollowing || axis == Axis::kPreceding) {
      held_[kRootPath] = 1;
      return true;
    }
    if (axis != Axis::kFollowingSibling && axis != Axis::kPrecedingSibling)
      return false;
    HoldParents(paths);
    return true;
  }

  void Filter(const Nodes& contexts, const xpath::Exprs& predicates) {
    for (const ExprPtr& predicate : predicates) Scalar(contexts, *predicate);
  }

  void Scalar(const Nodes& contexts, const Expr& expr) {
    if (expr.is_constant() || (expr.is_local && contexts.are_own)) return;
    for (const ExprPtr& operand : expr.operands) {
      if (operand->type != Type::kNodeSet) {
        Scalar(contexts, *operand);
      } else if (!operand->is_constant()) {
        const Nodes nodes = Select(contexts, *operand);
        if (!nodes.are_own && NeedsValues(expr)) Unite(held_, nodes.paths);
      }
    }
  }

  Nodes Select(const Nodes& contexts, const Expr& expr) {
    if (expr.op == Op::kContext) return contexts;
    if (expr.op != Op::kPath && expr.op != Op::kFilter &&
        expr.op != Op::kUnion) {
      // The root, or id(). Each thread would build its own table of IDs.
      held_[kRootPath] = 1;
      return contexts;
    }

    Nodes nodes = Select(contexts, expr.operand());
    for (const ExprPtr& operand : std::span(expr.operands).subspan(1)) {
      const Nodes more = Select(contexts, *operand);
      Unite(nodes.paths, more.paths);
      nodes.are_own &= more.are_own;
    }
    Filter(nodes, expr.predicates);
    for (const xpath::Step& step : expr.steps) {
      if (!nodes.are_own && GoesInside(step.axis)) Unite(held_, nodes.paths);
      const bool is_held = HoldSideways(nodes.paths, step.axis);
      nodes = {StepOnPaths(volume_, nodes.paths, step.axis, step.test),
               is_held || (nodes.are_own && IsDownward(step.axis))};
      Filter(nodes, step.predicates);
    }
    return nodes;
  }

  const Volume& volume_;
  PathFlags held_;
};

}  // namespace

PathFlags HeldPaths(const Volume& volume, const Route& route,
                    const PathFlags& anchors) {
  return Holder(volume).Of(route, anchors);
}

}  // namespace xylem::index
