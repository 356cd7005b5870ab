#include "xmlcore/analysis/stream_plan.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "xmlcore/analysis/places.h"

namespace xylem {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Op;
using xpath::Step;

// No query that people write goes further up from a node to its anchor.
constexpr Place kMostHeight = 8;

class Planner {
 public:
  Planner(StreamPlan& plan, bool takes_clues)
      : plan_(plan), takes_clues_(takes_clues) {}

  // `whole`: the result's nodes must not be cut.
  bool Nodes(const Expr& expr, bool whole) {
    switch (expr.op) {
      case Op::kRoot:
      case Op::kContext:
        return !whole;
      case Op::kUnion:
        return std::ranges::all_of(expr.operands, [&](const ExprPtr& operand) {
          return Nodes(*operand, whole);
        });
      case Op::kFilter:
        return Filtered(kAnchor, expr.predicates) == kAnchor &&
               CarryThroughDocument(expr) && Nodes(expr.operand(), true);
      case Op::kPath:
        if (expr.operand().op == Op::kRoot ||
            expr.operand().op == Op::kContext) {
          return Steps(expr.steps, whole);
        }
        return Along(kAnchor, expr.steps) >= kAnchor &&
               Nodes(expr.operand(), true);
      default:
        return false;
    }
  }

  bool Scalar(const Expr& expr) {
    if (expr.operands.empty() || expr.operand().type != Type::kNodeSet) {
      return std::ranges::all_of(expr.operands, [&](const ExprPtr& operand) {
        return Scalar(*operand);
      });
    }
    if (expr.operands.size() > 1 && !HasNoNodes(expr.operand(1))) return false;
    plan_.aggregates.push_back(&expr);
    return Nodes(expr.operand(), NeedsValues(expr));
  }

 private:
  static bool HasNoNodes(const Expr& expr) {
    return expr.type != Type::kNodeSet &&
           std::ranges::all_of(expr.operands, [](const ExprPtr& part) {
             return HasNoNodes(*part);
           });
  }

  bool CanCarry(const xpath::Exprs& predicates) const {
    return std::ranges::count_if(predicates, &Expr::uses_size) <=
           (takes_clues_ ? 1 : 0);
  }

  bool CanLead(const Step& step) const {
    return IsDownward(step.axis) && step.axis != Axis::kNamespace &&
           (!step.IsPositional() ||
            (step.axis == Axis::kChild && CanCarry(step.predicates)));
  }

  bool CarryThroughDocument(const Expr& filter) {
    if (!CanCarry(filter.predicates)) return false;
    for (const ExprPtr& predicate : filter.predicates) {
      if (!predicate->is_positional()) continue;
      plan_.carried.insert(predicate.get());
      plan_.indivisible.Require(PathPattern::kRoot, kWhole);
      if (predicate->uses_size)
        plan_.clues.push_back(ClueToSize(filter, *predicate));
    }
    return true;
  }

  void Carry(std::span<const Step> steps) {
    for (size_t i = 0; i < steps.size(); ++i) {
      for (const ExprPtr& predicate : steps[i].predicates) {
        if (!predicate->is_positional()) continue;
        plan_.carried.insert(predicate.get());
        RequireWhole(steps.first(i), plan_.indivisible);
        if (predicate->uses_size)
          plan_.clues.push_back(ClueToSize(steps.first(i + 1), *predicate));
      }
    }
  }

  void Anchor(std::span<const Step> steps) {
    RequireWhole(steps, plan_.pattern);
    RequireWhole(steps, plan_.indivisible);
  }

  // Whether the path stays inside the element that is `height` above the nodes
  // of its first step.
  static bool StaysBelow(Place height, std::span<const Step> steps) {
    return Along(Filtered(height, steps[0].predicates), steps.subspan(1)) >=
           kAnchor;
  }

  // Takes the latest anchor that works, since its elements are the smallest.
  bool Steps(std::span<const Step> steps, bool whole) {
    size_t open = 0;  // The steps that need no anchor.
    while (
        open < steps.size() && CanLead(steps[open]) &&
        Filtered(steps[open].axis == Axis::kAttribute ? kOpenAttribute : kOpen,
                 steps[open].predicates) != kOutside) {
      ++open;
    }
    if (open == steps.size() && !whole) {
      Carry(steps);
      return true;
    }

    const size_t down =
        open + (open < steps.size() && CanLead(steps[open]) ? 1 : 0);
    size_t lead = down;
    while (lead > 0 && !StaysBelow(kAnchor, steps.subspan(lead - 1))) --lead;
    if (down > 0 && lead == 0 && AnchorAtNamedAncestor(steps, down))
      return true;
    if (down > 0 && takes_clues_ && AnchorByClues(steps, lead, down))
      return true;
    Anchor(steps.first(lead));
    Carry(steps.first(lead));
    return true;
  }

  // As in //title[. = 'x']/ancestor::page. The first `down` steps can lead.
  bool AnchorAtNamedAncestor(std::span<const Step> steps, size_t down) {
    if (down == steps.size()) return false;
    const Step& up = steps[down];
    if ((up.axis != Axis::kAncestor && up.axis != Axis::kParent) ||
        !NarrowedTest(up).local.has_value() ||
        Filtered(kAnchor, steps[down - 1].predicates) != kAnchor ||
        (up.IsPositional() && Filtered(kOpen, up.predicates) != kOpen) ||
        !StaysBelow(kAnchor, steps.subspan(down)))
      return false;
    Anchor(steps.first(down));
    Anchor(steps.first(down + 1));
    Carry(steps.first(down));
    return true;
  }

  // Where the anchor after `lead` steps may be any element, or is far above the
  // nodes that matter.
  bool AnchorByClues(std::span<const Step> steps, size_t lead, size_t down) {
    std::vector<Clue> clues;
    if (lead == down && !NarrowedTest(steps[down - 1]).local.has_value()) {
      clues = CluesFromBelow(steps.first(down));
    } else if (std::ranges::any_of(steps.subspan(lead, down - lead),
                                   GoesToAnyDepth)) {
      for (Place height = 1; height <= kMostHeight && clues.empty(); ++height) {
        if (StaysBelow(height, steps.subspan(down - 1)))
          clues.push_back(ClueToAncestors(steps.first(down), height));
      }
    }
    if (clues.empty()) return false;

    Carry(steps.first(lead == down ? down : down - 1));
    for (Clue& clue : clues) {
      // Or a node that is cut might pass for one of the clue's.
      Planner(plan_, false).Nodes(*clue.nodes, false);
      plan_.clues.push_back(std::move(clue));
    }
    return true;
  }

  static bool GoesToAnyDepth(const Step& step) {
    return step.axis == Axis::kDescendant ||
           step.axis == Axis::kDescendantOrSelf;
  }

  StreamPlan& plan_;
  const bool takes_clues_;
};

std::string ObstacleTo(const StreamPlan& plan, bool is_planned) {
  if (plan.pattern.overgrown()) return "it has too many paths";
  if (!is_planned || (plan.pattern[PathPattern::kRoot].demand & kWhole) != 0)
    return "it needs nodes from different parts of the document at once";
  return "";
}

StreamPlan PlanPass(const Expr& expr, Content content, bool in_pieces,
                    bool takes_clues) {
  StreamPlan plan;
  Project(expr, content, plan.pattern);
  const PathPattern projection = plan.pattern;

  Planner planner(plan, takes_clues);
  plan.obstacle = ObstacleTo(
      plan, expr.type == Type::kNodeSet
                ? planner.Nodes(expr, content != Content::kNone && !in_pieces)
                : planner.Scalar(expr));
  if (!plan.streams()) plan.pattern = projection;
  return plan;
}

}  // namespace

StreamPlan PlanStream(const Expr& expr, Content content, bool in_pieces) {
  return PlanPass(expr, content, in_pieces, false);
}

std::optional<TwoPasses> PlanTwoPasses(const Expr& expr, Content content,
                                       bool in_pieces) {
  TwoPasses passes = {{}, PlanPass(expr, content, in_pieces, true)};
  if (!passes.second.streams() || passes.second.clues.empty())
    return std::nullopt;

  bool is_planned = true;
  for (const Clue& clue : passes.second.clues) {
    Project(*clue.nodes, Content::kNone, passes.first.pattern);
    is_planned &= Planner(passes.first, false).Nodes(*clue.nodes, false);
  }
  if (!ObstacleTo(passes.first, is_planned).empty()) return std::nullopt;
  return passes;
}

}  // namespace xylem
