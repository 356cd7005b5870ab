#include "binview/query/path_scan.h"

#include <array>
#include <numeric>
#include <utility>

#include "binview/layout/snapshot.h"
#include "binview/query/view_tree.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {
namespace {

using xpath::Expr;
using xpath::Op;

// A scan recurses through its stages and predicates.
constexpr size_t kMaxScanLength = 64;

}  // namespace

std::optional<PathScan> PathScan::Plan(const Expr& expr, bool at_root,
                                       const ViewTree& tree) {
  if (expr.op == Op::kRoot || (expr.op == Op::kContext && at_root))
    return PathScan(tree);
  if (expr.op != Op::kPath && expr.op != Op::kFilter) return std::nullopt;
  std::optional<PathScan> scan = Plan(expr.operand(), at_root, tree);
  if (!scan.has_value() || scan->steps_left_ > 0) return std::nullopt;
  if (expr.op == Op::kFilter)
    return scan->AddStage({std::nullopt, false, expr.predicates})
               ? scan
               : std::nullopt;

  const std::vector<xpath::Step>& steps = expr.steps;
  size_t done = 0;
  while (done < steps.size() &&
         scan->AddStep(steps[done],
                       done + 1 < steps.size() ? &steps[done + 1] : nullptr))
    ++done;
  scan->steps_left_ = steps.size() - done;
  return scan;
}

bool PathScan::AddStep(const xpath::Step& step, const xpath::Step* next) {
  // From contexts that nest, results would come out of order.
  if (may_nest_) return false;

  Stage stage = {std::nullopt, false, step.predicates};
  const bool leads_to_name =
      next != nullptr && next->test.local.has_value() &&
      (next->axis == Axis::kChild || next->axis == Axis::kAttribute);
  if (step.IsAnyDepth() && leads_to_name) {
    stage = {ShapeSearch::ForParentsOf(next->test, tree_->names()), true};
  } else if (step.axis == Axis::kChild || step.axis == Axis::kAttribute ||
             step.axis == Axis::kDescendant) {
    // Shapes do not tell which texts are empty.
    const bool has_gaps =
        (tree_->root().shape->traits & Shape::kOptionalText) != 0;
    if (has_gaps && Has(step.test.kinds, NodeKind::kText)) return false;
    stage.search.emplace(step.axis, step.test, tree_->names());
  }
  if (!stage.search.has_value() || !AddStage(stage)) return false;

  const ShapeSearch& search = *stage.search;
  may_nest_ = step.axis != Axis::kChild && step.axis != Axis::kAttribute &&
              std::ranges::any_of(
                  tree_->file().layout->shapes, [&](const Shape& shape) {
                    return search.Matches(shape) && search.Count(shape) > 0;
                  });
  return true;
}

bool PathScan::AddStage(Stage stage) {
  for (const xpath::ExprPtr& predicate : stage.predicates) {
    // Only the size before any predicate is known without reading.
    const bool is_possible =
        predicate->is_positional()
            ? !predicate->position_bounds.empty() &&
                  (!predicate->uses_size || predicate == stage.predicates[0])
            : predicate->is_local || predicate->is_constant();
    if (!is_possible) return false;
  }
  if (stages_.size() + predicate_count_ + stage.predicates.size() >=
      kMaxScanLength)
    return false;
  predicate_count_ += stage.predicates.size();
  stage.counters.resize(stage.predicates.size());
  stages_.push_back(std::move(stage));
  return true;
}

void PathScan::ForEach(Predicates& predicates, ShapeSearch::Visitor visit) {
  Start(predicates);
  visit_ = &visit;
  Step(0, {tree_->root()});
  visit_ = nullptr;
}

uint64_t PathScan::Count(Predicates& predicates) {
  Start(predicates);
  Step(0, {tree_->root()});
  return count_;
}

void PathScan::Start(Predicates& predicates) {
  predicates_ = &predicates;
  count_ = 0;
  stopped_ = false;
  for (size_t i = 0; i < stages_.size(); ++i) {
    Stage& stage = stages_[i];
    if (stage.search.has_value()) continue;
    if (stage.predicates[0]->uses_size && !stage.size.has_value()) {
      PathScan before = *this;
      before.stages_.resize(i);
      stage.size = before.Count(predicates);
    }
    Rewind(stage, stage.size.value_or(0));
  }
}

void PathScan::Rewind(Stage& stage, uint64_t size) {
  for (size_t i = 0; i < stage.predicates.size(); ++i) {
    if (stage.predicates[i]->is_positional())
      stage.counters[i] = {predicates_->Allowed(*stage.predicates[i], size)};
  }
}

void PathScan::Step(size_t index, const Run& contexts) {
  if (index == stages_.size()) {
    count_ += contexts.count;
    if (visit_ != nullptr && !(*visit_)(contexts)) stopped_ = true;
    return;
  }
  const Stage& stage = stages_[index];
  if (!stage.search.has_value()) {
    if (!Filter(index, 0, contexts)) stopped_ = true;
    return;
  }

  if (!stage.is_positional() && !stage.takes_context) {
    const uint64_t each = stage.search->Count(*contexts.first.shape);
    if (each == 0 || (visit_ == nullptr && index + 1 == stages_.size() &&
                      stage.predicates.empty())) {
      count_ += each * contexts.count;
      return;
    }
    if (each == 1) {
      Filter(index, 0,
             {stage.search->First(contexts.first), contexts.count,
              contexts.bit_stride, contexts.id_stride});
      return;
    }
  }
  for (uint64_t i = 0; i < contexts.count && !stopped_; ++i)
    StepFromOne(index, contexts[i]);
}

void PathScan::StepFromOne(size_t index, const Place& context) {
  Stage& stage = stages_[index];
  const ShapeSearch& search = *stage.search;
  ShapeSearch::Bounds bounds;
  if (stage.is_positional()) {
    const Expr& first = *stage.predicates[0];
    Rewind(stage, first.uses_size ? search.Count(*context.shape) : 0);
    if (first.is_positional())
      bounds.skip = stage.counters[0].seen =
          stage.counters[0].allowed.first - 1;
  }
  if (stage.takes_context && search.Matches(*context.shape) &&
      !Filter(index, 0, {context}))
    return;
  search.ForEach(context, bounds,
                 [&](const Run& nodes) { return Filter(index, 0, nodes); });
}

bool PathScan::Filter(size_t index, size_t predicate, const Run& nodes) {
  Stage& stage = stages_[index];
  if (predicate == stage.predicates.size()) {
    Step(index + 1, nodes);
    return !stopped_;
  }
  if (!stage.predicates[predicate]->is_positional()) {
    for (uint64_t begin = 0; begin < nodes.count; begin += Predicates::kBlock) {
      if (!FilterBlock(index, predicate,
                       nodes.Slice(begin, std::min(Predicates::kBlock,
                                                   nodes.count - begin))))
        return false;
    }
    return true;
  }

  auto& [allowed, seen] = stage.counters[predicate];
  const uint64_t before = std::exchange(seen, seen + nodes.count);
  const uint64_t begin = std::max(allowed.first - 1, before);
  const uint64_t end = std::min(allowed.last, seen);
  return (begin >= end || Filter(index, predicate + 1,
                                 nodes.Slice(begin - before, end - begin))) &&
         seen < allowed.last;
}

bool PathScan::FilterBlock(size_t index, size_t predicate, const Run& block) {
  const Stage& stage = stages_[index];
  std::array<uint8_t, Predicates::kBlock> holds;
  predicates_->Test(*stage.predicates[predicate], block, holds.data());
  if (visit_ == nullptr && index + 1 == stages_.size() &&
      predicate + 1 == stage.predicates.size()) {
    count_ += std::accumulate(holds.begin(), holds.begin() + block.count,
                              uint32_t{0});
    return true;
  }

  for (uint64_t begin = 0, end = 0; begin < block.count; begin = end + 1) {
    for (end = begin; end < block.count && holds[end] != 0;) ++end;
    if (end > begin &&
        !Filter(index, predicate + 1, block.Slice(begin, end - begin)))
      return false;
  }
  return true;
}

}  // namespace xylem::binview
