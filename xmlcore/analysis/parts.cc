#include "xmlcore/analysis/parts.h"

#include "xmlcore/analysis/path_automaton.h"

namespace xylem {

std::vector<uint8_t> NeededParts(const PathPattern& pattern,
                                 const PathSummary& summary,
                                 const NameTable& names) {
  const std::vector<Demand> demands = DemandsOnPaths(pattern, summary, names);
  std::vector<uint8_t> parts(2 * summary.size());
  for (PathId id = 0; id < summary.size(); ++id) {
    const PathSummary::Path& path = summary[id];
    const bool is_element = path.kind == NodeKind::kElement;
    if ((demands[id] & kKeep) != 0 ||
        (is_element && parts[LeavesOf(path.parent)] != 0))
      parts[TagsOf(id)] = 1;
    if (path.kind != NodeKind::kAttribute && (demands[id] & kValue) != 0)
      parts[LeavesOf(id)] = 1;
    if ((demands[id] & kFamily) != 0 || (!is_element && parts[TagsOf(id)] != 0))
      parts[TagsOf(path.parent)] = 1;
  }
  return parts;
}

std::vector<uint8_t> PathsLeadingTo(const std::vector<uint8_t>& parts,
                                    const PathSummary& summary) {
  std::vector<uint8_t> paths(summary.size());
  for (PathId id = summary.size(); id-- > 0;) {
    paths[id] |= parts[TagsOf(id)] | parts[LeavesOf(id)];
    paths[summary[id].parent] |= paths[id];
  }
  return paths;
}

std::optional<std::vector<PathStep>> AsSimplePath(const xpath::Expr& expr) {
  using xpath::Op;
  if (expr.op != Op::kPath ||
      (expr.operand().op != Op::kRoot && expr.operand().op != Op::kContext))
    return std::nullopt;

  std::vector<PathStep> steps;
  for (const xpath::Step& step : expr.steps) {
    if (!step.predicates.empty() || !IsDownward(step.axis) ||
        step.axis == Axis::kSelf || step.axis == Axis::kNamespace) {
      return std::nullopt;
    }
    steps.push_back({step.axis, step.test});
  }
  if (steps.empty()) return std::nullopt;
  const KindSet kinds = steps.back().test.kinds;
  if (kinds != KindsOf(NodeKind::kElement) &&
      kinds != KindsOf(NodeKind::kAttribute))
    return std::nullopt;
  return steps;
}

}  // namespace xylem
